/** The {@code slowing} method. */
@NullMarked
package org.megmark.analysis.slowing;

import org.jspecify.annotations.NullMarked;
