package org.megmark.recipe;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.clean.Cleaned;
import org.megmark.numeric.Biquads;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Butterworth;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.ArraySpec.Axis;
import org.megmark.recipe.ArraySpec.Kind;
import org.megmark.recipe.ArraySpec.Unit;
import org.megmark.recording.Band;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The recipe {@code band-covariance} (Vaghari et al. 2022): in each band, a zero-phase Butterworth
 * band-pass, each channel clipped at its median +- 3 x 1.4826 MAD, and the sample covariance.
 * Stretches are filtered one by one, so the filter never runs across a gap.
 */
@Internal
public final class BandCovarianceRecipe extends Recipe<BandCovarianceRecipe.Options> {
  /** The array of the samples that were clipped in each band, summed over the channels. */
  public static final String SPIKES = "spikes";

  private static final int ORDER = 4;
  private static final double MAD_TO_SD = 1.482602218505602;
  private static final int ROWS_AT_ONCE = 4;
  private static final int SAMPLES_AT_ONCE = 4096;

  /** A stretch of fewer cycles of a band's lower edge holds little but the filter's transients. */
  private static final double FEWEST_CYCLES = 2;

  /** One band's covariance, row by row, and how many of its values were clipped. */
  private record Passed(double[] covariance, long spikes, long values) {}

  /** The recipe's own keys. */
  public record Options(
      @Key("The bands in Hz, such as { gamma1 = [30, 48] }.") Map<String, List<Double>> bands,
      @Key(
              "Samples are clipped this many robust standard deviations from the median; 0 is no"
                  + " clipping.")
          double clipSd,
      @Key(
              "Whether to measure the distance from the cortex to the MEG sensors; it needs a template under [data].")
          boolean sensorDistance) {
    /** The bands and clipping of Vaghari et al. (2022). */
    public static final Options DEFAULTS =
        new Options(
            Band.toSetting(
                new Band("delta", 2, 4),
                new Band("theta", 4, 8),
                new Band("alpha", 8, 12),
                new Band("beta", 12, 30),
                new Band("gamma1", 30, 48),
                new Band("gamma2", 52, 86)),
            3,
            false);

    public Options {
      for (Band band : Band.fromSetting(bands)) {
        SettingException.check(
            band.fromHz() > 0,
            "bands." + band.name(),
            bands.get(band.name()),
            "above 0 Hz at its lower edge");
      }
      SettingException.check(clipSd == 0 || clipSd >= 1, "clip_sd", clipSd, "0, or at least 1");
    }
  }

  public BandCovarianceRecipe() {
    super(
        "band-covariance",
        Options.DEFAULTS,
        PaperCleaning.BAND_COVARIANCE,
        ChannelType.GRAD,
        Stream.concat(
                Stream.of(
                    ArraySpec.of(
                            "covariance",
                            Kind.SPD,
                            Unit.POWER,
                            Axis.BAND,
                            Axis.LOCATION,
                            Axis.LOCATION)
                        .withMeaning("the spatial pattern of power"),
                    ArraySpec.of("variance", Kind.POSITIVE, Unit.POWER, Axis.LOCATION, Axis.BAND),
                    ArraySpec.of(SPIKES, Kind.SIGNED, Unit.NONE, Axis.BAND),
                    ArraySpec.of("spike_share", Kind.SIGNED, Unit.NONE, Axis.BAND)),
                HeadConfounds.specs())
            .toArray(ArraySpec[]::new));
  }

  @Override
  boolean measuresDistance(Options options) {
    return options.sensorDistance();
  }

  @Override
  public Estimate compute(Cleaned cleaned, Options options) {
    List<String> names = cleaned.recording().header().names();
    List<Caution> cautions = new ArrayList<>();
    List<Band> bands = bands(options, cleaned.recording().rateHz(), cautions);
    double[][] variance = new double[names.size()][bands.size()];
    List<Passed> passed =
        bands.stream().map(band -> passed(cleaned, band, options.clipSd())).toList();
    double[][] covariance = Dense.rows(passed, Passed::covariance);
    for (int b = 0; b < bands.size(); b++) {
      for (int c = 0; c < names.size(); c++) {
        variance[c][b] = covariance[b][c * names.size() + c];
      }
    }
    WelchEstimates.requirePower(names, c -> Arrays.stream(variance[c]).allMatch(v -> v > 0));
    NdArray matrices =
        NdArray.wrap(NdArray.of(covariance).values(), bands.size(), names.size(), names.size());
    Map<String, NdArray> arrays = new LinkedHashMap<>(HeadConfounds.arrays(cleaned.steps()));
    arrays.put("covariance", matrices);
    arrays.put("variance", NdArray.of(variance));
    arrays.put(SPIKES, NdArray.wrap(Vectors.of(passed, Passed::spikes)));
    arrays.put(
        "spike_share",
        NdArray.wrap(Vectors.of(passed, band -> band.spikes() / (double) band.values())));
    return new Estimate(names, bands, arrays, List.of(), cautions);
  }

  @Override
  MethodsText methods(Options options, List<FeatureInfo> people) {
    String clipped = ", each channel was clipped at %s robust standard deviations from its median";
    return MethodsText.of(
        Text.format(
            "Each band (%s) was isolated by a zero-phase Butterworth filter of order %d%s, and the"
                + " sample covariance of the channels was taken.",
            MethodsText.bands(people),
            ORDER,
            options.clipSd() > 0 ? clipped.formatted(Text.number(options.clipSd())) : ""));
  }

  private static List<Band> bands(Options options, double rateHz, List<Caution> cautions) {
    Map<Boolean, List<Band>> fits =
        Band.fromSetting(options.bands()).stream()
            .collect(Collectors.partitioningBy(band -> band.toHz() < rateHz / 2));
    List<Band> kept = requireNonNull(fits.get(true));
    String nyquist = "the Nyquist frequency of " + Text.number(rateHz / 2) + " Hz";
    if (kept.isEmpty()) {
      throw new InputException("every band reaches " + nyquist, "name lower bands");
    }
    for (Band band : requireNonNull(fits.get(false))) {
      cautions.add(
          Caution.note(
              "above-nyquist",
              "The band " + band.name() + " was dropped: it reaches " + nyquist + "."));
    }
    return kept;
  }

  private static Passed passed(Cleaned cleaned, Band band, double clipSd) {
    Recording recording = cleaned.recording();
    double shortestS = FEWEST_CYCLES / band.fromHz();
    List<Span> stretches =
        cleaned.stretches().stream()
            .filter(span -> span.length() >= shortestS * recording.rateHz())
            .toList();
    if (stretches.isEmpty()) {
      throw new InputException(
          "no clean stretch lasts the "
              + Text.number(shortestS)
              + " s that the band "
              + band.name()
              + " needs",
          "use a longer recording, reject less or leave that band out");
    }
    int channels = recording.signal().channels();
    int samples = stretches.stream().mapToInt(Span::length).sum();
    Biquads filter = Butterworth.bandPass(ORDER, band.fromHz(), band.toHz(), recording.rateHz());
    Signal.Builder passed = Signal.builder(channels, samples);
    long[] spikes = new long[channels];
    Spans.forPieces(
        channels,
        ROWS_AT_ONCE,
        group -> {
          int[] own = IntStream.range(group.from(), group.to()).toArray();
          double[][] rows = filtered(recording.signal().pick(own), stretches, samples, filter);
          for (int k = 0; k < own.length; k++) {
            spikes[own[k]] = clip(rows[k], clipSd);
            passed.write(own[k], 0, Vectors.centered(rows[k]));
          }
        });
    return new Passed(
        covariance(passed.build()), Arrays.stream(spikes).sum(), (long) channels * samples);
  }

  private static double[] covariance(Signal centred) {
    int[] channels = IntStream.range(0, centred.channels()).toArray();
    try (Matrix block = Matrix.zeros(channels.length, SAMPLES_AT_ONCE);
        Matrix sum = Matrix.zeros(channels.length, channels.length)) {
      for (int from = 0; from < centred.samples(); from += SAMPLES_AT_ONCE) {
        Matrix part =
            block.view(0, 0, channels.length, Math.min(SAMPLES_AT_ONCE, centred.samples() - from));
        centred.read(channels, from, part);
        Blas.syrk(1.0 / (centred.samples() - 1), part, false, 1, sum);
      }
      Blas.mirror(sum);
      return sum.toFlat();
    }
  }

  private static double[][] filtered(
      Signal signal, List<Span> stretches, int samples, Biquads filter) {
    double[][] joined = new double[signal.channels()][samples];
    int at = 0;
    for (Span stretch : stretches) {
      double[][] rows = Dense.rows(joined.length, c -> signal.copy(c, stretch));
      for (double[] row : rows) {
        // So that a flat channel comes out as exactly zero, and not as rounding.
        double first = row[0];
        Arrays.setAll(row, i -> row[i] - first);
      }
      filter.filter(rows);
      for (int c = 0; c < rows.length; c++) {
        System.arraycopy(rows[c], 0, joined[c], at, stretch.length());
      }
      at += stretch.length();
    }
    return joined;
  }

  /** Clips in place, and counts the values that it changed. */
  private static int clip(double[] values, double clipSd) {
    int spikes = 0;
    if (clipSd > 0) {
      double median = Vectors.median(values);
      double reach = clipSd * MAD_TO_SD * Vectors.mad(values);
      for (int i = 0; i < values.length; i++) {
        double clipped = Math.max(median - reach, Math.min(median + reach, values[i]));
        spikes += clipped == values[i] ? 0 : 1;
        values[i] = clipped;
      }
    }
    return spikes;
  }
}
