/** The {@code change} method: two states of the same people, or their visits over time. */
@NullMarked
package org.megmark.analysis.change;

import org.jspecify.annotations.NullMarked;
