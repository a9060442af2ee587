package org.megmark.anatomy;

import java.util.List;
import org.megmark.base.Internal;

/** Named regions: for each location its index into {@code names}, or -1 for none. */
@Internal
public record Parcellation(List<String> names, int[] labels) {}
