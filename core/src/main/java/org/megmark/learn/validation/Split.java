package org.megmark.learn.validation;

import org.megmark.base.Internal;

/** One division of people, by number, into those who train a model and those who test it. */
@Internal
public record Split(int repeat, int fold, int[] train, int[] test) {}
