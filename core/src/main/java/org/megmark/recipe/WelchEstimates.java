package org.megmark.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.clean.Cleaned;
import org.megmark.clean.StepRecord;
import org.megmark.numeric.Indices;
import org.megmark.recording.Band;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.source.Imaging;
import org.megmark.source.Measurement;
import org.megmark.source.Resolution;
import org.megmark.source.SourceInputs;
import org.megmark.source.SourceOptions;
import org.megmark.spectral.Welch;

/**
 * Shared parts of the recipes on Welch spectra: checks of settings, step records, methods text and
 * source imaging.
 */
final class WelchEstimates {
  private static final int FEW_WINDOWS = 10;

  private WelchEstimates() {}

  static void checkWindow(double windowS) {
    SettingException.check(windowS >= 0.1 && windowS <= 60, "window_s", windowS, "from 0.1 to 60");
  }

  static Band range(String key, List<Double> edges) {
    return Band.ofEdges(key, key, edges, "[2, 40]");
  }

  static void checkHoldsBin(String key, Band band, double windowS) {
    SettingException.check(
        band.contains(Math.ceil(band.fromHz() * windowS - 1e-9) / windowS),
        key,
        List.of(band.fromHz(), band.toHz()),
        "wide enough to hold a multiple of "
            + Text.number(1 / windowS)
            + " Hz, which is 1 / window_s");
  }

  /** The epochs; where a window is longer than an epoch, those that touch are joined. */
  static List<Span> spans(Cleaned cleaned, double windowS) {
    return new Welch(cleaned.recording().rateHz(), windowS).windows(cleaned.epochs()) > 0
        ? cleaned.epochs()
        : cleaned.stretches();
  }

  /** The spectra of the cleaned sensors, [channel, bin]. */
  static double[][] power(Cleaned cleaned, double windowS, int bins) {
    return new Welch(cleaned.recording().rateHz(), windowS)
        .power(cleaned.recording().signal(), spans(cleaned, windowS), bins);
  }

  /** The record of the windows, with the recipe's further figures. */
  static StepRecord record(
      Cleaned cleaned, double windowS, Map<String, Object> further, List<Caution> cautions) {
    int windows = new Welch(cleaned.recording().rateHz(), windowS).windows(spans(cleaned, windowS));
    if (windows < FEW_WINDOWS) {
      cautions.add(
          Caution.check(
              "few-windows",
              Text.format(
                  "The spectra rest on only %s, so they are noisy.",
                  Text.count(windows, "window", "windows"))));
    }
    Map<String, Object> figures = new TreeMap<>(further);
    figures.put("window_s", windowS);
    figures.put("windows", windows);
    return StepRecord.applied(
        "welch",
        "Spectra are the mean of "
            + Text.count(windows, "Hamming window", "Hamming windows")
            + " of "
            + Text.number(windowS)
            + " s that overlap by half.",
        figures);
  }

  static String method(double windowS) {
    return "Spectra were estimated by Welch's method, with Hamming windows of "
        + Text.number(windowS)
        + " s that overlapped by half.";
  }

  /** The distinct ranges that people's steps recorded under a key, each as "2 to 40 Hz". */
  static List<String> ranges(List<FeatureInfo> people, String key) {
    return people.stream()
        .flatMap(info -> info.steps().stream())
        .flatMap(
            step ->
                step.figures().get(key) instanceof List<?> edges
                    ? Stream.of(Text.span(hz(edges.get(0)), hz(edges.get(1))))
                    : Stream.empty())
        .distinct()
        .toList();
  }

  private static double hz(Object edge) {
    return ((Number) edge).doubleValue();
  }

  /** A ratio or logarithm of no power would pass into the analyses as a number. */
  static void requirePower(List<String> locations, IntPredicate hasPower) {
    List<String> without = Indices.select(locations, hasPower.negate());
    if (!without.isEmpty()) {
      throw new InputException(
          "there is no spectrum at " + Names.list(without) + ": the signal is flat or not a number",
          "keep the bad-channels step, or leave such channels out with the key exclude");
    }
  }

  /** A caution for imaging keys that are set where nothing is imaged. */
  static List<Caution> sensorCautions(SourceOptions given, SourceOptions defaults) {
    List<Caution> cautions = new ArrayList<>();
    if (!given.equals(defaults)) {
      cautions.add(
          Caution.note(
              "unused-imaging-keys",
              "Keys of source imaging are set, but do nothing unless space is \"source\"."));
    }
    return cautions;
  }

  static Imaging imaging(
      Cleaned cleaned,
      SourceOptions options,
      SourceInputs inputs,
      Supplier<Optional<Cleaned>> emptyRoom) {
    Optional<Cleaned> room =
        options.usesNoise() && cleaned.recording().channels().get(0).type().isMeg()
            ? emptyRoom.get()
            : Optional.empty();
    return new Imaging(
        measurement(cleaned), room.map(WelchEstimates::measurement).orElse(null), inputs, options);
  }

  /** The estimate with the records and cautions of the imaging in front of its own. */
  static Estimate imaged(Imaging imaging, Estimate estimate) {
    Map<String, Object> fit = imaging.fitFigures();
    Map<String, Object> inverse = imaging.inverseFigures();
    String error =
        fit.get("mean_mm") instanceof Number mm
            ? "; its points lie "
                + Text.fixed(mm.doubleValue(), 1)
                + " mm from the scalp on average"
            : "";
    Stream<StepRecord> steps =
        Stream.of(
            StepRecord.applied(
                "coregistration",
                "layout".equals(fit.get("method"))
                    ? "The electrodes were laid out on the scalp of " + fit.get("anatomy") + "."
                    : "The head was placed in "
                        + fit.get("anatomy")
                        + " by "
                        + fit.get("method")
                        + error
                        + ".",
                fit),
            StepRecord.applied(
                "inverse",
                Text.format(
                        "%s sources were imaged by %s at rank %s.",
                        inverse.get("sources"), inverse.get("inverse"), inverse.get("rank"))
                    + (inverse.containsKey("electrodes")
                        ? " " + Resolution.ofEeg((Integer) inverse.get("electrodes"))
                        : ""),
                inverse));
    return new Estimate(
        estimate.locations(),
        estimate.bands(),
        estimate.arrays(),
        Stream.concat(steps, estimate.steps().stream()).toList(),
        Stream.concat(imaging.cautions().stream(), estimate.cautions().stream()).toList());
  }

  private static Measurement measurement(Cleaned cleaned) {
    Recording recording = cleaned.recording();
    return new Measurement(
        recording,
        recording.header().where(channel -> channel.type().isBrain()),
        cleaned.epochs(),
        cleaned.rank());
  }
}
