package org.megmark.clean.faults;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.SampleScans;
import org.megmark.numeric.Parallel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/** Holes in which every channel reads zero or holds its value: lost packets and padded records. */
final class Dropouts {
  /** A longer hole is cut out, since a forecast fades within a few cycles of alpha. */
  private static final double LONGEST_FILLED_S = 0.25;

  private static final double MARGIN_S = 0.05;

  /** Of the chance that sound samples tie for as long as a hole, anywhere in the recording. */
  private static final double CHANCE = 1e-4;

  private Dropouts() {}

  /** The holes in the good spans of a recording's channels, which are all live. */
  static List<Span> find(Recording recording) {
    int samples = recording.samples();
    int count = recording.channels().size();
    BitSet held = new BitSet();
    BitSet zero = new BitSet();
    recording.goodSpans().forEach(span -> zero.set(span.from(), span.to()));
    recording.goodSpans().forEach(span -> held.set(span.from() + 1, span.to()));
    double logTies = 0;
    for (int c = 0; c < count && !(held.isEmpty() && zero.isEmpty()); c++) {
      double[] row = recording.signal().copy(c);
      int ties = 1;
      double step = Double.POSITIVE_INFINITY;
      for (int t = 1; t < samples; t++) {
        double change = Math.abs(row[t] - row[t - 1]);
        ties += change == 0 ? 1 : 0;
        step = change > 0 && change < step ? change : step;
      }
      for (int t = held.nextSetBit(0); t >= 0; t = held.nextSetBit(t + 1)) {
        held.set(t, row[t] == row[t - 1]);
      }
      // A stored 0 is half a step from a physical 0 where the digital range is lopsided.
      for (int t = zero.nextSetBit(0); t >= 0; t = zero.nextSetBit(t + 1)) {
        zero.set(t, Math.abs(row[t]) <= 0.51 * step);
      }
      logTies += Math.log((double) ties / (samples + 1)) / count;
    }
    // Channels are alike, so no more than four count as independent.
    double logChance = logTies * Math.min(count, 4);
    int fewestTies =
        (int)
            Math.max(
                count < 4 ? 0.1 * recording.rateHz() : 2,
                Math.ceil(Math.log(CHANCE / samples) / logChance));
    List<Span> holes = new ArrayList<>();
    Spans.atLeast(Spans.runs(held), Math.max(2, fewestTies))
        .forEach(run -> holes.add(new Span(run.from() - 1, run.to())));
    if (count >= 8 && logTies < Math.log(0.1)) {
      Spans.runs(zero).stream().filter(run -> isAbrupt(recording, run)).forEach(holes::add);
    }
    return Spans.without(holes, List.of());
  }

  /** Whether the signal jumps to its zeros, as it does not where a wave on all channels crosses. */
  private static boolean isAbrupt(Recording recording, Span zeros) {
    if (zeros.from() == 0 || zeros.to() == recording.samples()) {
      return false;
    }
    double alike = 0;
    for (int c = 0; c < recording.channels().size(); c++) {
      double[] row = recording.signal().copy(c, new Span(zeros.from() - 1, zeros.to() + 1));
      alike += row[0] * row[row.length - 1];
    }
    return alike > 0;
  }

  /** Those that are short, and have enough signal on both sides to be forecast from. */
  static List<Span> fillable(Recording recording, List<Span> holes) {
    List<Span> sound = sound(recording, holes);
    Map<Integer, Span> ending = new HashMap<>();
    Map<Integer, Span> starting = new HashMap<>();
    sound.forEach(span -> ending.put(span.to(), span));
    sound.forEach(span -> starting.put(span.from(), span));
    return holes.stream()
        .filter(hole -> hole.length() <= LONGEST_FILLED_S * recording.rateHz())
        .filter(
            hole ->
                Stream.of(ending.get(hole.from()), starting.get(hole.to()))
                    .allMatch(side -> side != null && side.length() >= 2 * hole.length()))
        .toList();
  }

  /** The good spans, cut at the holes. */
  static List<Span> sound(Recording recording, List<Span> holes) {
    return recording.withHeader(BadMarks.annotate(recording.header(), holes, "BAD")).goodSpans();
  }

  /**
   * The signal with some holes filled in every channel that has them.
   *
   * @param sensors those to learn the model from
   */
  static Signal filled(Recording recording, int[] sensors, List<Span> holes, List<Span> chosen) {
    List<Span> sound = sound(recording, holes);
    int order = (int) Math.max(8, Math.min(64, recording.rateHz() / 5));
    LinearPrediction model = LinearPrediction.fit(recording, sensors, sound, order);
    Map<Integer, Integer> otherEnd = new HashMap<>();
    sound.forEach(span -> otherEnd.put(span.to(), span.from()));
    sound.forEach(span -> otherEnd.put(-span.from(), span.to()));
    int[] channels =
        recording.header().where(c -> c.type() != ChannelType.STIM && c.type() != ChannelType.MISC);
    Signal.Builder filled = Signal.builder(channels.length, recording.samples());
    Parallel.forEach(
        channels.length,
        c -> {
          double[] row = recording.signal().copy(channels[c]);
          for (Span hole : chosen) {
            if (SampleScans.range(row, hole.from(), hole.to()) == 0) {
              model.fill(
                  row,
                  hole,
                  new Span(
                      requireNonNull(otherEnd.get(hole.from())),
                      requireNonNull(otherEnd.get(-hole.to()))));
            }
          }
          filled.write(c, 0, row);
        });
    return recording.signal().replace(channels, filled.build());
  }

  /** With a margin for the amplifier to settle. */
  static List<Span> widened(Recording recording, List<Span> holes) {
    int margin = (int) Math.ceil(MARGIN_S * recording.rateHz());
    return Spans.widened(holes, margin, recording.samples());
  }
}
