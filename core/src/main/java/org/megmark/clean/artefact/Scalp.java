package org.megmark.clean.artefact;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelReferences;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Header;

/**
 * The electrodes of some EEG channels, by their place relative to the eyes. Potentials are measured
 * from the back of the head, so that a pattern reads the same under any reference or bipolar chain.
 */
final class Scalp {
  /** In degrees from Fpz: Fp lies at 18, the AF row from 22 to 36, the F row from 45 to 54. */
  private static final double POLE = 24;

  private static final double BEFORE_F_ROW = 40;
  private static final double AFTER_F_ROW = 60;
  private static final double BEHIND = 78;
  private static final double BACK = 110;
  private static final Vec3 FPZ = new Vec3(0, 1, 0);

  private final List<Site> sites;
  private final double frontmost;

  /**
   * An electrode.
   *
   * @param weights of the channels, which give its potential
   * @param measured false where it is interpolated
   */
  record Site(Vec3 direction, double[] weights, boolean measured) {
    double degrees() {
      return Electrodes.degrees(direction, FPZ);
    }

    /** -1 on the left, 0 near the midline and 1 on the right. */
    int side() {
      return Math.abs(direction.x()) < 0.1 ? 0 : (int) Math.signum(direction.x());
    }

    boolean isFrontalRow() {
      return degrees() > BEFORE_F_ROW && degrees() <= AFTER_F_ROW;
    }

    boolean isBehind() {
      return degrees() >= BEHIND;
    }

    boolean isBack() {
      return degrees() >= BACK;
    }

    /** Beside an eye, as F7 and F8 are. */
    boolean isLateral() {
      return degrees() > 32 && degrees() < 68 && direction.z() < 0.3 && side() != 0;
    }
  }

  private Scalp(List<Site> sites) {
    // On the cheeks a blink has the other sign.
    this.sites =
        sites.stream().filter(site -> site.isBehind() || site.direction().z() > -0.3).toList();
    frontmost =
        this.sites.stream().filter(Site::measured).mapToDouble(Site::degrees).min().orElse(180);
  }

  /** Empty unless there are electrodes with positions at the front and at the back. */
  static Optional<Scalp> of(Header channels, IntPredicate measured) {
    ChannelReferences references = ChannelReferences.of(channels);
    int count = channels.channels().size();
    List<Site> sites = new ArrayList<>();
    if (references.isBipolar()) {
      chains(references, count)
          .forEach((name, weights) -> sites.add(new Site(direction(name), weights, true)));
    } else {
      List<Optional<Vec3>> directions = Electrodes.directions(channels.channels());
      for (int c : Indices.where(count, c -> directions.get(c).isPresent())) {
        sites.add(
            new Site(
                directions.get(c).orElseThrow(),
                Vectors.of(count, k -> k == c ? 1 : 0),
                measured.test(c)));
      }
    }
    return Optional.of(new Scalp(sites))
        .filter(scalp -> scalp.frontmost <= AFTER_F_ROW && scalp.has(Site::isBack));
  }

  /** Adds up the pairs of each chain from its rearmost electrode, if that lies at the back. */
  private static Map<String, double[]> chains(ChannelReferences pairs, int count) {
    int[] usable =
        Indices.where(
            count, c -> !Electrodes.pair(pairs.electrode(c) + "-" + pairs.reference(c)).isEmpty());
    List<String> roots =
        Arrays.stream(usable)
            .boxed()
            .flatMap(c -> Stream.of(pairs.electrode(c), pairs.reference(c)))
            .filter(name -> Electrodes.degrees(direction(name), FPZ) >= BACK)
            .sorted(
                Comparator.comparingDouble((String name) -> direction(name).y())
                    .thenComparing(name -> name))
            .toList();
    Map<String, double[]> known = new LinkedHashMap<>();
    Deque<String> waiting = new ArrayDeque<>();
    for (String root : roots) {
      if (known.putIfAbsent(root, new double[count]) == null) {
        waiting.add(root);
      }
      while (!waiting.isEmpty()) {
        String from = waiting.remove();
        for (int c : usable) {
          int sign = pairs.reference(c).equals(from) ? 1 : pairs.electrode(c).equals(from) ? -1 : 0;
          String to = sign > 0 ? pairs.electrode(c) : pairs.reference(c);
          if (sign != 0 && !known.containsKey(to)) {
            double[] weights = requireNonNull(known.get(from)).clone();
            weights[c] += sign;
            known.put(to, weights);
            waiting.add(to);
          }
        }
      }
    }
    return known;
  }

  private static Vec3 direction(String name) {
    return Electrodes.position(name).orElseThrow().minus(Electrodes.CENTRE).unit();
  }

  /** The measured electrodes that are nearest to the eyes: Fp, else the AF row, else the F row. */
  boolean isFront(Site site) {
    return site.measured()
        && site.degrees()
            <= (frontmost <= POLE ? POLE : reachesPole() ? BEFORE_F_ROW : AFTER_F_ROW);
  }

  /** Whether any electrode is measured in front of the F row. */
  boolean reachesPole() {
    return frontmost <= BEFORE_F_ROW;
  }

  /** The usual size of a blink at the front electrodes, as a share of its size at Fp. */
  double blinkShare() {
    return frontmost <= POLE ? 1 : reachesPole() ? 0.7 : 0.4;
  }

  boolean has(Predicate<Site> where) {
    return sites.stream().anyMatch(where);
  }

  /** A pattern's potentials at some electrodes, less their median at the back. */
  double[] potentials(double[] pattern, Predicate<Site> where) {
    double zero = Vectors.median(stored(pattern, Site::isBack));
    return Arrays.stream(stored(pattern, where)).map(value -> value - zero).toArray();
  }

  private double[] stored(double[] pattern, Predicate<Site> where) {
    return sites.stream()
        .filter(where)
        .mapToDouble(site -> Vectors.dot(site.weights(), pattern))
        .toArray();
  }

  /** The weights of the channels that give the mean of some electrodes less the mean of others. */
  double[] contrast(Predicate<Site> plus, Predicate<Site> minus) {
    return Vectors.minus(mean(plus), mean(minus));
  }

  private double[] mean(Predicate<Site> where) {
    List<Site> chosen = sites.stream().filter(where).toList();
    double[] weights = new double[sites.get(0).weights().length];
    chosen.forEach(site -> Vectors.addTo(weights, 1.0 / chosen.size(), site.weights()));
    return weights;
  }

  /** Whether a channel records from behind the frontal rows alone. */
  boolean isBehind(int channel) {
    Predicate<Site> uses = site -> site.weights()[channel] != 0;
    return has(uses.and(Site::isBehind));
  }
}
