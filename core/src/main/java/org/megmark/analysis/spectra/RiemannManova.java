package org.megmark.analysis.spectra;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.megmark.base.Caution;
import org.megmark.base.Names;
import org.megmark.base.Protocol;
import org.megmark.base.Text;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Spd;
import org.megmark.recipe.FeatureInfo;
import org.megmark.stats.PValues;
import org.megmark.stats.glm.GroupDifference;
import org.megmark.stats.linear.DistanceManova;
import org.megmark.stats.resampling.Resampling;

/**
 * The Riemannian MANOVA: two groups of matrices compared by their affine-invariant distances, one
 * frequency at a time.
 */
final class RiemannManova {
  /** About what Maxwell filtering leaves. */
  private static final int MOST_DIMENSIONS = 65;

  private final SpectraOptions options;
  private final SpectraSample sample;
  private final List<Caution> cautions;
  private final DistanceManova manova;
  private final int rank;
  private final double mostInflation;

  RiemannManova(SpectraOptions options, SpectraSample sample, Seed seed, List<Caution> cautions) {
    this.options = options;
    this.sample = sample;
    this.cautions = cautions;
    boolean strict = options.protocol() == Protocol.STRICT;
    Resampling plan = sample.people().resampling();
    manova =
        new DistanceManova(
            sample.groups(),
            sample.covariates(),
            strict ? plan.within(sample.covariates().levels()) : plan,
            options.permutations(),
            seed.child("permutations"));
    mostInflation = strict ? GroupDifference.MOST_INFLATION : Double.POSITIVE_INFINITY;
    int lowest =
        sample.people().ids().stream()
            .flatMap(id -> sample.set().info(id).stream())
            .mapToInt(FeatureInfo::rank)
            .reduce(sample.channels(), Math::min);
    Integer asked = options.rank();
    rank =
        Math.max(
            1,
            asked == null ? Math.min(lowest, MOST_DIMENSIONS) : Math.min(asked, sample.channels()));
    if (asked != null && asked > lowest) {
      cautions.add(
          Caution.check(
              "rank-above-data",
              Text.format(
                  "rank is %d, but the lowest rank of anyone's data is %d. The MANOVA keeps %d"
                      + " dimensions, and may respond to differences in cleaning.",
                  asked, lowest, rank)));
    }
  }

  /** Tests a measure, and hands each frequency's matrices to a second reader on the way. */
  SpectraResult.Manova test(Measure measure, ObjIntConsumer<List<double[][]>> reader) {
    int dimensions = measure == Measure.DWPLI ? Math.min(rank, options.dwpliRank()) : rank;
    double[] f = new double[sample.kept().length];
    double[] p = new double[f.length];
    Set<String> faulty = new LinkedHashSet<>();
    for (int k = 0; k < f.length; k++) {
      List<double[][]> matrices = sample.matrices(measure, k);
      reader.accept(matrices, k);
      List<double[][]> definite = definite(prepared(measure, matrices), dimensions);
      List<String> failed = sample.people().idsWhere(i -> !Spd.isPositiveDefinite(definite.get(i)));
      faulty.addAll(failed);
      DistanceManova.PseudoF outcome =
          failed.isEmpty()
              ? manova.test(Spd.squaredDistances(definite), mostInflation)
              : new DistanceManova.PseudoF(Double.NaN, Double.NaN);
      f[k] = outcome.f();
      p[k] = outcome.p();
    }
    if (!faulty.isEmpty()) {
      cautions.add(
          Caution.check(
                  "not-tested",
                  Text.format(
                      "The MANOVA of %s has no value at %s, where the matrix of %s is not positive definite"
                          + " even after shrinkage.",
                      measure.label(),
                      Text.count(
                          Arrays.stream(p).filter(Double::isNaN).count(),
                          "frequency",
                          "frequencies"),
                      Names.list(faulty)))
              .aboutPeople(List.copyOf(faulty)));
    }
    return new SpectraResult.Manova(dimensions, f, p, PValues.fdr(p));
  }

  private static List<double[][]> prepared(Measure measure, List<double[][]> matrices) {
    if (measure == Measure.DWPLI) {
      return Parallel.map(matrices.size(), i -> Spd.nearestSemidefinite(matrices.get(i)));
    }
    return matrices;
  }

  private List<double[][]> definite(List<double[][]> matrices, int dimensions) {
    double[][] basis = Spd.subspace(Spd.arithmeticMean(matrices), dimensions);
    return Parallel.map(
        matrices.size(), i -> Spd.shrink(Spd.project(basis, matrices.get(i)), options.shrinkage()));
  }
}
