package org.megmark.analysis.slowing;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;
import org.megmark.stats.glm.GroupDifference;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.FreedmanLane;
import org.megmark.stats.resampling.PermutedMaps;
import org.megmark.stats.resampling.Resampling;

/** The test of slowing in the cases: of the mean index over the locations, and of its map. */
record GroupTest(
    double t, @Nullable Integer df, double p, @Nullable MapTest map, boolean studentised) {
  /** Permutes who is a case and who a control, unless the smaller group varies more. */
  static GroupTest byRelabelling(
      BandZScores zScores, People people, DesignMatrix covariates, MapTester tester, Seed seed) {
    double[] isCase = people.classes().indicator();
    Resampling plan = people.resampling();
    if (!covariates.canTest(isCase)) {
      return new GroupTest(Double.NaN, null, Double.NaN, null, false);
    }
    List<double[]> posi = Parallel.map(isCase.length, zScores::posi);
    double[][] maps = CaseMaps.filled(posi);
    double[][] means = Dense.rows(posi, map -> new double[] {Vectors.finiteMean(map)});
    if (Stream.of(means, maps)
        .anyMatch(own -> GroupDifference.needsStudentising(own, isCase, covariates))) {
      try (GroupDifference mean = new GroupDifference(means, isCase, covariates, true);
          GroupDifference map = new GroupDifference(maps, isCase, covariates, true)) {
        return new GroupTest(
            mean.t()[0],
            mean.degreesOfFreedom(),
            mean.p(plan, tester.rounds(), seed)[0],
            tester.test(people, map, seed),
            true);
      }
    }
    try (IndexPermutations model = new IndexPermutations(zScores, isCase, covariates)) {
      double[] overall = new double[tester.rounds()];
      PermutedMaps rounds =
          (from, to, receiver) -> {
            List<IndexPermutations.Statistics> statistics =
                model.statistics(
                    IntStream.range(from, to)
                        .mapToObj(round -> plan.permutation(seed, round))
                        .toList());
            for (int i = 0; i < statistics.size(); i++) {
              overall[from + i] = Math.abs(statistics.get(i).overall());
              receiver.accept(statistics.get(i).t());
            }
          };
      IndexPermutations.Statistics observed = model.observed();
      int df = model.degreesOfFreedom();
      MapTest map = tester.test(isCase.length, df, observed.t(), List.of(rounds), MapTester.ALPHA);
      return new GroupTest(
          observed.overall(),
          df,
          PValues.ofDraws(Math.abs(observed.overall()), overall),
          map,
          false);
    }
  }

  /**
   * The paper's: the cases against zero, by Student's t for the mean and sign flips for the map.
   */
  static GroupTest againstZero(CaseMaps cases, MapTester tester, Seed seed) {
    double[] means = cases.means();
    int n = means.length;
    double t = Vectors.mean(means) / Vectors.sd(means) * Math.sqrt(n);
    MapTest map = null;
    if (cases.covariates().degreesOfFreedom() > 0) {
      try (FreedmanLane model = FreedmanLane.ofMean(cases.filled(), cases.covariates())) {
        map = tester.test(cases, model, MapTester.ALPHA, seed);
      }
    }
    return new GroupTest(t, n - 1, PValues.ofT(t, n - 1), map, false);
  }
}
