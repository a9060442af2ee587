package org.megmark.analysis.risk;

import java.util.List;
import org.megmark.analysis.Result;

/** The result of a {@code risk} analysis. */
public record RiskResult(List<String> notices) implements Result {}
