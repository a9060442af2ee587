package org.megmark.recording;

import java.util.List;

/**
 * A signal-space projector (SSP): spatial patterns to project out, [vector][channel]. It is {@code
 * applied} once they are removed from the samples.
 */
public record Projector(
    String description, List<String> channels, double[][] vectors, boolean applied) {}
