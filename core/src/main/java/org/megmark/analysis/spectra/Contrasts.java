package org.megmark.analysis.spectra;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.megmark.base.Protocol;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Graph;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.SensorLayout;
import org.megmark.stats.PValues;
import org.megmark.stats.glm.GroupDifference;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.GroupBootstrap;
import org.megmark.stats.resampling.Resampling;
import org.megmark.stats.tfce.GroupClusters;

/**
 * Group contrasts of a measure by frequency, and by sensor and frequency, with TFCE tests and
 * bootstrap intervals. All measures share their draws.
 */
final class Contrasts {

  private final SpectraOptions options;
  private final SpectraSample sample;
  private final Seed permutations;
  private final Resampling plan;
  private final double[] hz;
  private final Graph grid;
  private final GroupBootstrap bootstrap;

  Contrasts(SpectraOptions options, SpectraSample sample, Seed seed) {
    this.options = options;
    this.sample = sample;
    permutations = seed.child("permutations");
    plan = sample.people().resampling();
    hz = sample.frequencies();
    grid = SensorLayout.of(sample.sensors()).neighbours().times(sample.frequencyGraph());
    bootstrap =
        new GroupBootstrap(
            sample.groups(), sample.covariates(), plan, options.draws(), seed.child("bootstrap"));
  }

  /** Compares values of [person][sensor, frequency]. */
  Contrast compare(double[][] values) {
    double[][] means = Arrays.stream(values).map(this::sensorMean).toArray(double[][]::new);
    double[] group = sample.groups().indicator();
    boolean studentise =
        options.protocol() == Protocol.STRICT
            && Stream.of(means, values)
                .anyMatch(
                    own -> GroupDifference.needsStudentising(own, group, sample.covariates()));
    GroupClusters line;
    GroupClusters map;
    double[] p;
    try (GroupDifference ofMeans =
            new GroupDifference(means, group, sample.covariates(), studentise);
        GroupDifference ofAll =
            new GroupDifference(values, group, sample.covariates(), studentise)) {
      line = clusters(ofMeans, sample.frequencyGraph());
      map = clusters(ofAll, grid);
      p = ofMeans.p(plan, options.draws(), permutations);
    }
    GroupBootstrap.Intervals ci =
        bootstrap.intervals(means, 0.95, options.protocol() == Protocol.STRICT);
    double[][] adjusted = adjusted(means, line.difference());
    return new Contrast(
        line.difference(),
        ci.low(),
        ci.high(),
        p,
        line.tfce().p(),
        line.t(),
        studentise,
        line.tfce().scores(),
        curve(adjusted, true),
        curve(adjusted, false),
        line.clusters(options.alpha()).stream()
            .map(nodes -> range(line, ci, nodes))
            .sorted(Comparator.comparingDouble(Contrast.Range::fromHz))
            .toList(),
        map.clusters(options.alpha()).stream().map(nodes -> cluster(map, nodes)).toList(),
        new Contrast.Maps(
            NdArray.of(means),
            bySensor(map.difference()),
            bySensor(map.t()),
            bySensor(map.tfce().scores()),
            bySensor(map.tfce().p())));
  }

  private GroupClusters clusters(GroupDifference model, Graph graph) {
    return GroupClusters.of(
        graph,
        model.t(),
        model.differences(),
        options.permutations(),
        model.schemes(plan, permutations));
  }

  private double[] sensorMean(double[] values) {
    double[] mean = new double[hz.length];
    for (int i = 0; i < values.length; i++) {
      mean[i % hz.length] += values[i];
    }
    return Vectors.scale(mean, 1.0 / sample.channels());
  }

  private NdArray bySensor(double[] values) {
    return NdArray.wrap(values, sample.channels(), hz.length);
  }

  /** Each value, [frequency][person], as it would be at the cohort's mean covariates. */
  private double[][] adjusted(double[][] means, double[] difference) {
    double[] group = Vectors.centered(sample.groups().indicator());
    DesignMatrix model = sample.covariates().with("group", group);
    double[][] columns = Dense.transpose(means);
    for (int f = 0; f < columns.length; f++) {
      double level = Vectors.mean(columns[f]);
      columns[f] = Arrays.stream(model.residuals(columns[f])).map(rest -> level + rest).toArray();
      Vectors.addTo(columns[f], difference[f], group);
    }
    return columns;
  }

  private Contrast.Curve curve(double[][] columns, boolean cases) {
    int[] members = sample.groups().members(cases);
    double reach = PValues.criticalT(members.length - 1) / Math.sqrt(members.length);
    Contrast.Curve curve =
        new Contrast.Curve(new double[hz.length], new double[hz.length], new double[hz.length]);
    for (int f = 0; f < hz.length; f++) {
      double[] values = Vectors.pick(columns[f], members);
      curve.mean()[f] = Vectors.mean(values);
      curve.ciLow()[f] = curve.mean()[f] - reach * Vectors.sd(values);
      curve.ciHigh()[f] = curve.mean()[f] + reach * Vectors.sd(values);
    }
    return curve;
  }

  private Contrast.Range range(GroupClusters test, GroupBootstrap.Intervals ci, int[] nodes) {
    int peak = nodes[0];
    IntSummaryStatistics span = Arrays.stream(nodes).summaryStatistics();
    return new Contrast.Range(
        hz[span.getMin()],
        hz[span.getMax()],
        hz[peak],
        test.difference()[peak],
        ci.low()[peak],
        ci.high()[peak],
        test.t()[peak],
        test.tfce().p()[peak]);
  }

  private Contrast.Cluster cluster(GroupClusters test, int[] nodes) {
    int peak = nodes[0];
    List<String> names = sample.set().locations();
    IntSummaryStatistics span =
        Arrays.stream(nodes).map(node -> node % hz.length).summaryStatistics();
    return new Contrast.Cluster(
        hz[span.getMin()],
        hz[span.getMax()],
        Arrays.stream(nodes)
            .map(node -> node / hz.length)
            .distinct()
            .sorted()
            .mapToObj(names::get)
            .toList(),
        nodes.length,
        names.get(peak / hz.length),
        hz[peak % hz.length],
        test.difference()[peak],
        test.t()[peak],
        test.tfce().p()[peak]);
  }
}
