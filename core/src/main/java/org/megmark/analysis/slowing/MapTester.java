package org.megmark.analysis.slowing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.base.Protocol;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.glm.GroupDifference;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.FreedmanLane;
import org.megmark.stats.resampling.PermutedMaps;
import org.megmark.stats.tfce.Tfce;
import org.megmark.stats.tfce.TfceInference;

/** Tests maps by TFCE of signed t, with the exponents E = 1 and H = 2 of Wiesman et al. (2022). */
final class MapTester {
  /** The family-wise level of a single map. */
  static final double ALPHA = 0.05;

  private final Locations locations;
  private final BandZScores zScores;
  private final Tfce tfce;
  private final int rounds;

  MapTester(Locations locations, BandZScores zScores, int rounds) {
    this.locations = locations;
    this.zScores = zScores;
    this.rounds = rounds;
    tfce = new Tfce(locations.graph(), 1, 2);
  }

  int rounds() {
    return rounds;
  }

  /** The index on a term among cases; null when the term cannot be tested. */
  @Nullable MapTest ofTerm(
      CaseMaps cases, double[] term, DesignMatrix others, double alpha, Seed seed) {
    if (!others.canTest(term)) {
      return null;
    }
    try (FreedmanLane model = FreedmanLane.ofTerm(cases.filled(), term, others)) {
      return test(cases, model, alpha, seed);
    }
  }

  /** The subgroup, or its product with a score, among cases; null when that cannot be tested. */
  @Nullable MapTest ofSubgroups(
      CaseMaps cases, double[] term, DesignMatrix others, Protocol protocol, Seed seed) {
    if (!others.canTest(term)) {
      return null;
    }
    try (GroupDifference model =
        GroupDifference.of(
            cases.filled(), term, cases.subgroup(), others, protocol == Protocol.STRICT)) {
      return test(cases.people(), model, seed);
    }
  }

  MapTest test(People people, GroupDifference model, Seed seed) {
    return test(
        people.size(),
        model.degreesOfFreedom(),
        model.t(),
        model.schemes(people.resampling(), seed),
        ALPHA);
  }

  MapTest test(CaseMaps cases, FreedmanLane model, double alpha, Seed seed) {
    PermutedMaps maps = model.rounds(cases.people().resampling(), seed);
    return test(cases.size(), model.degreesOfFreedom(), model.t(), List.of(maps), alpha);
  }

  MapTest test(int n, int df, double[] t, List<PermutedMaps> maps, double alpha) {
    TfceInference inference = TfceInference.run(tfce, t, rounds, maps);
    double[] p = inference.p();
    List<MapTest.Peak> clusters =
        inference.clusters(tfce.graph(), t, alpha).stream()
            .map(cluster -> peak(cluster[0], t, p, cluster.length))
            .toList();
    MapTest.Peak peak = clusters.isEmpty() ? peak(inference.peak(), t, p, 0) : clusters.get(0);
    return new MapTest(
        n,
        df,
        alpha,
        peak.pFwe(),
        clusters.stream().mapToInt(MapTest.Peak::size).sum(),
        peak,
        clusters,
        masked(t),
        masked(p));
  }

  private MapTest.Peak peak(int at, double[] t, double[] p, int size) {
    return new MapTest.Peak(
        at,
        locations.names().get(at),
        locations.region(at),
        locations.positionMm(at),
        t[at],
        p[at],
        size);
  }

  private double[] masked(double[] map) {
    return Vectors.of(map.length, at -> zScores.isDefined(at) ? map[at] : Double.NaN);
  }
}
