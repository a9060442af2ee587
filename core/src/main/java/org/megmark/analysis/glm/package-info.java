/** The {@code glm} method, with the formulas, measures and results that {@code change} shares. */
@NullMarked
package org.megmark.analysis.glm;

import org.jspecify.annotations.NullMarked;
