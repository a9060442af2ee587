package org.megmark.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.anatomy.Brain;
import org.megmark.numeric.NdArray;
import org.megmark.recording.Band;
import org.megmark.recording.Channel;
import org.megmark.stats.Classes;
import org.megmark.table.Column;
import org.megmark.table.Table;

/** Builds cohorts in memory for the tests of analyses. */
public final class Cohorts {
  private Cohorts() {}

  /** Cases first, then controls, with ids sub-0, sub-1 and so on, and any further columns. */
  public static People people(int cases, int controls, Column... columns) {
    int n = cases + controls;
    List<String> ids = IntStream.range(0, n).mapToObj(i -> "sub-" + i).toList();
    boolean[] isCase = new boolean[n];
    Arrays.fill(isCase, 0, cases, true);
    List<Column> all = new ArrayList<>(List.of(columns));
    all.add(Column.of("participant_id", ids));
    all.add(
        Column.of(
            "group", IntStream.range(0, n).mapToObj(i -> isCase[i] ? "case" : "control").toList()));
    return new People(
        ids,
        new Table(all),
        "participants.tsv",
        Classes.of("group", "case", "control", isCase),
        null);
  }

  /** A cohort with these feature sets. */
  public static Cohort of(People people, FeatureSet... sets) {
    Map<String, FeatureSet> byName = new LinkedHashMap<>();
    for (FeatureSet set : sets) {
      byName.put(set.outline().name(), set);
    }
    return new Cohort(people, byName);
  }

  /** A feature set whose arrays, by person and then by name, are in memory. */
  public record InMemory(
      FeatureOutline outline,
      List<String> locations,
      double[] frequencies,
      List<Channel> sensors,
      Optional<Brain> brain,
      Map<String, Map<String, NdArray>> arrays)
      implements FeatureSet {
    @Override
    public boolean has(String id) {
      return arrays.containsKey(id);
    }

    @Override
    public NdArray read(String id, String array) {
      return arrays.get(id).get(array);
    }

    @Override
    public List<Band> bands() {
      return outline.bands();
    }
  }
}
