package org.megmark.recording;

import java.util.List;

/**
 * Spatial patterns to project out, [vector][channel]; {@code applied} when the samples lack them.
 */
public record Projector(
    String description, List<String> channels, double[][] vectors, boolean applied) {}
