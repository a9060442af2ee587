package org.megmark.analysis.fusion;

import java.util.List;
import org.megmark.analysis.Result;

/** The result of a {@code fusion} analysis. */
public record FusionResult(List<String> notices) implements Result {}
