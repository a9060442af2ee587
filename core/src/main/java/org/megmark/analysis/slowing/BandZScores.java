package org.megmark.analysis.slowing;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Band;

/**
 * Everyone's relative band power as z-scores against the controls, and the slowing index from them.
 */
final class BandZScores {
  private static final double NEGLIGIBLE = 1e-12;

  private final List<Band> bands;
  private final Posi posi;

  /** By person, [band][location]. */
  private final List<double[][]> power;

  private final int[] controls;
  private final double[][] means;
  private final double[][] sds;
  private final boolean[] defined;

  BandZScores(FeatureSet set, People people) {
    bands = set.bands();
    posi = Posi.over(bands);
    power =
        Parallel.map(
            people.size(),
            i -> Dense.transpose(set.read(people.ids().get(i), "relative_power").toRows()));

    controls = people.classes().members(false);
    int size = set.locations().size();
    means = new double[bands.size()][size];
    sds = new double[bands.size()][size];
    defined = new boolean[size];
    double[] all = new double[power.size()];
    for (int at = 0; at < size; at++) {
      defined[at] = true;
      for (int band = 0; band < bands.size(); band++) {
        for (int person = 0; person < all.length; person++) {
          all[person] = power.get(person)[band][at];
        }
        double[] norm = Vectors.pick(all, controls);
        means[band][at] = Vectors.mean(norm);
        sds[band][at] = Vectors.sd(norm);
        defined[at] &=
            Double.isFinite(Vectors.sum(all))
                && sds[band][at] > NEGLIGIBLE * Math.abs(means[band][at]);
      }
    }
  }

  List<Band> bands() {
    return bands;
  }

  int size() {
    return defined.length;
  }

  double weight(int band) {
    return posi.weight(band);
  }

  /** Whether everyone has a value here, and the controls vary in every band. */
  boolean isDefined(int location) {
    return defined[location];
  }

  /** [band][location]. */
  double[][] power(int person) {
    return power.get(person);
  }

  double[] controlMean(int band) {
    return means[band];
  }

  /** The z-score of a band's power; NaN where the index is not defined. */
  double z(double value, int band, int location) {
    return defined[location] ? (value - means[band][location]) / sds[band][location] : Double.NaN;
  }

  /** The z-scores at one location, [person][band], from some people's power. */
  double[][] z(List<double[][]> some, int location) {
    return Dense.rows(some.size(), i -> z(some.get(i), location));
  }

  private double[] z(double[][] own, int location) {
    return Vectors.of(own.length, band -> z(own[band][location], band, location));
  }

  int controls() {
    return controls.length;
  }

  /**
   * The map of the index from someone's power, [band][location], had the k-th control not been
   * recorded. Of two controls the standard deviation stays.
   */
  Function<double[][], double[]> posiWithout(int k) {
    int m = controls.length;
    double[][] centres = new double[bands.size()][size()];
    double[][] gains = new double[bands.size()][size()];
    for (int band = 0; band < bands.size(); band++) {
      for (int at = 0; at < size(); at++) {
        double gap = power(controls[k])[band][at] - means[band][at];
        double variance = sds[band][at] * sds[band][at];
        centres[band][at] = means[band][at] - gap / (m - 1);
        gains[band][at] =
            weight(band)
                / Math.sqrt(
                    m == 2 ? variance : ((m - 1) * variance - gap * gap * m / (m - 1)) / (m - 2));
      }
    }
    return own -> {
      double[] map = new double[size()];
      for (int band = 0; band < own.length; band++) {
        for (int at = 0; at < map.length; at++) {
          map[at] += gains[band][at] * (own[band][at] - centres[band][at]);
        }
      }
      return map;
    };
  }

  /** A person's map of the index. */
  double[] posi(int person) {
    return IntStream.range(0, size()).mapToDouble(at -> posi.of(z(power(person), at))).toArray();
  }
}
