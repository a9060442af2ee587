package org.megmark.analysis.risk;

import java.util.Arrays;
import java.util.List;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.base.SettingException;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.SensorLayout;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Term;
import org.megmark.stats.tfce.GroupClusters;

/** A term that is the mean over a cluster, which is found anew in any set of training people. */
final class ClusterTerm {
  static final double ALPHA = 0.05;

  private final FeatureSet set;
  private final double[] hz;
  private final Graph graph;
  private final double[][] maps;
  private final String key;
  private final List<String> adjust;

  /** Everyone's mean over the cluster, and what the cluster is. */
  record Found(double[] values, RiskResult.Cluster cluster) {}

  /** For maps, [person][sensor, frequency], of the cohort's people. */
  ClusterTerm(TermSource source, Cohort cohort, double[][] maps) {
    this.maps = maps;
    set = cohort.features(source.input().set());
    hz = Vectors.pick(set.frequencies(), source.frequencies(set));
    graph = SensorLayout.of(set.sensors()).neighbours().times(Graph.chain(hz.length));
    People people = cohort.people();
    key = source.key() + ".adjust";
    adjust = source.term().adjust();
    Covariates.requireApart(Covariates.of(people, key, adjust), key, people.classes());
  }

  /** The cluster of the training people. A node that any of them lacks stays out of the test. */
  Found find(People people, int[] train, int permutations, Seed seed) {
    double[] means = new double[graph.size()];
    for (int person : train) {
      Vectors.addTo(means, 1.0 / train.length, maps[person]);
    }
    if (Arrays.stream(means).allMatch(Double::isNaN)) {
      throw new SettingException(
          "terms",
          "no frequency of the cluster's range has a value for everyone",
          "widen the range, or leave out the shortest recordings");
    }
    double[][] values =
        Dense.rows(
            train.length,
            i ->
                Vectors.of(
                    means.length, node -> Double.isNaN(means[node]) ? 0 : maps[train[i]][node]));
    People training = people.pick(train);
    DesignMatrix covariates = covariates(people, train);
    GroupClusters test =
        GroupClusters.run(
            values,
            training.classes(),
            covariates,
            graph,
            training.resampling(),
            permutations,
            seed);
    int[] nodes = test.strongestCluster(ALPHA);
    double[] term = Vectors.of(maps.length, person -> mean(maps[person], nodes, means));
    return new Found(term, describe(test, nodes));
  }

  /** A map's mean over some nodes, a missing one counting as the training mean. */
  private static double mean(double[] map, int[] nodes, double[] means) {
    return Arrays.stream(nodes).mapToDouble(k -> Double.isNaN(map[k]) ? means[k] : map[k]).sum()
        / nodes.length;
  }

  /**
   * A fold can hold out all of a small site, or the few who keep a site apart from the group. A
   * covariate that then adds nothing, or leaves nothing to test, is dropped in that fold.
   */
  private DesignMatrix covariates(People people, int[] train) {
    double[] isCase = people.classes().pick(train).indicator();
    DesignMatrix kept = DesignMatrix.intercept(train.length);
    for (Term term : Covariates.of(people, key, adjust).terms()) {
      for (int k = 0; k < term.width(); k++) {
        DesignMatrix wider = kept.with(term.label(k), Vectors.pick(term.columns().get(k), train));
        kept = wider.canTest(isCase) ? wider : kept;
      }
    }
    return kept;
  }

  private RiskResult.Cluster describe(GroupClusters test, int[] nodes) {
    int[] frequencies =
        Arrays.stream(nodes).map(node -> node % hz.length).distinct().sorted().toArray();
    double[] shares = new double[set.locations().size()];
    Arrays.stream(nodes).forEach(node -> shares[node / hz.length] += 1.0 / frequencies.length);
    return new RiskResult.Cluster(
        test.isSignificant(ALPHA),
        test.tfce().p()[test.tfce().peak()],
        test.t()[nodes[0]] > 0,
        hz[frequencies[0]],
        hz[frequencies[frequencies.length - 1]],
        Indices.select(set.locations(), c -> shares[c] > 0),
        set.sensors(),
        shares);
  }
}
