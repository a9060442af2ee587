/**
 * Classical and permutation statistics on plain arrays. Data are [person][column], and so are
 * covariates, which never include the intercept.
 */
@NullMarked
package org.megmark.stats;

import org.jspecify.annotations.NullMarked;
