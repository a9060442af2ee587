package org.megmark.analysis.cohort;

/** The keys of a {@code cohort} analysis. */
public record CohortOptions() {}
