/** The report's section for the {@code slowing} method. */
@NullMarked
package org.megmark.report.slowing;

import org.jspecify.annotations.NullMarked;
