/** The page of one person's assessment. */
@NullMarked
package org.megmark.report.assessment;

import org.jspecify.annotations.NullMarked;
