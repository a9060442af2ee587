/** The report's section for the {@code cohort} method. */
@NullMarked
package org.megmark.report.cohort;

import org.jspecify.annotations.NullMarked;
