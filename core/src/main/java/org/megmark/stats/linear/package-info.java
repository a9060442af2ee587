/** Design matrices, least squares, and the tests and intervals that rest on them. */
@NullMarked
package org.megmark.stats.linear;

import org.jspecify.annotations.NullMarked;
