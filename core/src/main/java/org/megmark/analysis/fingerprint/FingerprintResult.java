package org.megmark.analysis.fingerprint;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Result;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.numeric.NdArray;
import org.megmark.table.Column;
import org.megmark.table.Table;

/**
 * The result of a {@code fingerprint} analysis.
 *
 * @param ids the rows and columns of the similarity matrix
 * @param leftOut people who lack one of the two recordings
 * @param selfSimilarity the mean over people
 * @param otherSimilarityByGroup of two people who are both "case", both "control" or "between";
 *     empty without two groups of two
 * @param outliersInGroup by score, who is over two standard deviations from their group's mean
 * @param groups cases against controls, by score; null without two groups of two
 * @param logistic null when everyone, or nobody, is identified
 * @param subsampling by pool: "all", "case" and "control"
 * @param members the places in {@code ids} of each "case" and "control"; empty without two groups
 *     of two
 */
@Internal
public record FingerprintResult(
    int n,
    List<String> ids,
    List<String> leftOut,
    double selfSimilarity,
    double otherSimilarity,
    Map<String, Double> otherSimilarityByGroup,
    Accuracy accuracy,
    double chance,
    Map<String, Double> differentiability,
    double meanDifferentiability,
    Map<String, Trend> trends,
    @Nullable SlopeDifference slopeDifference,
    Map<String, List<String>> outliers,
    Map<String, List<String>> outliersInGroup,
    @Nullable Map<String, ScoreComparison> groups,
    @Nullable IdentificationModel logistic,
    Map<String, Subsampling> subsampling,
    @Nullable TimeEffects time,
    Map<String, InBand> bands,
    @Nullable Accuracy withoutAperiodic,
    List<Mismatch> mismatches,
    List<Caution> cautions,
    @JsonIgnore List<String> locations,
    @JsonIgnore double[][] similarity,
    @JsonIgnore Table people,
    @JsonIgnore Map<String, int[]> members)
    implements Result {
  /** The shares identified from the first recording, from the second, and both ways. */
  public record Accuracy(double row, double column, double both) {}

  /** The cases' slope of differentiability on self-similarity less the controls'. */
  public record SlopeDifference(double estimate, double se, double p) {}

  /** Identification from one band alone, and its mean intraclass correlation. */
  public record InBand(
      double fromHz,
      double toHz,
      Accuracy accuracy,
      double icc,
      @JsonIgnore double[] iccByLocation) {}

  @Override
  public Map<String, NdArray> arrays() {
    return Map.of("similarity", NdArray.of(similarity));
  }

  @Override
  public Map<String, Table> tables() {
    Table.Builder icc = Table.builder("location", "band", "icc");
    bands.forEach(
        (band, in) ->
            IntStream.range(0, locations.size())
                .forEach(l -> icc.row(locations.get(l), band, in.iccByLocation()[l])));
    Table.Builder suspects =
        Table.builder(
            "participant_id", "recording", "matches", "similarity", "self_similarity", "kind");
    mismatches.forEach(
        m ->
            suspects.row(
                m.id(), m.recording(), m.matches(), m.similarity(), m.selfSimilarity(), m.kind()));
    Table.Builder lines = Table.builder("trend", "n", "intercept", "slope", "slope_se", "r", "p");
    trends.forEach(
        (name, t) -> lines.row(name, t.n(), t.intercept(), t.slope(), t.slopeSe(), t.r(), t.p()));
    return new TreeMap<>(
        Map.of(
            "people",
            people,
            "trends",
            lines.build(),
            "icc",
            icc.build(),
            "subsampling",
            curves(),
            "mismatches",
            suspects.build()));
  }

  private Table curves() {
    List<String> pools = new ArrayList<>();
    subsampling.forEach((pool, s) -> pools.addAll(Collections.nCopies(s.sizes().length, pool)));
    return Table.of(
        Column.of("pool", pools),
        joined("size", s -> Arrays.stream(s.sizes()).asDoubleStream().toArray()),
        joined("accuracy", s -> s.accuracy().mean()),
        joined("accuracy_low", s -> s.accuracy().low()),
        joined("accuracy_high", s -> s.accuracy().high()),
        joined("differentiability", s -> s.differentiability().mean()),
        joined("differentiability_low", s -> s.differentiability().low()),
        joined("differentiability_high", s -> s.differentiability().high()),
        joined("accuracy_median", s -> s.accuracy().median()),
        joined("differentiability_median", s -> s.differentiability().median()));
  }

  private Column joined(String name, Function<Subsampling, double[]> part) {
    return Column.of(
        name, subsampling.values().stream().map(part).flatMapToDouble(Arrays::stream).toArray());
  }
}
