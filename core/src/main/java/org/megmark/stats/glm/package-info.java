/** The general linear model on many values at once, with family-wise error control. */
@NullMarked
package org.megmark.stats.glm;

import org.jspecify.annotations.NullMarked;
