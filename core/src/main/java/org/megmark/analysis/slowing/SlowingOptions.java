package org.megmark.analysis.slowing;

/** The keys of a {@code slowing} analysis. */
public record SlowingOptions() {}
