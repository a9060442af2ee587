package org.megmark.learn;

/** One division of people, by number, into those who train a model and those who test it. */
public record Split(int repeat, int fold, int[] train, int[] test) {}
