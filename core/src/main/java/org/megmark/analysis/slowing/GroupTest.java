package org.megmark.analysis.slowing;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.FreedmanLane;
import org.megmark.stats.PValues;
import org.megmark.stats.Rounds;

/** Whether the cases are slowed: on average over the locations, and at each. */
record GroupTest(double t, @Nullable Integer df, double p, @Nullable MapTest map) {
  /** Permutes who is a case and who a control. */
  static GroupTest byRelabelling(
      Deviations deviations, double[] isCase, Predictors covariates, MapTester tester, Seed seed) {
    if (!covariates.canTest(isCase)) {
      return new GroupTest(Double.NaN, null, Double.NaN, null);
    }
    try (Relabelling model = new Relabelling(deviations, isCase, covariates)) {
      double[] overall = new double[tester.rounds()];
      Rounds rounds =
          (from, to, receiver) -> {
            List<Relabelling.Outcome> outcomes =
                model.outcomes(
                    IntStream.range(from, to)
                        .mapToObj(round -> seed.child(round).draws().permutation(isCase.length))
                        .toList());
            for (int i = 0; i < outcomes.size(); i++) {
              overall[from + i] = Math.abs(outcomes.get(i).overall());
              receiver.accept(outcomes.get(i).t());
            }
          };
      Relabelling.Outcome observed = model.observed();
      int df = model.degreesOfFreedom();
      MapTest map = tester.test(isCase.length, df, observed.t(), rounds, MapTester.ALPHA);
      return new GroupTest(
          observed.overall(), df, PValues.ofDraws(Math.abs(observed.overall()), overall), map);
    }
  }

  /**
   * The paper's: the cases against zero, by Student's t for the mean and sign flips for the map.
   */
  static GroupTest againstZero(Cases cases, MapTester tester, Seed seed) {
    double[] means = cases.means();
    int n = means.length;
    double t = Vectors.mean(means) / Vectors.sd(means) * Math.sqrt(n);
    MapTest map = null;
    if (n >= cases.covariates().size() + 2) {
      try (FreedmanLane model = FreedmanLane.ofMean(cases.filled(), cases.covariates().matrix())) {
        map =
            tester.test(
                n, model.degreesOfFreedom(), model.t(), model.rounds(seed), MapTester.ALPHA);
      }
    }
    return new GroupTest(t, n - 1, PValues.ofT(t, n - 1), map);
  }
}
