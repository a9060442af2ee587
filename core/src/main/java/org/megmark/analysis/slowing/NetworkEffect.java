package org.megmark.analysis.slowing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.base.Internal;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Moments;
import org.megmark.stats.mixed.MixedModel;

/**
 * One network's share in the association with pathology. The mixed model, with networks nested in
 * people, is fitted without that network, and compared with models that lack as many random
 * vertices from outside it.
 *
 * @param deltaAic the AIC without the network less the mean AIC of those models
 * @param deltaAicLow the 2.5th percentile of that difference over the draws
 * @param deltaAicHigh its 97.5th
 * @param slopeWithout the slope on pathology without the network
 * @param slopeRandom the mean slope of the other models
 */
@Internal
public record NetworkEffect(
    int vertices,
    double deltaAic,
    double deltaAicLow,
    double deltaAicHigh,
    double slopeWithout,
    double slopeRandom) {
  /** Yeo's networks by their numbers in FreeSurfer's annotation. */
  private static final List<String> NAMES =
      List.of(
          "visual",
          "somatomotor",
          "dorsal attention",
          "ventral attention",
          "limbic",
          "frontoparietal",
          "default");

  static @Nullable Map<String, NetworkEffect> of(
      SlowingContext context, PathologyMaps maps, Brain brain) {
    Map<String, int[]> networks =
        brain.atlas(Brain.YEO).map(atlas -> networks(atlas, maps)).orElse(Map.of());
    if (networks.size() < 3) {
      context.notTested(
          "Networks were not compared: that needs label/lh."
              + Brain.YEO
              + ".annot and its right twin in the template, and maps that cover three networks.");
      return null;
    }
    Models models = new Models(maps, List.copyOf(networks.values()));
    Map<String, NetworkEffect> effects = new LinkedHashMap<>();
    int index = 0;
    int draws = context.options().networkDraws();
    Seed seed = context.seed().child("pathology");
    for (String name : networks.keySet()) {
      NetworkEffect effect = models.leaveOut(index++, draws, seed.child(name));
      if (Double.isNaN(effect.deltaAic)) {
        context.notTested(
            "The network " + name + " leaves too little of the cortex to be compared with.");
      }
      effects.put(name, effect);
    }
    return effects;
  }

  /** Both sides together, at the vertices that everyone has, so that all fits have equal rows. */
  private static Map<String, int[]> networks(Parcellation atlas, PathologyMaps maps) {
    List<String> names =
        atlas.names().stream().map(name -> name.substring(name.indexOf('.') + 1)).toList();
    int[] complete =
        IntStream.range(0, maps.values().get(0).length)
            .filter(at -> atlas.labels()[at] >= 0)
            .filter(at -> maps.values().stream().allMatch(map -> Double.isFinite(map[at])))
            .toArray();
    Map<String, int[]> networks = new LinkedHashMap<>();
    for (String name : new LinkedHashSet<>(names)) {
      int[] members =
          Arrays.stream(complete)
              .filter(at -> names.get(atlas.labels()[at]).equals(name))
              .toArray();
      if (members.length > 0) {
        networks.put(
            name.matches("7Networks_[1-7]")
                ? NAMES.get(name.charAt(name.length() - 1) - '1')
                : name,
            members);
      }
    }
    return networks;
  }

  /** Fits the model with vertices taken out of each case's moments. */
  private static final class Models {
    private final List<int[]> networks;
    private final List<double[][]> columns = new ArrayList<>();
    private final List<List<Moments>> whole = new ArrayList<>();
    private final DesignMatrix covariates;

    Models(PathologyMaps maps, List<int[]> networks) {
      this.networks = networks;
      covariates = maps.cases().covariates();
      for (int i = 0; i < covariates.rows(); i++) {
        double[][] pair = {maps.values().get(i), maps.cases().posi().get(i)};
        columns.add(pair);
        whole.add(networks.stream().map(members -> Moments.of(pair, members)).toList());
      }
    }

    NetworkEffect leaveOut(int network, int draws, Seed seed) {
      int size = networks.get(network).length;
      int[] outside =
          IntStream.range(0, networks.size())
              .filter(other -> other != network)
              .flatMap(other -> Arrays.stream(networks.get(other)))
              .toArray();
      Fit own = without(networks.get(network));
      List<Fit> others =
          Parallel.map(
              draws,
              draw -> {
                int[] order = outside.clone();
                seed.child(draw).draws().shuffle(order);
                return size > order.length ? Fit.NONE : without(Arrays.copyOf(order, size));
              });
      double[] deltas = others.stream().mapToDouble(other -> own.aic - other.aic).toArray();
      return new NetworkEffect(
          size,
          Vectors.mean(deltas),
          Vectors.quantile(deltas, 0.025),
          Vectors.quantile(deltas, 0.975),
          own.slope,
          Vectors.mean(others.stream().mapToDouble(Fit::slope).toArray()));
    }

    private Fit without(int[] vertices) {
      BitSet gone = new BitSet();
      Arrays.stream(vertices).forEach(gone::set);
      List<int[]> parts =
          networks.stream()
              .map(members -> Arrays.stream(members).filter(gone::get).toArray())
              .toList();
      List<List<Moments>> groups = new ArrayList<>();
      for (int i = 0; i < covariates.rows(); i++) {
        List<Moments> cells = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
          Moments rest = whole.get(i).get(k).without(Moments.of(columns.get(i), parts.get(k)));
          cells.add(PathologyMaps.model(rest, covariates.row(i), 1));
        }
        groups.add(cells);
      }
      return MixedModel.fitNested(groups, MixedModel.Criterion.ML)
          .map(model -> new Fit(model.aic(), model.terms().get(0).estimate()))
          .orElse(Fit.NONE);
    }
  }

  private record Fit(double aic, double slope) {
    static final Fit NONE = new Fit(Double.NaN, Double.NaN);
  }
}
