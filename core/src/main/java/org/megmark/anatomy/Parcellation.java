package org.megmark.anatomy;

import java.util.List;

/** Named regions: for each location its index into {@code names}, or -1 for none. */
public record Parcellation(List<String> names, int[] labels) {}
