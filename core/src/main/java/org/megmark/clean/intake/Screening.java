package org.megmark.clean.intake;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.clean.step.SampleScans;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The flat channels and the values that are not finite, found in one pass over the stored samples.
 *
 * @param dead the sensors and leads that are flat, or not finite, for much of the time
 * @param lost where a sensor that is not dead has no finite value
 * @param spoiled the channels with any value that is not finite
 */
@Internal
public record Screening(int[] dead, List<Span> lost, int[] spoiled) {
  /** A second is flat when its range is under this share of the typical channel's. */
  private static final double FLAT = 1e-6;

  private static final double MOST_FLAT = 0.25;
  private static final double MOST_LOST = 0.05;
  private static final int PROBE = 64;
  private static final int SECONDS_AT_ONCE = 10;

  public static Screening of(RecordingSource source) {
    Header header = source.header();
    int[] all = header.where(channel -> true);
    int window = (int) Math.max(2, Math.round(header.rateHz()));
    int windows = Math.max(1, source.samples() / window);
    double[][] ranges = new double[all.length][windows];
    List<BitSet> missing = Stream.generate(BitSet::new).limit(all.length).toList();
    for (int w = 0; w < windows; w += SECONDS_AT_ONCE) {
      int first = w;
      int count = Math.min(SECONDS_AT_ONCE, windows - w);
      Span span =
          new Span(w * window, w + count == windows ? source.samples() : (w + count) * window);
      Signal part = source.read(all, span);
      Spans.forPieces(
          all.length,
          16,
          group -> {
            double[] row = new double[span.length()];
            for (int c = group.from(); c < group.to(); c++) {
              part.read(c, 0, row, 0, row.length);
              findMissing(row, span.from(), missing.get(c));
              for (int i = 0; i < count; i++) {
                ranges[c][first + i] =
                    range(row, i * window, Math.min(row.length, (i + 1) * window));
              }
            }
          });
    }
    Set<Integer> dead = new TreeSet<>();
    BitSet lost = new BitSet();
    for (ChannelType type : ChannelType.values()) {
      int[] group = header.where(channel -> channel.type() == type);
      boolean sensors = type.isBrain() || type == ChannelType.REF;
      if (group.length > 0 && type != ChannelType.STIM && type != ChannelType.MISC) {
        dead.addAll(type == ChannelType.REF ? List.of() : flat(group, ranges, type.isBrain()));
        dead.addAll(oftenMissing(group, missing, source.samples()));
        Arrays.stream(group)
            .filter(c -> sensors && !dead.contains(c))
            .forEach(c -> lost.or(missing.get(c)));
      }
    }
    return new Screening(
        dead.stream().mapToInt(c -> c).toArray(),
        Spans.runs(lost),
        Arrays.stream(all).filter(c -> !missing.get(c).isEmpty()).toArray());
  }

  /** Seconds in which the whole group is flat are a dropout, and count against no channel. */
  private static List<Integer> flat(int[] group, double[][] ranges, boolean alike) {
    double[] typical = Arrays.stream(group).mapToDouble(c -> Vectors.median(ranges[c])).toArray();
    double limit = alike ? FLAT * Vectors.median(typical) : 0;
    int[] live =
        Indices.where(
            ranges[0].length, w -> Arrays.stream(group).anyMatch(c -> ranges[c][w] > limit));
    return Arrays.stream(group)
        .filter(
            c ->
                live.length == 0
                    || Arrays.stream(live).filter(w -> ranges[c][w] <= limit).count()
                        > MOST_FLAT * live.length)
        .boxed()
        .toList();
  }

  private static List<Integer> oftenMissing(int[] group, List<BitSet> missing, int samples) {
    BitSet shared = (BitSet) missing.get(group[0]).clone();
    Arrays.stream(group).forEach(c -> shared.and(missing.get(c)));
    return Arrays.stream(group)
        .filter(c -> missing.get(c).cardinality() - shared.cardinality() > MOST_LOST * samples)
        .boxed()
        .toList();
  }

  /** Notes the values that are not finite, and puts zeros in their place. */
  private static void findMissing(double[] row, int start, BitSet missing) {
    for (int t = 0; t < row.length; t++) {
      if (!(Math.abs(row[t]) <= Double.MAX_VALUE)) {
        missing.set(start + t);
        row[t] = 0;
      }
    }
  }

  /** The range of the first samples, read on for as long as they are all equal. */
  private static double range(double[] row, int from, int to) {
    int end = Math.min(to, from + PROBE);
    double range = SampleScans.range(row, from, end);
    for (int t = end; t < to && range == 0; t++) {
      range = Math.abs(row[t] - row[from]);
    }
    return range;
  }
}
