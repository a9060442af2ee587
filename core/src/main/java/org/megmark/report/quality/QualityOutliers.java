package org.megmark.report.quality;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.megmark.base.Text;
import org.megmark.clean.Quality;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.FeatureInfo;

/**
 * The recordings that stand out from their cohort. A figure must lie 3.5 robust standard deviations
 * from the median, and also far enough from it to matter.
 */
final class QualityOutliers {
  private static final double DEVIATIONS = 3.5;

  private final Map<String, FeatureInfo> infos;
  private final Map<String, List<String>> reasons = new LinkedHashMap<>();

  private QualityOutliers(Map<String, FeatureInfo> infos) {
    this.infos = infos;
    infos.keySet().forEach(id -> reasons.put(id, new ArrayList<>()));
  }

  /** The reasons by participant id, in the cohort's order. */
  static Map<String, List<String>> find(Map<String, FeatureInfo> infos) {
    QualityOutliers search = new QualityOutliers(infos);
    search.flag(
        info -> -Math.log(info.secondsUsed()),
        Math.log(1.5),
        (info, by) -> "only " + Text.number(info.secondsUsed()) + " s of clean data");
    search.flag(
        info -> info.quality().badChannels().size(),
        3,
        (info, by) -> info.quality().badChannels().size() + " bad channels");
    search.flag(
        QualityOutliers::movement,
        3,
        (info, by) -> "head movement of " + Text.number(movement(info)) + " mm");
    search.flag(
        info -> -Math.log(info.rank()),
        Math.log(1.25),
        (info, by) -> "a rank of only " + info.rank());
    search.flag(
        info -> level(info, 2, 30),
        6,
        (info, by) -> "power " + Text.fixed(by, 0) + " dB above the median");
    search.flag(
        info -> -level(info, 2, 30),
        6,
        (info, by) -> "power " + Text.fixed(by, 0) + " dB below the median");
    search.flag(
        info -> level(info, 30, 45) - level(info, 2, 30),
        6,
        (info, by) ->
            "a share of power above 30 Hz that is "
                + Text.fixed(by, 0)
                + " dB above the median, as from muscle or noise");
    search.reasons.values().removeIf(List::isEmpty);
    return search.reasons;
  }

  /** Flags high values of a figure; the reason is given the excess over the median. */
  private void flag(
      ToDoubleFunction<FeatureInfo> figure,
      double matters,
      BiFunction<FeatureInfo, Double, String> reason) {
    double[] known = infos.values().stream().mapToDouble(figure).filter(Double::isFinite).toArray();
    if (known.length < 3) {
      return;
    }
    double median = Vectors.median(known);
    double limit = Math.max(matters, DEVIATIONS * 1.4826 * Vectors.mad(known));
    infos.forEach(
        (id, info) -> {
          double excess = figure.applyAsDouble(info) - median;
          if (excess > limit) {
            requireNonNull(reasons.get(id)).add(reason.apply(info, excess));
          }
        });
  }

  private static double movement(FeatureInfo info) {
    return Objects.requireNonNullElse(info.quality().movementMm(), Double.NaN);
  }

  /** The mean of the cleaned spectrum in dB over a range; NaN where it has no bin. */
  private static double level(FeatureInfo info, double fromHz, double toHz) {
    Quality quality = info.quality();
    return IntStream.range(0, quality.frequencies().length)
        .filter(k -> quality.frequencies()[k] >= fromHz && quality.frequencies()[k] < toHz)
        .mapToDouble(k -> 10 * Math.log10(quality.after()[k]))
        .average()
        .orElse(Double.NaN);
  }
}
