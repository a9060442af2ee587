package org.megmark.analysis.spectra;

/** The keys of a {@code spectra} analysis. */
public record SpectraOptions() {}
