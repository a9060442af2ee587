package org.megmark.stats.resampling;

import org.megmark.base.Internal;

/** One division of the rows, by number, into those that train a model and those that test it. */
@Internal
public record Split(int repeat, int fold, int[] train, int[] test) {}
