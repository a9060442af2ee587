/** The report's section for the {@code fusion} method. */
@NullMarked
package org.megmark.report.fusion;

import org.jspecify.annotations.NullMarked;
