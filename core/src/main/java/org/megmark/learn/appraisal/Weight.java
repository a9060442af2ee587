package org.megmark.learn.appraisal;

/**
 * One weight of a model.
 *
 * @param term the input's score, number or category, or one of the named values behind its score
 * @param logOddsPerSd for each standard deviation of the training cohort, all else being equal
 */
public record Weight(String input, String term, double logOddsPerSd) {}
