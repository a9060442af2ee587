package org.megmark.clean.maxwell;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Rigid;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Span;

/** The head's position at every sample: each one holds until the next. */
final class HeadTrack {
  private final NavigableMap<Integer, Affine> changes = new TreeMap<>();

  /** A stretch of samples at one position. */
  record Stay(Span span, Affine deviceToHead) {}

  /** The head is at {@code first} until the first of the positions. */
  HeadTrack(Affine first, List<HeadPosition> positions, double rateHz) {
    changes.put(0, first);
    for (HeadPosition position : positions) {
      double sample = Math.max(0, Math.rint(position.timeS() * rateHz));
      changes.put((int) sample, position.deviceToHead());
    }
  }

  boolean moves() {
    return changes.size() > 1;
  }

  List<Stay> stays(Span span) {
    List<Stay> stays = new ArrayList<>();
    for (int from = span.from(); from < span.to(); ) {
      Integer next = changes.higherKey(from);
      int to = next == null ? span.to() : Math.min(next, span.to());
      stays.add(new Stay(new Span(from, to), requireNonNull(changes.floorEntry(from)).getValue()));
      from = to;
    }
    return stays;
  }

  /**
   * How far the head's origin is from where it first was: the mean and SD over time, as figures of
   * a step (Vaghari et al. 2022).
   */
  static Map<String, Object> translation(List<Stay> stays, Origin origin) {
    Vec3 first = origin.inDevice(stays.get(0).deviceToHead());
    double[] mm =
        Vectors.of(stays, stay -> 1000 * origin.inDevice(stay.deviceToHead()).distance(first));
    double[] lengths = Vectors.of(stays, stay -> stay.span().length());
    double[] shares = Vectors.scale(lengths, 1 / Vectors.sum(lengths));
    double mean = Vectors.dot(shares, mm);
    double variance = Vectors.dot(shares, Vectors.of(mm.length, i -> Math.pow(mm[i] - mean, 2)));
    return Map.of("translation_mean_mm", mean, "translation_sd_mm", Math.sqrt(variance));
  }

  /** The mean over time. */
  static Affine mean(List<Stay> stays) {
    return stays.stream().map(Stay::deviceToHead).distinct().count() == 1
        ? stays.get(0).deviceToHead()
        : Rigid.mean(
            stays.stream().map(Stay::deviceToHead).toList(),
            stays.stream().mapToDouble(stay -> stay.span().length()).toArray());
  }
}
