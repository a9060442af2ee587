package org.megmark.clean.maxwell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelType;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Bad-channel detection for unfiltered MEGIN data: finds the channels that disagree with their own
 * multipole reconstruction.
 *
 * <p>In each stretch, the channel whose residual is largest against the median of its kind is
 * tried, again and again. If that channel alone explains most of what follows its time course, it
 * is faulty and leaves the fit. Otherwise many sensors share the time course: it is a source close
 * to the helmet, and is projected out so that it hides no faulty channel.
 */
final class MaxwellBadChannels {
  private static final double STRETCH_S = 5;
  private static final int MOST_STRETCHES = 48;
  private static final int ENOUGH_VOTES = 5;
  private static final double LIMIT = 4;
  private static final double OWN_SHARE = 0.9;
  private static final int MOST_ROUNDS = 40;

  /** A channel that the fit follows more closely than this cannot be checked by the others. */
  private static final double LEAST_FREEDOM = 1e-3;

  private final List<Sensor> sensors;
  private final double[][] projector;
  private final double[][] rest;
  private final BitSet faulty = new BitSet();

  private MaxwellBadChannels(List<Sensor> sensors, double[][] projector, double[][] rest) {
    this.projector = projector;
    this.rest = rest;
    this.sensors = sensors;
  }

  /** The stretches that are looked at, spread over the recording. */
  static List<Span> stretches(RecordingSource source) {
    double rate = source.header().rateHz();
    List<Span> spans = Spans.usable(source, MultipoleResiduals.shortest(rate));
    return Spans.spread(Spans.cut(spans, Spans.samples(STRETCH_S, rate)), MOST_STRETCHES);
  }

  /** The channels that are faulty in five stretches, or in most of them, in the file's order. */
  static List<String> find(RecordingSource source, HelmetArray array, Affine deviceToOrigin) {
    List<Span> stretches = stretches(source);
    MultipoleResiduals residuals = new MultipoleResiduals(array, deviceToOrigin);
    double[][] projector = residuals.projector();
    List<Sensor> sensors = array.goodSensors();
    List<BitSet> votes =
        Parallel.map(
            stretches.size(),
            i -> {
              double[][] slow = MultipoleResiduals.slowPart(source, array, stretches.get(i));
              List<Integer> dead = silence(slow);
              double[][] rest = residuals.of(slow);
              BitSet faulty = new BitSet();
              // A dropout of the whole helmet says nothing about any one channel.
              if (dead.size() < slow.length / 2) {
                for (double[][] view : List.of(rest, differences(rest))) {
                  faulty.or(new MaxwellBadChannels(sensors, projector.clone(), view).search(dead));
                }
              }
              return faulty;
            });
    int needed = Math.min(ENOUGH_VOTES, votes.size() / 2 + 1);
    int[] rows = array.goodRows();
    return IntStream.range(0, rows.length)
        .filter(c -> votes.stream().filter(vote -> vote.get(c)).count() >= needed)
        .map(c -> rows[c])
        .sorted()
        .mapToObj(source.header().names()::get)
        .toList();
  }

  /** Zeroes the channels that are not finite, and lists them with the constant ones. */
  private static List<Integer> silence(double[][] slow) {
    List<Integer> dead = new ArrayList<>();
    for (int c = 0; c < slow.length; c++) {
      double size = Vectors.norm(slow[c]);
      if (size == 0 || !Double.isFinite(size)) {
        Arrays.fill(slow[c], 0);
        dead.add(c);
      }
    }
    return dead;
  }

  /** Drift dominates the residuals themselves; their differences show broadband noise. */
  private static double[][] differences(double[][] rest) {
    double[][] steps = new double[rest.length][rest[0].length - 1];
    for (int c = 0; c < rest.length; c++) {
      for (int t = 0; t < steps[c].length; t++) {
        steps[c][t] = rest[c][t + 1] - rest[c][t];
      }
    }
    return steps;
  }

  private BitSet search(List<Integer> dead) {
    dead.forEach(this::leaveOut);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      int worst = worst();
      if (worst < 0) {
        break;
      }
      double[] course = Vectors.scale(rest[worst], 1 / Vectors.norm(rest[worst]));
      double[] pattern = Dense.multiply(rest, course);
      double own = pattern[worst] * pattern[worst] / projector[worst][worst];
      if (own > OWN_SHARE * Vectors.dot(pattern, pattern)) {
        leaveOut(worst);
      } else {
        for (int c = 0; c < rest.length; c++) {
          Vectors.addTo(rest[c], -pattern[c], course);
        }
      }
    }
    return faulty;
  }

  /** The channel furthest over the limit, or -1. */
  private int worst() {
    int[] open = Indices.where(rest.length, c -> projector[c][c] > LEAST_FREEDOM);
    double[] sizes = new double[rest.length];
    for (int c : open) {
      sizes[c] = Vectors.norm(rest[c]) / Math.sqrt(projector[c][c]);
    }
    int worst = -1;
    double highest = LIMIT;
    for (ChannelType kind : List.of(ChannelType.MAG, ChannelType.GRAD)) {
      int[] alike =
          Arrays.stream(open).filter(c -> sensors.get(c).channel().type() == kind).toArray();
      double usual = Vectors.median(Vectors.pick(sizes, alike));
      for (int c : alike) {
        if (sizes[c] / usual > highest) {
          highest = sizes[c] / usual;
          worst = c;
        }
      }
    }
    return worst;
  }

  /** Leaving one channel out of a least-squares fit changes residuals and projector by rank one. */
  private void leaveOut(int channel) {
    faulty.set(channel);
    double[] column = projector[channel];
    double[] course = rest[channel].clone();
    for (int c = 0; c < rest.length && column[channel] > LEAST_FREEDOM; c++) {
      double share = column[c] / column[channel];
      Vectors.addTo(rest[c], -share, course);
      projector[c] = projector[c].clone();
      Vectors.addTo(projector[c], -share, column);
    }
  }
}
