package org.megmark.report.fingerprint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.fingerprint.FingerprintResult;
import org.megmark.numeric.Vectors;
import org.megmark.report.GroupNames;
import org.megmark.report.page.Chart;
import org.megmark.stats.Classes;

/**
 * The people of a {@code fingerprint} result by group, or all together where there are no groups.
 */
record FingerprintPools(FingerprintResult result, @Nullable Classes groups) {

  /** A group, or everyone; {@code key} is what the result calls it. */
  record Pool(String key, String name, int[] members) {}

  /** The cases and then the controls, or everyone. */
  List<Pool> all() {
    if (result.members().isEmpty()) {
      return List.of(new Pool("all", name("all"), IntStream.range(0, result.n()).toArray()));
    }
    return result.members().entrySet().stream()
        .map(group -> new Pool(group.getKey(), name(group.getKey()), group.getValue()))
        .toList();
  }

  /** The name to show for a key of the result. */
  String name(String key) {
    return groups == null || key.equals("all")
        ? "Everyone"
        : GroupNames.of(groups, key.equals("case"));
  }

  /** An empty chart in which the groups have their colours. */
  Chart chart(String xTitle, String yTitle) {
    return coloured(Chart.of(xTitle, yTitle));
  }

  Chart coloured(Chart chart) {
    return chart.groups(name("case"), name("control"));
  }

  /** One score of these people. */
  double[] values(String score, int[] members) {
    return Vectors.pick(result.people().column(score).numbers(), members);
  }

  /** Adds a labelled dot for each of these people, placed by two of their scores. */
  Chart dots(Chart chart, String name, String xScore, String yScore, int[] members) {
    List<String> ids = Arrays.stream(members).mapToObj(result.ids()::get).toList();
    return chart.points(name, values(xScore, members), values(yScore, members), ids);
  }
}
