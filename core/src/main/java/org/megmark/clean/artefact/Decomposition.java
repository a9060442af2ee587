package org.megmark.clean.artefact;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.clean.filter.Filtering;
import org.megmark.clean.step.SampleScans;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Biquads;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Projections;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The independent components of the EEG of a recording during cleaning, with their courses. The
 * same samples always give the same components under the same numbers.
 */
@Internal
public final class Decomposition {
  /** The eyes are among the strongest sources, and further components only cost time. */
  static final int MOST_COMPONENTS = 32;

  /** With fewer electrodes, each component holds much of the brain's signal. */
  static final int FEWEST_CHANNELS = 8;

  static final double SHORTEST_S = 10;

  /** Each second supports this many entries of the unmixing matrix. */
  private static final double ENTRIES_PER_S = 10;

  private static final double LEARNING_HZ = 100;
  private static final int MOST_SAMPLES = 30_000;

  /** A second is gross when its range passes this many median ranges. */
  private static final double GROSS = 4;

  private final Recording eeg;
  private final Components components;
  private final List<Span> learned;

  private Decomposition(Recording eeg, Components components, List<Span> learned) {
    this.eeg = eeg;
    this.components = components;
    this.learned = learned;
  }

  /** Why the good EEG cannot be decomposed; empty when it can. */
  public static Optional<String> obstacle(WorkingRecording work) {
    double seconds = Spans.seconds(spans(work.recording()), work.header().rateHz());
    if (measured(work) < FEWEST_CHANNELS) {
      return Optional.of("ICA needs " + FEWEST_CHANNELS + " good electrodes");
    }
    return seconds < SHORTEST_S
        ? Optional.of(
            "the recording is too short to learn from ("
                + Text.number(seconds)
                + " s, where ICA needs "
                + Text.number(SHORTEST_S)
                + " s)")
        : Optional.empty();
  }

  /** Of the good EEG channels, from a copy at 1 to 40 Hz. There must be no {@link #obstacle}. */
  public static Decomposition of(WorkingRecording work) {
    Recording eeg = work.recording().pick(work.good(ChannelType.EEG));
    double rate = eeg.rateHz();
    List<Span> spans = spans(eeg);
    List<Span> seconds = Spans.cut(spans, Spans.samples(1, rate));
    int stride =
        (int)
            Math.max(
                Math.floor(rate / LEARNING_HZ), Math.ceil(Spans.seconds(spans, 1) / MOST_SAMPLES));
    int[] times =
        seconds.stream()
            .flatMapToInt(second -> IntStream.range(second.from(), second.to()))
            .filter(t -> t % stride == 0)
            .toArray();
    double[][] samples = new double[eeg.channels().size()][];
    double[][] ranges = new double[samples.length][];
    Biquads band = Filtering.band(1, 40, rate);
    Spans.forPieces(
        samples.length,
        Biquads.ROWS_AT_ONCE,
        group -> {
          double[][] rows =
              Lead.filtered(
                  Dense.rows(group.length(), r -> eeg.signal().copy(group.from() + r)),
                  spans,
                  band::filter);
          for (int r = 0; r < rows.length; r++) {
            double[] row = rows[r];
            samples[group.from() + r] = Vectors.pick(row, times);
            ranges[group.from() + r] =
                Vectors.of(seconds, second -> SampleScans.range(row, second.from(), second.to()));
          }
        });
    BitSet gross = new BitSet();
    // A gate on the frontal channels would throw the blinks away.
    for (int c :
        scalp(work)
            .map(scalp -> Indices.where(samples.length, scalp::isBehind))
            .orElse(new int[0])) {
      double limit = GROSS * Vectors.median(ranges[c]);
      Indices.select(seconds, s -> ranges[c][s] > limit)
          .forEach(second -> gross.set(second.from(), second.to()));
    }
    if (2 * gross.cardinality() > Spans.seconds(spans, 1)) {
      gross.clear();
    }
    List<Span> learned = Spans.without(spans, Spans.runs(gross));
    int[] kept = Indices.where(times.length, k -> !gross.get(times[k]));
    int rank = measured(work) - Projections.basis(work.removed(), eeg.header().names()).length;
    int supported = (int) Math.sqrt(ENTRIES_PER_S * Spans.seconds(learned, rate));
    return new Decomposition(
        eeg,
        Components.of(
            Dense.mapRows(samples, row -> Vectors.pick(row, kept)),
            Math.min(MOST_COMPONENTS, Math.min(rank, supported))),
        learned);
  }

  static Optional<Scalp> scalp(WorkingRecording work) {
    int[] good = work.good(ChannelType.EEG);
    return Scalp.of(work.header().pick(good), k -> !work.interpolated().contains(good[k]));
  }

  /** The good stretches that are long enough to filter. */
  static List<Span> spans(Recording recording) {
    return Spans.atLeast(recording.goodSpans(), Spans.samples(0.5, recording.rateHz()));
  }

  private static int measured(WorkingRecording work) {
    return (int)
        Arrays.stream(work.good(ChannelType.EEG))
            .filter(c -> !work.interpolated().contains(c))
            .count();
  }

  public Components components() {
    return components;
  }

  /** The names of the channels that patterns and filters run over. */
  public List<String> channels() {
    return eeg.header().names();
  }

  /** A component's course throughout the recording, as it was when it was decomposed. */
  public double[] course(int component) {
    int[] all = eeg.header().where(channel -> true);
    return SpatialOperators.combine(
            eeg.signal(), all, new double[][] {components.filters()[component]})
        .copy(0);
  }

  /** The course in the good stretches. */
  Lead lead(int component) {
    return new Lead(course(component), eeg.rateHz(), spans(eeg));
  }

  /** The good stretches without their gross seconds. */
  List<Span> learned() {
    return learned;
  }
}
