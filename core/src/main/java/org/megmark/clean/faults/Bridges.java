package org.megmark.clean.faults;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.clean.channels.Interpolator;
import org.megmark.clean.filter.Filtering;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.SampleScans;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Biquads;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Electrodes that gel has joined, by their electrical distance: the variance of the difference of
 * two channels (Tenke and Kayser 2001, Clin Neurophysiol 112:545-550), here from 1 to 30 Hz and in
 * the median window. Bridged electrodes differ by little more than the amplifier's noise.
 */
@Internal
public final class Bridges {
  private static final double WINDOW_S = 2;
  private static final int MOST_WINDOWS = 15;
  private static final int FEWEST_CHANNELS = 5;

  /** Of the upper quartile of the channels' distances to their nearest. */
  private static final double NEAR = 0.05;

  /** A pair that is further apart than this still has a difference worth keeping. */
  private static final double JOINED = 0.008;

  /** With more of the channels lost to bridges, too few are left to tell them apart. */
  private static final double MOST_REPAIRED = 0.3;

  private Bridges() {}

  /**
   * Finds them and tells of them.
   *
   * @param repairs whether they may be changed
   * @param trusted the channels that a reviewer has found good
   */
  public static void mend(WorkingRecording work, boolean repairs, List<String> trusted) {
    if (work.analysedType() != ChannelType.EEG) {
      return;
    }
    int[] own =
        Arrays.stream(work.good(ChannelType.EEG))
            .filter(c -> !work.interpolated().contains(c))
            .toArray();
    List<Channel> channels = work.header().pick(own).channels();
    int[] doubted =
        Indices.select(
            own, i -> !channels.get(i).isReference() && !trusted.contains(channels.get(i).name()));
    double[][] distances = distances(work.recording(), doubted);
    List<int[]> near = groups(doubted, distances, NEAR);
    if (near.isEmpty()) {
      return;
    }
    List<int[]> joined = groups(doubted, distances, JOINED);
    int[] bridged = joined.stream().flatMapToInt(Arrays::stream).toArray();
    int[] placed = Interpolator.placed(work.header(), own);
    boolean repaired =
        repairs
            && !joined.isEmpty()
            && bridged.length - joined.size() <= MOST_REPAIRED * own.length
            && ChannelIndices.without(bridged, placed).length == 0
            && placed.length - bridged.length >= Interpolator.FEWEST;
    if (repaired) {
      part(work, placed, joined, bridged);
    }
    int[] all = near.stream().flatMapToInt(Arrays::stream).toArray();
    List<String> names = near.stream().map(group -> String.join("=", work.names(group))).toList();
    String done =
        !repaired
            ? "they are left so, which raises their coupling"
            : (bridged.length < all.length ? "for " + Names.list(work.names(bridged)) + " " : "")
                + "the mean is kept, and the differences are interpolated";
    work.log.caution(
        Caution.check(
                "bridged",
                "electrodes carry nearly one signal, as when gel joins them: "
                    + Names.list(names)
                    + "; "
                    + done)
            .aboutChannels(work.names(all)));
  }

  /**
   * Between every two channels, as a share of the usual distance to the nearest; none if unknown.
   */
  private static double[][] distances(Recording recording, int[] channels) {
    double rateHz = recording.rateHz();
    int length = Math.max(16, Spans.samples(WINDOW_S, rateHz));
    List<Span> windows = Spans.spread(Spans.tile(recording.goodSpans(), length), MOST_WINDOWS);
    int count = channels.length;
    if (count < FEWEST_CHANNELS || windows.size() < 3) {
      return new double[0][];
    }
    int factor = (int) Math.max(1, rateHz / 120);
    Biquads band = Filtering.band(1, 30, rateHz / factor);
    List<double[][]> products =
        Parallel.map(
            windows.size(),
            w -> {
              double[][] rows =
                  Dense.rows(
                      count,
                      c ->
                          SampleScans.means(
                              recording.signal().copy(channels[c], windows.get(w)), factor));
              band.filter(rows);
              return Dense.gram(rows);
            });
    int samples = length / factor;
    double[][] distance = new double[count][count];
    for (int a = 0; a < count; a++) {
      distance[a][a] = Double.POSITIVE_INFINITY;
      for (int b = 0; b < a; b++) {
        int i = a;
        int j = b;
        distance[a][b] =
            Vectors.median(Vectors.of(products, p -> (p[i][i] + p[j][j] - 2 * p[i][j]) / samples));
        distance[b][a] = distance[a][b];
      }
    }
    double usual =
        Vectors.quantile(
            Vectors.of(count, c -> Arrays.stream(distance[c]).min().orElseThrow()), 0.75);

    return Dense.mapRows(distance, row -> Vectors.scale(row, usual > 0 ? 1 / usual : Double.NaN));
  }

  /** The channels that are nearer than a limit, directly or through others. */
  private static List<int[]> groups(int[] channels, double[][] distance, double limit) {
    int count = distance.length;
    int[] group = IntStream.range(0, count).toArray();
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < a; b++) {
        if (distance[a][b] < limit) {
          int from = group[a];
          int to = group[b];
          Arrays.setAll(group, c -> group[c] == from ? to : group[c]);
        }
      }
    }
    return Arrays.stream(group)
        .distinct()
        .mapToObj(label -> Indices.select(channels, c -> group[c] == label))
        .filter(members -> members.length > 1)
        .toList();
  }

  /** Each electrode becomes its spline from the others, moved so that its group keeps its mean. */
  private static void part(WorkingRecording work, int[] placed, List<int[]> groups, int[] bridged) {
    int[] positions = ChannelIndices.in(placed, bridged);
    double[][] weights = Interpolator.of(work.header(), placed).weights(positions);
    int from = 0;
    for (int[] group : groups) {
      double[] shift = new double[placed.length];
      for (int k = from; k < from + group.length; k++) {
        Vectors.addTo(shift, -1.0 / group.length, weights[k]);
        shift[positions[k]] += 1.0 / group.length;
      }
      for (int k = from; k < from + group.length; k++) {
        Vectors.addTo(weights[k], 1, shift);
      }
      from += group.length;
      // A group keeps one dimension. The name decides which, so that the channels' order does not.
      Arrays.stream(group)
          .boxed()
          .sorted(
              Comparator.comparing(
                  c -> ChannelNames.canonical(work.header().channels().get(c).name())))
          .skip(1)
          .forEach(work.interpolated()::add);
    }
    work.set(
        work.signal().replace(bridged, SpatialOperators.combine(work.signal(), placed, weights)));
    work.log.badChannels().addAll(work.names(bridged));
  }
}
