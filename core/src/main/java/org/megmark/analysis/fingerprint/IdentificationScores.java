package org.megmark.analysis.fingerprint;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.LinearModel;
import org.megmark.table.Column;
import org.megmark.table.Table;

/**
 * Each person's identification scores (self-similarity, differentiability, and whether they were
 * identified), with their trends, outliers and comparisons between the groups.
 */
final class IdentificationScores {
  private static final List<String> CONTINUOUS = List.of("self_similarity", "differentiability");
  private static final List<String> ACCURACIES = List.of("row", "column", "both");

  private final People people;
  private final Map<String, double[]> scores = new LinkedHashMap<>();
  private final Classes identified;
  private final int[] cases;
  private final int[] controls;

  IdentificationScores(People people, Identification identification) {
    this.people = people;
    identified = identification.identified();
    scores.put("self_similarity", identification.each(identification::selfSimilarity));
    scores.put("differentiability", identification.each(identification::differentiability));
    scores.put("difference", identification.each(identification::difference));
    scores.put("row", identification.passing(identification::isRowCorrect));
    scores.put("column", identification.passing(identification::isColumnCorrect));
    scores.put("both", identification.passing(identification::isCorrect));
    Classes groups = people.groups();
    cases = groups == null ? IntStream.range(0, people.size()).toArray() : groups.members(true);
    controls = groups == null ? new int[0] : groups.members(false);
  }

  /** The cases' months, with NaN for the controls. Without groups everyone counts as a case. */
  double[] months(String column, List<Caution> cautions) {
    double[] months = people.column("time", column).numbers();
    people
        .pick(cases)
        .tell(
            cautions,
            Caution.check("left-out", "Left out of the models of time for lack of " + column)
                .aboutColumn(column),
            i -> Double.isNaN(months[cases[i]]));
    Arrays.stream(controls).forEach(i -> months[i] = Double.NaN);
    return months;
  }

  @Nullable Map<String, ScoreComparison> compareGroups(
      int permutations, Seed seed, List<Caution> cautions) {
    if (!hasGroups()) {
      if (people.outcome() instanceof Classes) {
        cautions.add(
            Caution.check(
                "not-tested",
                "A group has fewer than two people with both recordings, so the groups are not"
                    + " compared."));
      }
      return null;
    }
    List<String> names = List.copyOf(scores.keySet());
    List<ScoreComparison> made =
        Parallel.map(
            names.size(),
            i ->
                ScoreComparison.of(
                    Vectors.pick(get(names.get(i)), cases),
                    Vectors.pick(get(names.get(i)), controls),
                    CONTINUOUS.contains(names.get(i)),
                    permutations,
                    seed));
    return Grouping.zip(names, made::get);
  }

  /**
   * Differentiability on self-similarity, and each accuracy on differentiability: in all, and by
   * group.
   */
  Map<String, Trend> trends() {
    Map<String, Trend> trends = new LinkedHashMap<>();
    addTrends(trends, "all", "", get("self_similarity"), get("differentiability"));
    ACCURACIES.forEach(
        name -> addTrends(trends, name, name + "_", get("differentiability"), get(name)));
    return trends;
  }

  private void addTrends(
      Map<String, Trend> trends, String key, String prefix, double[] x, double[] y) {
    trends.put(key, Trend.of(x, y));
    groups()
        .forEach(
            (group, members) ->
                trends.put(
                    prefix + group, Trend.of(Vectors.pick(x, members), Vectors.pick(y, members))));
  }

  /** The interaction in differentiability ~ self-similarity * group; null where it has no fit. */
  FingerprintResult.@Nullable SlopeDifference slopeDifference() {
    double[] self = get("self_similarity");
    double[] isCase = new double[self.length];
    Arrays.stream(cases).forEach(i -> isCase[i] = 1);
    DesignMatrix design =
        DesignMatrix.intercept(self.length)
            .with("self", self)
            .with("group", isCase)
            .with("self:group", Vectors.of(self.length, i -> self[i] * isCase[i]));
    return LinearModel.ofFullRank(design, get("differentiability"))
        .map(LinearModel::last)
        .map(
            slope -> new FingerprintResult.SlopeDifference(slope.estimate(), slope.se(), slope.p()))
        .orElse(null);
  }

  /** The mean similarity of two different people: both cases, both controls, or one of each. */
  Map<String, Double> otherSimilarities(double[][] similarity) {
    Map<String, Double> means =
        Grouping.values(groups(), members -> meanApart(similarity, members, members));
    if (hasGroups()) {
      means.put(
          "between",
          (meanApart(similarity, cases, controls) + meanApart(similarity, controls, cases)) / 2);
    }
    return means;
  }

  /** Who lies more than two standard deviations from the mean of their own group. */
  Map<String, List<String>> outliersInGroup() {
    Map<String, List<String>> outliers = new LinkedHashMap<>();
    for (String name : CONTINUOUS) {
      boolean[] far = new boolean[people.size()];
      for (int[] members : List.of(cases, controls)) {
        double[] x = Vectors.pick(get(name), members);
        double mean = Vectors.mean(x);
        double reach = 2 * Vectors.sd(x);
        Arrays.stream(members).forEach(i -> far[i] = Math.abs(get(name)[i] - mean) > reach);
      }
      outliers.put(name, people.idsWhere(i -> far[i]));
    }
    return outliers;
  }

  /** Who lies more than 1.5 interquartile ranges beyond the pooled quartiles. */
  Map<String, List<String>> outliers() {
    Map<String, List<String>> outliers = new LinkedHashMap<>();
    for (String name : CONTINUOUS) {
      double[] x = get(name);
      double q1 = Vectors.quantile(x, 0.25);
      double q3 = Vectors.quantile(x, 0.75);
      outliers.put(name, people.idsWhere(i -> Math.max(q1 - x[i], x[i] - q3) > 1.5 * (q3 - q1)));
    }
    return outliers;
  }

  @Nullable IdentificationModel model(List<Caution> cautions) {
    double[] both = get("both");
    if (Fingerprints.isConstant(both)) {
      cautions.add(
          Caution.note(
              "not-tested",
              (both[0] > 0 ? "Everyone" : "Nobody")
                  + " is identified both ways, so there is no logistic model of identification."));
      return null;
    }

    IdentificationModel model = IdentificationModel.fit(get("differentiability"), identified);
    if (model.separated()) {
      cautions.add(
          Caution.note(
              "separation",
              "Differentiability separates identified from missed people perfectly, so the test of its"
                  + " slope uses Firth's penalty."));
    }
    return model;
  }

  Map<String, Subsampling> subsample(double[][] similarity, int draws, Seed seed) {
    Map<String, Subsampling> pools = new LinkedHashMap<>();
    pools.put("all", Subsampling.of(similarity, controls, cases, draws, seed.child("all")));
    if (hasGroups()) {
      pools.put("case", Subsampling.of(similarity, new int[0], cases, draws, seed.child("case")));
      pools.put(
          "control",
          Subsampling.of(similarity, controls, new int[0], draws, seed.child("control")));
    }
    return pools;
  }

  /** One row a person; {@code months} may be empty. */
  Table table(double[] months) {
    List<Column> columns = new ArrayList<>(people.identifyingColumns());
    scores.forEach((name, values) -> columns.add(Column.of(name, values)));
    if (months.length > 0) {
      columns.add(Column.of("months", months));
    }
    return new Table(columns);
  }

  /** The members of each group; empty unless both have two. */
  Map<String, int[]> groups() {
    return hasGroups() ? new TreeMap<>(Map.of("case", cases, "control", controls)) : Map.of();
  }

  private static double meanApart(double[][] similarity, int[] rows, int[] columns) {
    return Arrays.stream(rows)
        .boxed()
        .flatMapToDouble(
            i -> Arrays.stream(columns).filter(j -> j != i).mapToDouble(j -> similarity[i][j]))
        .average()
        .orElse(Double.NaN);
  }

  private boolean hasGroups() {
    return cases.length >= 2 && controls.length >= 2;
  }

  private double[] get(String name) {
    return requireNonNull(scores.get(name));
  }
}
