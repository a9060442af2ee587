/** The {@code cohort} method. */
@NullMarked
package org.megmark.analysis.cohort;

import org.jspecify.annotations.NullMarked;
