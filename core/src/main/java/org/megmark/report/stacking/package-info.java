/** The report's section for the {@code stacking} method. */
@NullMarked
package org.megmark.report.stacking;

import org.jspecify.annotations.NullMarked;
