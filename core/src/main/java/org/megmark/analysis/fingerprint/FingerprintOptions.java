package org.megmark.analysis.fingerprint;

/** The keys of a {@code fingerprint} analysis. */
public record FingerprintOptions() {}
