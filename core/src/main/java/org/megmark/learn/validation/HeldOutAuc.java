package org.megmark.learn.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.stats.PValues;
import org.megmark.stats.resampling.Observations;

/**
 * A cross-validated AUC with its 95% interval, for the mean AUC that models trained on cohorts like
 * this one have in new people.
 *
 * <p>The interval is Newcombe's score interval (2006, method 5), which keeps its width at 0 and 1,
 * on the number of people. Each person also helps to train everyone else's model. For a linear
 * score of which the share v is noise from training, that multiplies the variance by (1 + v)^2 (1 -
 * v / 2), which runs from 1 to 2. Held-out scores of a useless model can fall far below chance,
 * though the model is no worse than chance in new people, so the interval always reaches up to 0.5.
 */
@Internal
public record HeldOutAuc(double auc, double[] interval) {
  private static final int HALVINGS = 60;

  /** People who are compared with each other. */
  record Stratum(double cases, double controls) {
    double pairs() {
      return cases * controls;
    }

    double variance(double auc) {
      double half = (cases + controls) / 2;
      return auc
          * (1 - auc)
          * (1 + (half - 1) * ((1 - auc) / (2 - auc) + auc / (1 + auc)))
          / pairs();
    }
  }

  /** Of everyone together, from repeats of so many folds. */
  public static HeldOutAuc of(Predictions held, Observations observations, int folds) {
    double auc = held.auc();
    double noise = noiseShare(held, folds);
    return new HeldOutAuc(
        auc,
        interval(
            auc,
            List.of(stratum(held.classes(), observations)),
            Math.pow(1 + noise, 2) * (1 - noise / 2) * unevenness(held)));
  }

  /**
   * The sites' own AUCs, weighted by their pairs of a case and a control. Nobody is compared with
   * someone whom another model scored. NaN if no site has both groups.
   */
  public static HeldOutAuc withinSites(Predictions held, Observations observations, int[] site) {
    List<Stratum> strata = new ArrayList<>();
    double wins = 0;
    for (int code : Arrays.stream(site).distinct().toArray()) {
      int[] rows = Indices.where(site.length, row -> site[row] == code);
      Predictions own = held.pick(rows);
      if (!Double.isNaN(own.auc())) {
        Stratum stratum = stratum(own.classes(), observations.pick(rows));
        strata.add(stratum);
        wins += stratum.pairs() * own.auc();
      }
    }
    double auc = wins / strata.stream().mapToDouble(Stratum::pairs).sum();
    // One fit for each site does not show how much of a score is noise, so all of it may be.
    return new HeldOutAuc(auc, interval(auc, strata, 2));
  }

  /** The interval of a frozen model's AUC in new people, which may lie wholly below chance. */
  public static double[] ofFrozen(Predictions held, Observations observations) {
    return scoreInterval(held.auc(), List.of(stratum(held.classes(), observations)), 1);
  }

  static double[] interval(double auc, List<Stratum> strata, double inflation) {
    double[] ends = scoreInterval(auc, strata, inflation);
    return new double[] {ends[0], Math.max(0.5, ends[1])};
  }

  private static double[] scoreInterval(double auc, List<Stratum> strata, double inflation) {
    double pairs = strata.stream().mapToDouble(Stratum::pairs).sum();
    double[] ends = {auc, auc};
    for (int side = 0; side < 2; side++) {
      double outside = side;
      for (int step = 0; step < HALVINGS; step++) {
        double t = (ends[side] + outside) / 2;
        double variance =
            strata.stream()
                .mapToDouble(own -> Math.pow(own.pairs() / pairs, 2) * own.variance(t))
                .sum();
        if (Math.abs(auc - t) <= Metrics.Z95 * Math.sqrt(inflation * variance)) {
          ends[side] = t;
        } else {
          outside = t;
        }
      }
    }
    return ends;
  }

  private static Stratum stratum(Classes classes, Observations observations) {
    return new Stratum(
        observations.effectivePeople(classes.members(true)),
        observations.effectivePeople(classes.members(false)));
  }

  /**
   * The jackknife variance of a person's rank over training cohorts, as a share of the ranks'
   * variance within a group. One repeat does not show it, and gives 1.
   */
  private static double noiseShare(Predictions held, int folds) {
    double[][] scores = held.scores();
    if (scores.length < 2
        || Arrays.stream(scores).anyMatch(row -> Double.isNaN(Vectors.sum(row)))) {
      return 1;
    }
    double[][] ranks = Dense.mapRows(scores, HeldOutAuc::ranks);
    double between = Vectors.mean(Vectors.of(List.of(Dense.transpose(ranks)), Vectors::variance));
    double within = 0;
    for (boolean cases : new boolean[] {true, false}) {
      int[] members = held.classes().members(cases);
      within +=
          Vectors.mean(
                  Vectors.of(List.of(ranks), own -> Vectors.variance(Vectors.pick(own, members))))
              * members.length
              / ranks[0].length;
    }
    double share = (folds - 1) * between / within;
    return share < 1 ? share : 1;
  }

  /**
   * Newcombe's variance takes both groups' placements, each person's share of won pairs, to vary
   * alike. This is by how much DeLong's exceeds that where the smaller group's vary more.
   */
  private static double unevenness(Predictions held) {
    boolean[] isCase = held.classes().isCase();
    double[] spreads = new double[2];
    for (double[] scores : held.scores()) {
      for (int side = 0; side < 2; side++) {
        double[] own = Metrics.sorted(scores, isCase, side == 1);
        double[] others = Metrics.sorted(scores, isCase, side == 0);
        spreads[side] +=
            Vectors.variance(
                Vectors.of(
                    own.length, i -> (double) PValues.reaching(others, own[i]) / others.length));
      }
    }
    double factor =
        2
            * (spreads[1] * held.classes().controls() + spreads[0] * held.classes().cases())
            / (Vectors.sum(spreads) * isCase.length);
    return factor > 1 + 1e-12 ? factor : 1;
  }

  private static double[] ranks(double[] scores) {
    double[] rising = Arrays.stream(scores).sorted().toArray();
    return Vectors.of(scores.length, i -> scores.length - PValues.reaching(rising, scores[i]));
  }
}
