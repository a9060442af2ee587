package org.megmark.format.support;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * A plausibility check of EEG and MEG amplitudes. A size that no head produces shows a wrong unit
 * in the file.
 */
final class Amplitudes {
  private static final int PROBE_SAMPLES = 512;

  private Amplitudes() {}

  /**
   * A caution for each sensor type whose typical channel is impossibly large or small in
   * mid-recording.
   */
  static List<Caution> cautions(RecordingSource source) {
    List<Caution> cautions = new ArrayList<>();
    check(source, ChannelType.EEG, 5e-8, 3e-3, cautions);
    check(source, ChannelType.MAG, 1e-16, 1e-7, cautions);
    check(source, ChannelType.GRAD, 1e-15, 1e-6, cautions);
    return cautions;
  }

  private static void check(
      RecordingSource source, ChannelType type, double least, double most, List<Caution> cautions) {
    String unit = Channel.of("", type).unit();
    int[] channels =
        source.header().where(c -> c.type() == type && c.unit().equals(unit) && !c.bad());
    // The filler of a pause would read as a huge step.
    boolean paused =
        source.header().annotations().stream()
            .anyMatch(mark -> mark.isGap() && mark.durationS() > 0);
    Span whole = new Span(0, source.samples());
    Span stretch =
        paused
            ? Spans.segments(source).stream()
                .max(Comparator.comparingInt(Span::length))
                .orElse(whole)
            : whole;
    int length = Math.min(PROBE_SAMPLES, stretch.length());
    if (channels.length == 0 || length < 2) {
      return;
    }
    int from = stretch.from() + (stretch.length() - length) / 2;
    Signal probe = source.read(channels, new Span(from, from + length));
    double[] spreads =
        IntStream.range(0, channels.length)
            .mapToDouble(c -> Vectors.sd(probe.copy(c)))
            .filter(sd -> sd > 0)
            .toArray();
    double typical = spreads.length == 0 ? least : Vectors.median(spreads);
    if (typical < least || typical > most) {
      cautions.add(
          FileCaution.IMPLAUSIBLE_AMPLITUDE.of(
              Text.format(
                  "the %s channels vary by about %.1e %s, which no head produces",
                  type.label(), typical, unit),
              "the unit in the file may be wrong"));
    }
  }
}
