package org.megmark.analysis.fingerprint;

import java.util.List;
import org.megmark.analysis.Result;

/** The result of a {@code fingerprint} analysis. */
public record FingerprintResult(List<String> notices) implements Result {}
