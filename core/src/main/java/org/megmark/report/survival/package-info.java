/** The report's section for the {@code survival} method. */
@NullMarked
package org.megmark.report.survival;

import org.jspecify.annotations.NullMarked;
