package org.megmark.analysis.fingerprint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;

/**
 * A suspected swap or duplicate: a recording that is clearly closer to someone else's than to its
 * owner's other one.
 *
 * @param recording "first" or "second"
 * @param kind "duplicate" for the same data, "swap" when two people match each other, else "other"
 */
@Internal
public record Mismatch(
    String id,
    String recording,
    String matches,
    double similarity,
    double selfSimilarity,
    String kind) {
  /** Two different recordings never correlate this well. */
  static final double SAME_DATA = 1 - 1e-6;

  /** Every such second recording, and the first ones of people who are not listed already. */
  static List<Mismatch> find(List<String> ids, double[][] similarity, double ratio) {
    List<Mismatch> found = find(ids, Dense.transpose(similarity), "second", ratio);
    Set<String> listed = found.stream().map(Mismatch::id).collect(Collectors.toSet());
    find(ids, similarity, "first", ratio).stream()
        .filter(first -> !listed.contains(first.id()))
        .forEach(found::add);
    return found;
  }

  private static List<Mismatch> find(
      List<String> ids, double[][] rows, String recording, double ratio) {
    int[] best =
        Arrays.stream(rows)
            .mapToInt(
                row ->
                    IntStream.range(0, row.length)
                        .reduce((a, b) -> row[b] > row[a] ? b : a)
                        .orElseThrow())
            .toArray();
    List<Mismatch> found = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      double other = rows[i][best[i]];
      if (1 - rows[i][i] > ratio * Math.max(0, 1 - other) + Identification.TIE) {
        found.add(
            new Mismatch(
                ids.get(i),
                recording,
                ids.get(best[i]),
                other,
                rows[i][i],
                other > SAME_DATA ? "duplicate" : best[best[i]] == i ? "swap" : "other"));
      }
    }
    return found;
  }
}
