package org.megmark.study;

/**
 * How many recordings were computed, found in the cache, or failed; each counts once for each
 * feature set.
 */
public record Effort(int computed, int cached, int failed) {}
