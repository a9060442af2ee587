/** The {@code survival} method: Cox models of the time to an event. */
@NullMarked
package org.megmark.analysis.survival;

import org.jspecify.annotations.NullMarked;
