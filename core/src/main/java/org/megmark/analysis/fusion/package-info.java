/** The {@code fusion} method. */
@NullMarked
package org.megmark.analysis.fusion;

import org.jspecify.annotations.NullMarked;
