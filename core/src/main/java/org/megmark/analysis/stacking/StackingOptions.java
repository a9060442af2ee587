package org.megmark.analysis.stacking;

/** The keys of a {@code stacking} analysis. */
public record StackingOptions() {}
