package org.megmark.analysis.slowing;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.stats.KMeans;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.LinearModel;

/**
 * Subtypes of slowing: k-means clusters of the cases' maps, numbered from 1 for the most slowed.
 *
 * @param sizes the number of cases in each subtype
 * @param members each case's subtype, by id
 * @param scores each score across the subtypes; null where it cannot be tested
 * @param maps each subtype's mean map
 */
@Internal
public record Subtypes(
    int k,
    double silhouette,
    List<Integer> sizes,
    List<Double> meanPosi,
    Map<String, Integer> members,
    Map<String, @Nullable Ancova> scores,
    @JsonIgnore List<double[]> maps) {
  private static final int STARTS = 100;
  private static final int MOST = 6;
  private static final int CASES_FOR_EACH = 3;

  /**
   * The F of the subtypes beside the covariates, with p also multiplied by the number of scores.
   *
   * @param means the score's mean in each subtype, unadjusted
   * @param values the score in each subtype's cases
   */
  public record Ancova(
      double f,
      int df1,
      int df2,
      double p,
      double pBonferroni,
      List<Double> means,
      @JsonIgnore List<double[]> values) {}

  static @Nullable Subtypes of(SlowingContext context) {
    SlowingOptions options = context.options();
    CaseMaps cases = context.cases();
    int least = options.subtypes() == 0 ? 2 : options.subtypes();
    int most =
        options.subtypes() == 0
            ? Math.min(MOST, cases.size() / CASES_FOR_EACH)
            : Math.min(least, cases.size() - 1);
    double[][] points = KMeans.compact(cases.filled());
    Optional<KMeans> best =
        IntStream.rangeClosed(least, most)
            .mapToObj(
                k -> KMeans.kMeans(points, k, STARTS, context.seed().child("subtypes").child(k)))
            .flatMap(Optional::stream)
            .max(Comparator.comparingDouble(KMeans::silhouette));
    if (best.isEmpty()) {
      context.notTested(Text.format("%d cases are too few to look for subtypes.", cases.size()));
      return null;
    }
    int[] labels = best.get().labels();
    List<CaseMaps> clusters =
        IntStream.range(0, best.get().k())
            .mapToObj(label -> cases.where(i -> labels[i] == label))
            .sorted(Comparator.comparingDouble(cluster -> Vectors.mean(cluster.means())))
            .toList();
    Map<String, Integer> members = Grouping.each(cases.ids(), id -> 0);
    for (int i = 0; i < clusters.size(); i++) {
      for (String id : clusters.get(i).ids()) {
        members.put(id, i + 1);
      }
    }
    Map<String, @Nullable Ancova> scores = new LinkedHashMap<>();
    for (String name : options.scores()) {
      scores.put(name, ancova(cases.having(List.of(name)), name, members, options.scores().size()));
    }
    return new Subtypes(
        clusters.size(),
        best.get().silhouette(),
        clusters.stream().map(CaseMaps::size).toList(),
        clusters.stream().map(cluster -> Vectors.mean(cluster.means())).toList(),
        members,
        scores,
        clusters.stream().map(cluster -> CaseMaps.meanMap(cluster.posi())).toList());
  }

  private static @Nullable Ancova ancova(
      CaseMaps cases, String name, Map<String, Integer> members, int tests) {
    double[] score = cases.column(name);
    DesignMatrix without = cases.covariates();
    DesignMatrix with = without;
    List<double[]> values = new ArrayList<>();
    for (Integer subtype : new TreeSet<>(members.values())) {
      IntPredicate belongs = i -> subtype.equals(members.get(cases.ids().get(i)));
      values.add(cases.where(belongs).column(name));
      with =
          with.with("subtype " + subtype, Vectors.of(cases.size(), i -> belongs.test(i) ? 1 : 0));
    }
    int df1 = with.rank() - without.rank();
    int df2 = with.degreesOfFreedom();
    if (df1 < 1 || df2 < 1 || !without.canTest(score)) {
      return null;
    }
    double f = new LinearModel(with, score).f(without);
    double p = FDistribution.of(df1, df2).survivalProbability(f);
    return new Ancova(
        f,
        df1,
        df2,
        p,
        Math.min(1, p * tests),
        values.stream().map(Vectors::mean).toList(),
        values);
  }
}
