package org.megmark.analysis.cohort;

import java.util.List;
import org.megmark.analysis.Result;

/** The result of a {@code cohort} analysis. */
public record CohortResult(List<String> notices) implements Result {}
