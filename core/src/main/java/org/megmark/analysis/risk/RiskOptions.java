package org.megmark.analysis.risk;

/** The keys of a {@code risk} analysis. */
public record RiskOptions() {}
