package org.megmark.analysis.slowing;

import java.util.List;
import org.megmark.analysis.Result;

/** The result of a {@code slowing} analysis. */
public record SlowingResult(List<String> notices) implements Result {}
