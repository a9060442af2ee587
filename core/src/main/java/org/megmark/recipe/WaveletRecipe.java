package org.megmark.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Channel;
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
public final class WaveletRecipe implements Recipe<WaveletRecipe.Options> {
  /** The recipe's own keys. */
  public record Options(
      @Key("The lowest frequency, in Hz.") double fromHz,
      @Key("The highest frequency, in Hz.") double toHz,
      @Key("The width of each wavelet at half its peak, in octaves.") double bandwidthOct,
      @Key("The step from one frequency to the next, in octaves.") double stepOct,
      @Key("The fewest clean windows that give a frequency a value.") int minWindows) {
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

  @Override
  public String name() {
    return "wavelet";
  }

  @Override
  public Options defaults() {
    return Options.DEFAULTS;
  }

  @Override
  public CleanOptions cleaning() {
    return PaperCleaning.WAVELET;
  }

  @Override
  public ChannelType meginSensors() {
    return ChannelType.MAG;
  }

  @Override
  public List<String> arrays() {
    return List.of("frequencies", "power", "covariance", "dwpli", "envelope", "windows");
  }

  @Override
  public Estimate compute(Cleaned cleaned, Options options) {
    Recording recording = cleaned.recording();
    List<Span> stretches = cleaned.stretches();
    List<String> notices = new ArrayList<>();
    List<Morlet> wavelets = wavelets(options, recording.rateHz(), notices);
    notePassBand(wavelets, recording.header().acquisition(), notices);
    checkSize(recording, stretches, wavelets.size());
    checkChannels(recording, stretches);
    WaveletFeatures features =
        WaveletFeatures.of(recording.signal(), stretches, wavelets, options.minWindows());
    reportWindows(features.windows(), wavelets, stretches, options.minWindows(), notices);

    Map<String, NdArray> arrays = new LinkedHashMap<>();
    arrays.put(
        "frequencies", NdArray.wrap(wavelets.stream().mapToDouble(Morlet::frequencyHz).toArray()));
    arrays.put("power", features.power());
    arrays.put("covariance", features.covariance());
    arrays.put("dwpli", features.dwpli());
    arrays.put("envelope", features.envelope());
    arrays.put(
        "windows", NdArray.wrap(Arrays.stream(features.windows()).asDoubleStream().toArray()));
    return new Estimate(
        recording.channels().stream().map(Channel::name).toList(),
        List.of(),
        arrays,
        List.of(),
        notices);
  }

  private static List<Morlet> wavelets(Options options, double rateHz, List<String> notices) {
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
      notices.add(
          Text.format(
              "Wavelets from %s Hz up were dropped: they reach past the Nyquist frequency of %s"
                  + " Hz.",
              Text.number(hz[wavelets.size()]), Text.number(rateHz / 2)));
    }
    return wavelets;
  }

  private static void notePassBand(
      List<Morlet> wavelets, Acquisition passed, List<String> notices) {
    if (wavelets.get(0).frequencyHz() < passed.highPassHz()) {
      notices.add(
          "Wavelets below "
              + Text.number(passed.highPassHz())
              + " Hz lie outside the recording's pass band, so they measure its high-pass filter;"
              + " raise from_hz to leave them out.");
    }
    Double top = passed.lowPassHz();
    if (top != null && wavelets.get(wavelets.size() - 1).frequencyHz() > top) {
      notices.add(
          "Wavelets above "
              + Text.number(top)
              + " Hz lie outside the recording's pass band, so they measure its low-pass filter;"
              + " lower to_hz to leave them out.");
    }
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
      List<String> notices) {
    List<Morlet> missing =
        IntStream.range(0, windows.length)
            .filter(f -> windows[f] < fewest)
            .mapToObj(wavelets::get)
            .toList();
    Morlet last = wavelets.get(wavelets.size() - 1);
    String longest =
        Text.number(stretches.stream().mapToInt(Span::length).max().orElse(0) / last.rateHz());
    if (missing.size() == wavelets.size()) {
      throw new InputException(
          Text.format(
              "no frequency has %d clean windows: the longest clean stretch lasts %s s, and the"
                  + " shortest wavelet %s s",
              fewest, longest, Text.number(last.length() / last.rateHz())),
          "use a longer recording, reject less or raise to_hz");
    }
    if (!missing.isEmpty()) {
      notices.add(
          Text.format(
              "No value at %s (%s%s Hz): fewer than %d whole windows fit into the clean"
                  + " stretches, of which the longest lasts %s s.",
              Text.count(missing.size(), "frequency", "frequencies"),
              missing.size() == 1 ? "" : Text.number(missing.get(0).frequencyHz()) + " to ",
              Text.number(missing.get(missing.size() - 1).frequencyHz()),
              fewest,
              longest));
    }
    if (windows[windows.length - 1]
        < stretches.stream().mapToInt(stretch -> last.windowsIn(stretch.length())).sum()) {
      notices.add(
          "A channel is exactly zero for a while. Windows that lie wholly in that time were left"
              + " out; mark it as bad, or add the step reject.");
    }
  }
}
