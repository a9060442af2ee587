package org.megmark.clean.maxwell;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.megmark.base.Text;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.StepRun;
import org.megmark.clean.step.StoredRecording;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The {@code maxwell} step on KIT and 4D data: each sensor loses its least-squares fit on the
 * reference sensors, which lie away from the head and see the room's field. The weights are fitted
 * on pieces of 2 s about their own means, so that drift below the analysed frequencies does not set
 * them.
 */
final class ReferenceRegression implements StepRun {
  static final String METHOD = "regression";

  private static final Set<Integer> COILS = Set.of(4001, 4002, 6001, 6002);
  private static final double PIECE_S = 2;

  /** With fewer, the fit would take over 2% of the brain's own variance by chance. */
  private static final int SAMPLES_PER_REFERENCE = 50;

  private static final double RANK_TOLERANCE = 1e-10;

  /** What was fitted, as [reference][sensor]. */
  private record Weights(List<String> references, List<String> sensors, double[][] values) {
    Recording applyTo(Recording recording) {
      List<String> names = recording.header().names();
      int[] from = ChannelNames.match(references, names);
      return recording.withSignal(
          SpatialOperators.subtract(
              recording.signal(),
              from,
              Dense.identity(from.length),
              ChannelNames.match(sensors, names),
              values));
    }
  }

  static boolean suits(ReadPlan plan) {
    return plan.cleansMeg()
        && plan.header.meg().maxwell() == null
        && plan.header.channels().stream()
            .anyMatch(c -> c.type().isMeg() && c.coil() != null && COILS.contains(c.coil().type()));
  }

  @Override
  public Replay<StoredRecording> open(StoredRecording stored) {
    if (stored.view().header().where(c -> c.type() == ChannelType.REF).length == 0) {
      stored.log.skipped(Maxwell.STEP, "the recording has no reference sensors");
      return Replay.none();
    }
    Recording recording = stored.load();
    stored.set(recording);
    Header header = recording.header();
    Signal signal = recording.signal();
    List<Span> pieces =
        Spans.cut(recording.goodSpans(), Math.max(2, Spans.samples(PIECE_S, header.rateHz())));
    int[] candidates = header.where(c -> c.type() == ChannelType.REF && !c.bad());
    double[][] among = products(signal, candidates, candidates, pieces);
    int[] live =
        Indices.where(
            candidates.length, k -> among[k][k] > 0 && varies(signal.copy(candidates[k])));
    int samples = pieces.stream().mapToInt(Span::length).sum();
    if (live.length == 0 || samples < SAMPLES_PER_REFERENCE * live.length) {
      stored.log.skipped(
          Maxwell.STEP,
          live.length == 0
              ? "the reference sensors are flat or bad"
              : "the recording is too short to fit its " + live.length + " reference sensors");
      return Replay.none();
    }
    int[] references = Arrays.stream(live).map(k -> candidates[k]).toArray();
    int[] sensors = header.where(c -> c.type().isMeg() && !c.bad());
    // Magnetometers and gradiometers differ in size by orders, so the rank is judged on
    // correlations.
    double[] size = Vectors.of(live.length, k -> Math.sqrt(among[live[k]][live[k]]));
    double[][] inverse =
        Dense.pseudoInverse(
            Dense.of(
                live.length, live.length, (i, j) -> among[live[i]][live[j]] / size[i] / size[j]),
            RANK_TOLERANCE);
    double[][] cross = products(signal, references, sensors, pieces);
    double[][] values =
        Dense.multiply(
            Dense.of(live.length, live.length, (i, j) -> inverse[i][j] / size[i] / size[j]), cross);
    Weights weights =
        new Weights(header.pick(references).names(), header.pick(sensors).names(), values);
    stored.set(weights.applyTo(recording));

    double[] shares =
        Vectors.finite(
            Vectors.of(
                sensors.length,
                s ->
                    IntStream.range(0, live.length)
                            .mapToDouble(k -> values[k][s] * cross[k][s])
                            .sum()
                        / energy(signal, sensors[s], pieces)));
    double share = shares.length == 0 ? 0 : Vectors.median(shares);
    stored.log.applied(
        Maxwell.STEP,
        "regression on "
            + Text.count(live.length, "reference sensor", "reference sensors")
            + " removed "
            + Text.fixed(100 * share, 0)
            + "% of the typical sensor's variance",
        Map.of("method", METHOD, "references", weights.references, "variance_removed", share));
    return room -> room.set(weights.applyTo(room.load()));
  }

  @Override
  public Replay<WorkingRecording> apply(WorkingRecording work) {
    return Replay.none();
  }

  /** Rounding leaves a constant channel a little variance about its mean. */
  private static boolean varies(double[] values) {
    return Arrays.stream(values).anyMatch(value -> value != values[0]);
  }

  /** The sums of products of two sets of channels, [first][second]. */
  private static double[][] products(Signal signal, int[] first, int[] second, List<Span> pieces) {
    double[][] sums = new double[first.length][second.length];
    for (Span piece : first.length == 0 || second.length == 0 ? List.<Span>of() : pieces) {
      Dense.addTo(
          sums,
          1,
          Dense.multiply(
              centred(signal, first, piece), false, centred(signal, second, piece), true));
    }
    return sums;
  }

  private static double[][] centred(Signal signal, int[] channels, Span piece) {
    return Dense.rows(channels.length, c -> Vectors.centered(signal.copy(channels[c], piece)));
  }

  private static double energy(Signal signal, int channel, List<Span> pieces) {
    return pieces.stream()
        .mapToDouble(
            piece -> Math.pow(Vectors.norm(Vectors.centered(signal.copy(channel, piece))), 2))
        .sum();
  }
}
