package org.megmark.analysis.stacking;

import java.util.List;
import org.megmark.analysis.Result;

/** The result of a {@code stacking} analysis. */
public record StackingResult(List<String> notices) implements Result {}
