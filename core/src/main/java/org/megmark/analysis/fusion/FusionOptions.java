package org.megmark.analysis.fusion;

/** The keys of a {@code fusion} analysis. */
public record FusionOptions() {}
