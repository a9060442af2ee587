/** The report's section for the {@code risk} method. */
@NullMarked
package org.megmark.report.risk;

import org.jspecify.annotations.NullMarked;
