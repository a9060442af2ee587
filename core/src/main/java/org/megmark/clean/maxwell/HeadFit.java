package org.megmark.clean.maxwell;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Rigid;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Header;
import org.megmark.recording.Span;

/**
 * Head positions, by rigid fits to the located head-position coils.
 *
 * <p>The digitised coils tie the head frame to the coils. The coils' places on the head are then
 * taken from the fits themselves, so that an error of the digitiser does not make the head jump
 * when one coil drops out.
 */
final class HeadFit {
  private static final int FEWEST_COILS = 3;
  private static final double WORST_MISFIT = 0.005;

  /** Frames within this distance of each other count as one position. */
  private static final double STILL = 0.0003;

  private HeadFit() {}

  /** One frame's position, and how well its coils fitted. */
  record Located(Span span, Affine deviceToHead, double goodness) {}

  /** The frames in which three or more coils fit the head, in order. */
  static List<Located> locate(List<CoilTracker.Frame> frames, Header header, Affine first) {
    if (frames.isEmpty()) {
      return List.of();
    }
    Map<Integer, Vec3> seen = new TreeMap<>();
    frames.forEach(
        frame -> good(frame).forEach((coil, p) -> seen.putIfAbsent(coil, first.apply(p))));
    List<Vec3> digitised =
        header.headPoints().stream()
            .filter(point -> point.kind() == HeadPoint.Kind.HEAD_COIL)
            .map(HeadPoint::position)
            .toList();
    Map<Integer, Vec3> model = digitised.size() < FEWEST_COILS ? seen : pair(seen, digitised);
    Map<Integer, List<Vec3>> places = new TreeMap<>();
    for (CoilTracker.Frame frame : frames) {
      fit(good(frame), model)
          .ifPresent(
              map ->
                  good(frame)
                      .forEach(
                          (coil, p) ->
                              places
                                  .computeIfAbsent(coil, c -> new ArrayList<>())
                                  .add(map.apply(p))));
    }
    Map<Integer, Vec3> refined = new TreeMap<>();
    places.forEach((coil, list) -> refined.put(coil, median(list)));
    return frames.stream()
        .flatMap(
            f -> fit(good(f), refined).map(map -> new Located(f.span(), map, goodness(f))).stream())
        .toList();
  }

  /** One mean position for each run of frames in which the head stays still. */
  static List<HeadPosition> positions(List<Located> frames, double rateHz) {
    List<HeadPosition> positions = new ArrayList<>();
    for (int from = 0, to = 0; from < frames.size(); from = to) {
      Affine start = frames.get(from).deviceToHead();
      while (to < frames.size() && shift(start, frames.get(to).deviceToHead()) < STILL) {
        to++;
      }
      List<Located> run = frames.subList(from, to);
      positions.add(
          new HeadPosition(
              run.get(0).span().from() / rateHz,
              HeadTrack.mean(
                  run.stream().map(f -> new HeadTrack.Stay(f.span(), f.deviceToHead())).toList()),
              run.stream().mapToDouble(Located::goodness).average().orElseThrow()));
    }
    return positions;
  }

  /** About the most that the scalp moves against the helmet between two positions. */
  private static double shift(Affine a, Affine b) {
    Affine change = a.then(b.inverse());
    return change.shift().norm() + 0.08 * change.angle();
  }

  /** The rigid fit, without the worst coils while one lies too far from its place. */
  private static Optional<Affine> fit(Map<Integer, Vec3> found, Map<Integer, Vec3> model) {
    List<Vec3> from = new ArrayList<>();
    List<Vec3> to = new ArrayList<>();
    found.forEach(
        (coil, place) -> {
          Vec3 target = model.get(coil);
          if (target != null) {
            from.add(place);
            to.add(target);
          }
        });
    while (from.size() >= FEWEST_COILS) {
      Affine map = Rigid.fit(from, to);
      if (misfit(from, to) < WORST_MISFIT) {
        return Optional.of(map);
      }
      if (from.size() == FEWEST_COILS) {
        break;
      }
      int worst =
          IntStream.range(0, from.size())
              .boxed()
              .min(Comparator.comparingDouble(i -> misfit(without(from, i), without(to, i))))
              .orElseThrow();
      from.remove(worst);
      to.remove(worst);
    }
    return Optional.empty();
  }

  private static double misfit(List<Vec3> from, List<Vec3> to) {
    Affine map = Rigid.fit(from, to);
    return IntStream.range(0, from.size())
        .mapToDouble(i -> map.apply(from.get(i)).distance(to.get(i)))
        .max()
        .orElseThrow();
  }

  private static List<Vec3> without(List<Vec3> points, int index) {
    return Indices.select(points, i -> i != index);
  }

  /** Coils are digitised in any order: pairs each with a point, the nearest pairs first. */
  private static Map<Integer, Vec3> pair(Map<Integer, Vec3> seen, List<Vec3> digitised) {
    record Pair(int coil, Vec3 point, double distance) {}
    List<Pair> pairs = new ArrayList<>();
    seen.forEach((coil, p) -> digitised.forEach(d -> pairs.add(new Pair(coil, d, p.distance(d)))));
    pairs.sort(Comparator.comparingDouble(Pair::distance));
    Map<Integer, Vec3> model = new TreeMap<>();
    for (Pair pair : pairs) {
      if (!model.containsValue(pair.point())) {
        model.putIfAbsent(pair.coil(), pair.point());
      }
    }
    return model;
  }

  private static Map<Integer, Vec3> good(CoilTracker.Frame frame) {
    Map<Integer, Vec3> good = new TreeMap<>();
    for (int coil = 0; coil < frame.coils().size(); coil++) {
      if (frame.coils().get(coil).good()) {
        good.put(coil, frame.coils().get(coil).position());
      }
    }
    return good;
  }

  private static double goodness(CoilTracker.Frame frame) {
    return frame.coils().stream()
        .filter(CoilLocator.Fit::good)
        .mapToDouble(CoilLocator.Fit::goodness)
        .average()
        .orElse(0);
  }

  private static Vec3 median(List<Vec3> points) {
    double[][] axes = Dense.transpose(points.stream().map(Vec3::toArray).toArray(double[][]::new));
    return new Vec3(Vectors.median(axes[0]), Vectors.median(axes[1]), Vectors.median(axes[2]));
  }
}
