/** Permutations, bootstraps and folds, which keep each person's rows together. */
@NullMarked
package org.megmark.stats.resampling;

import org.jspecify.annotations.NullMarked;
