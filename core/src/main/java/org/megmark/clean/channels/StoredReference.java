package org.megmark.clean.channels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.clean.filter.Filtering;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.SourceView;
import org.megmark.clean.step.StoredRecording;
import org.megmark.numeric.Biquads;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelReferences;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Header;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Tells a reference electrode that is stored as zeros from a dead channel. Zero is its true signal,
 * so it needs no repair, and the average reference gives it its share.
 */
@Internal
public final class StoredReference {
  /** A file's scale may put its zero a step beside the true one. */
  private static final double ZERO_VOLTS = 1e-6;

  /** The EEG around its reference is under this share of its size elsewhere. */
  private static final double QUIET = 0.82;

  private static final int NEIGHBOURS = 3;
  private static final int WINDOWS = 20;

  private StoredReference() {}

  /** The recording with its reference, if it has one among its flat channels, as a good channel. */
  public static StoredRecording restore(StoredRecording stored, Header asRead) {
    SourceView view = stored.view();
    Header header = view.header();
    int[] zeros =
        Arrays.stream(stored.dead)
            .filter(c -> header.channels().get(c).type() == ChannelType.EEG)
            .filter(c -> !asRead.channels().get(c).bad() && isZero(view, c))
            .toArray();
    ChannelReferences references = ChannelReferences.of(header);
    int[] good = header.where(channel -> channel.type() == ChannelType.EEG && !channel.bad());
    if (zeros.length == 0 || good.length < 2 || references.isBipolar()) {
      return stored;
    }
    List<String> named = references.among(good);
    int[] found =
        Arrays.stream(zeros)
            .filter(
                c ->
                    named.isEmpty()
                        ? isVertex(references.electrode(c), good, header)
                            || isQuietAround(view, good, c)
                        : named.equals(List.of(references.electrode(c))))
            .toArray();
    if (found.length != 1) {
      return stored;
    }
    String name = header.names().get(found[0]);
    stored.log.caution(
        Caution.note(
                "stored-reference",
                name + " is all zeros, and is taken for the reference electrode")
            .withRemedy("if it is a dead channel, name it under bad-channels.mark")
            .aboutChannels(List.of(name)));
    Header marked =
        header.mapChannels((c, own) -> c == found[0] ? own.withBad(false).asReference() : own);
    return new StoredRecording(
        view.withHeader(marked),
        ChannelIndices.without(stored.dead, found),
        stored.carried,
        stored.log);
  }

  private static boolean isZero(SourceView view, int channel) {
    double[] row = view.read(new int[] {channel}, new Span(0, view.samples())).copy(0);
    return Math.abs(row[0]) < ZERO_VOLTS && Arrays.stream(row).allMatch(value -> value == row[0]);
  }

  /** EGI's nets are recorded against the vertex, the only electrode with a name of its own. */
  private static boolean isVertex(String electrode, int[] good, Header header) {
    return electrode.matches("V?REF|VERTEXREFERENCE")
        || (electrode.equals("CZ")
            && Electrodes.standardAmong(header.pick(good).names()).length == 0);
  }

  /** Judged by the spline at the electrode's place, and by its nearest neighbours. */
  private static boolean isQuietAround(SourceView view, int[] good, int channel) {
    int[] placed =
        Interpolator.placed(view.header(), ChannelIndices.union(new int[] {channel}, good));
    int length = Spans.samples(1, view.header().rateHz());
    List<Span> windows = Spans.spread(Spans.tile(Spans.good(view), length), WINDOWS);
    if (placed.length < 2 * NEIGHBOURS + 2 || placed[0] != channel || windows.isEmpty()) {
      return false;
    }
    List<Vec3> directions =
        Electrodes.directions(view.header().pick(placed).channels()).stream()
            .map(Optional::orElseThrow)
            .toList();
    int[] byDistance =
        IntStream.range(1, placed.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> directions.get(k).distance(directions.get(0))))
            .mapToInt(k -> k)
            .toArray();
    double[][] weights = Interpolator.of(view.header(), placed).weights(new int[] {0});
    Biquads band = Filtering.band(2, 30, view.header().rateHz());
    double[] ratios = new double[windows.size()];
    for (int w = 0; w < ratios.length; w++) {
      double[][] rows = Dense.rows(placed.length, view.read(placed, windows.get(w))::copy);
      band.filter(rows);
      double[] sizes = Vectors.of(byDistance.length, k -> Vectors.norm(rows[byDistance[k]]));
      double spline = Vectors.norm(Dense.multiply(weights, rows)[0]) / Vectors.median(sizes);
      double near =
          Vectors.median(Arrays.copyOf(sizes, NEIGHBOURS))
              / Vectors.median(Arrays.copyOfRange(sizes, NEIGHBOURS, sizes.length));
      ratios[w] = Math.sqrt(spline * near);
    }
    double[] known = Vectors.finite(ratios);
    return known.length > 0 && Vectors.median(known) < QUIET;
  }
}
