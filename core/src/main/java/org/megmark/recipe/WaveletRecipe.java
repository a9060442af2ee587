package org.megmark.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.clean.Cleaned;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.ArraySpec.Axis;
import org.megmark.recipe.ArraySpec.Kind;
import org.megmark.recipe.ArraySpec.Unit;
import org.megmark.recording.Acquisition;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.spectral.Morlet;
import org.megmark.spectral.WaveletFeatures;

/**
 * The recipe {@code wavelet}: power, covariance, dwPLI and envelope correlation (Gaubert et al.
 * 2025).
 */
@Internal
public final class WaveletRecipe extends Recipe<WaveletRecipe.Options> {
  /** The recipe's own keys. */
  public record Options(
      @Key("The lowest frequency, in Hz.") double fromHz,
      @Key("The highest frequency, in Hz.") double toHz,
      @Key("The width of each wavelet at half its peak, in octaves.") double bandwidthOct,
      @Key("The step from one frequency to the next, in octaves.") double stepOct,
      @Key(
              value = "The fewest clean windows that give a frequency a value.",
              range = {3, 1_000_000})
          int minWindows) {
    public static final Options DEFAULTS = new Options(1, 64, 0.35, 0.05, 5);

    public Options {
      SettingException.check(fromHz >= 0.01, "from_hz", fromHz, "at least 0.01");
      SettingException.check(
          toHz >= fromHz && toHz <= 1e5,
          "to_hz",
          toHz,
          "from " + Text.number(fromHz) + ", which is from_hz, to 100000");
      SettingException.check(
          bandwidthOct >= 0.01 && bandwidthOct <= 2,
          "bandwidth_oct",
          bandwidthOct,
          "from 0.01 to 2");
      SettingException.check(stepOct >= 0.005, "step_oct", stepOct, "at least 0.005");
      SettingException.check(minWindows >= 3, "min_windows", minWindows, "at least 3");
    }
  }

  public WaveletRecipe() {
    super(
        "wavelet",
        Options.DEFAULTS,
        PaperCleaning.WAVELET,
        ChannelType.MAG,
        ArraySpec.of(ArraySpec.FREQUENCIES, Kind.AUXILIARY, Unit.HERTZ, Axis.WAVELET),
        ArraySpec.of("power", Kind.POSITIVE, Unit.DENSITY, Axis.LOCATION, Axis.WAVELET),
        matrices("covariance", Kind.SPD, Unit.DENSITY, "the spatial pattern of power"),
        matrices("dwpli", Kind.SYMMETRIC, Unit.NONE, "the coupling of phases"),
        matrices("envelope", Kind.SPD, Unit.NONE, "the coupling of amplitudes"),
        ArraySpec.of("windows", Kind.AUXILIARY, Unit.NONE, Axis.WAVELET));
  }

  private static ArraySpec matrices(String name, Kind kind, Unit unit, String meaning) {
    return ArraySpec.of(name, kind, unit, Axis.WAVELET, Axis.LOCATION, Axis.LOCATION)
        .withMeaning(meaning);
  }

  @Override
  public Estimate compute(Cleaned cleaned, Options options) {
    Recording recording = cleaned.recording();
    List<Span> stretches = cleaned.stretches();
    List<Caution> cautions = new ArrayList<>();
    List<Morlet> wavelets = wavelets(options, recording.rateHz(), cautions);
    notePassBand(wavelets, recording.header().acquisition(), cautions);
    checkSize(recording, stretches, wavelets.size());
    checkChannels(recording, stretches);
    WaveletFeatures features =
        WaveletFeatures.of(recording.signal(), stretches, wavelets, options.minWindows());
    reportWindows(features.windows(), wavelets, stretches, options.minWindows(), cautions);

    Map<String, NdArray> arrays =
        Map.of(
            ArraySpec.FREQUENCIES,
            NdArray.wrap(frequencies(wavelets)),
            "power",
            features.power(),
            "covariance",
            features.covariance(),
            "dwpli",
            features.dwpli(),
            "envelope",
            features.envelope(),
            "windows",
            NdArray.wrap(Arrays.stream(features.windows()).asDoubleStream().toArray()));
    return new Estimate(recording.header().names(), List.of(), arrays, List.of(), cautions);
  }

  @Override
  MethodsText methods(Options options, List<FeatureInfo> people) {
    double rateHz = people.stream().mapToDouble(FeatureInfo::rateHz).min().orElseThrow();
    double[] hz = frequencies(wavelets(options, rateHz, new ArrayList<>()));
    return MethodsText.of(
        Text.format(
            "Signals were decomposed by %d Morlet wavelets from %s, %s octaves apart"
                + " and %s octaves wide at half their peak (Hipp et al., 2012; Bomatter et al.,"
                + " 2024). Power, covariance, the debiased weighted phase lag index (dwPLI) and"
                + " the correlation of log power envelopes, without orthogonalisation, were"
                + " taken over time.",
            hz.length,
            Text.span(hz[0], hz[hz.length - 1]),
            Text.number(options.stepOct()),
            Text.number(options.bandwidthOct())),
        "Hipp JF, Hawellek DJ, Corbetta M, Siegel M, Engel AK (2012). Large-scale cortical"
            + " correlation structure of spontaneous oscillatory activity. Nature Neuroscience"
            + " 15:884-890.",
        "Bomatter P, Paillard J, Garcés P, Hipp J, Engemann DA (2024). Machine learning of"
            + " brain-specific biomarkers from EEG. eBioMedicine 106:105259.");
  }

  private static double[] frequencies(List<Morlet> wavelets) {
    return wavelets.stream().mapToDouble(Morlet::frequencyHz).toArray();
  }

  private static List<Morlet> wavelets(Options options, double rateHz, List<Caution> cautions) {
    double[] hz = Morlet.frequencies(options.fromHz(), options.toHz(), options.stepOct());
    List<Morlet> wavelets =
        Arrays.stream(hz)
            .mapToObj(f -> new Morlet(f, options.bandwidthOct(), rateHz))
            .filter(Morlet::fitsRate)
            .toList();
    if (wavelets.isEmpty()) {
      throw new InputException(
          Text.format(
              "every wavelet from %s Hz up reaches past the Nyquist frequency of %s Hz",
              Text.number(hz[0]), Text.number(rateHz / 2)),
          "lower from_hz, or resample to a higher rate");
    }
    if (wavelets.size() < hz.length) {
      cautions.add(
          Caution.note(
              "above-nyquist",
              Text.format(
                  "Wavelets from %s Hz up were dropped: they reach past the Nyquist frequency of %s"
                      + " Hz.",
                  Text.number(hz[wavelets.size()]), Text.number(rateHz / 2))));
    }
    return wavelets;
  }

  private static void notePassBand(
      List<Morlet> wavelets, Acquisition passed, List<Caution> cautions) {
    if (wavelets.get(0).frequencyHz() < passed.highPassHz()) {
      cautions.add(filtered("below", passed.highPassHz(), "high", "raise from_hz"));
    }
    Double top = passed.lowPassHz();
    if (top != null && wavelets.get(wavelets.size() - 1).frequencyHz() > top) {
      cautions.add(filtered("above", top, "low", "lower to_hz"));
    }
  }

  private static Caution filtered(String side, double edgeHz, String pass, String remedy) {
    return Caution.check(
            "outside-pass-band",
            Text.format(
                "Wavelets %s %s Hz lie outside the recording's pass band, so they measure its"
                    + " %s-pass filter",
                side, Text.number(edgeHz), pass))
        .withRemedy(remedy + " to leave them out.");
  }

  private static void checkSize(Recording recording, List<Span> stretches, int frequencies) {
    long channels = recording.channels().size();
    if (stretches.stream()
        .anyMatch(stretch -> channels * stretch.length() > WaveletFeatures.MOST_VALUES)) {
      throw new InputException(
          "a clean stretch holds over 2 GB of samples, too many for wavelets",
          "add the step crop or resample");
    }
    if (channels * channels * frequencies > WaveletFeatures.MOST_VALUES) {
      throw new InputException(
          Text.format(
              "%d frequencies of %d channels make arrays of over 2 GB", frequencies, channels),
          "raise step_oct");
    }
  }

  /** Cleaning repairs such channels, but its steps may be switched off. */
  private static void checkChannels(Recording recording, List<Span> stretches) {
    List<String> unusable = new ArrayList<>();
    for (int c = 0; c < recording.channels().size() && !stretches.isEmpty(); c++) {
      boolean varies = false;
      double sum = 0;
      for (Span stretch : stretches) {
        double[] samples = recording.signal().copy(c, stretch);
        varies |= Arrays.stream(samples).anyMatch(sample -> sample != samples[0]);
        sum += Vectors.sum(samples);
      }
      if (!varies || !Double.isFinite(sum)) {
        unusable.add(recording.channels().get(c).name());
      }
    }
    if (!unusable.isEmpty()) {
      throw new InputException(
          "these channels are flat, or hold values that are not numbers: " + Names.list(unusable),
          "add the step bad-channels to repair them, or name them under exclude");
    }
  }

  private static void reportWindows(
      int[] windows,
      List<Morlet> wavelets,
      List<Span> stretches,
      int fewest,
      List<Caution> cautions) {
    double[] missing =
        IntStream.range(0, windows.length)
            .filter(f -> windows[f] < fewest)
            .mapToDouble(f -> wavelets.get(f).frequencyHz())
            .toArray();
    Morlet last = wavelets.get(wavelets.size() - 1);
    String longest =
        Text.number(stretches.stream().mapToInt(Span::length).max().orElse(0) / last.rateHz());
    if (missing.length == wavelets.size()) {
      throw new InputException(
          Text.format(
              "no frequency has %d clean windows: the longest clean stretch lasts %s s, and the"
                  + " shortest wavelet %s s",
              fewest, longest, Text.number(last.length() / last.rateHz())),
          "use a longer recording, reject less or raise to_hz");
    }
    if (missing.length > 0) {
      cautions.add(
          Caution.check(
              "missing-frequencies",
              Text.format(
                  "No value at %s (%s): fewer than %d whole windows fit into the clean"
                      + " stretches, of which the longest lasts %s s.",
                  Text.count(missing.length, "frequency", "frequencies"),
                  Text.span(missing[0], missing[missing.length - 1]),
                  fewest,
                  longest)));
    }
    if (windows[windows.length - 1]
        < stretches.stream().mapToInt(stretch -> last.windowsIn(stretch.length())).sum()) {
      cautions.add(
          Caution.check(
                  "zero-stretch",
                  "A channel is exactly zero for a while. Windows that lie wholly in that time were"
                      + " left out")
              .withRemedy("mark it as bad, or add the step reject."));
    }
  }
}
