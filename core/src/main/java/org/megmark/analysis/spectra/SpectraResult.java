package org.megmark.analysis.spectra;

import java.util.List;
import org.megmark.analysis.Result;

/** The result of a {@code spectra} analysis. */
public record SpectraResult(List<String> notices) implements Result {}
