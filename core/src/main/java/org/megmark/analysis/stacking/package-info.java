/** The {@code stacking} method. */
@NullMarked
package org.megmark.analysis.stacking;

import org.jspecify.annotations.NullMarked;
