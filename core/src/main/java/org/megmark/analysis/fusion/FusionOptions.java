package org.megmark.analysis.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.Names;
import org.megmark.base.Protocol;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;

/** The keys of a {@code fusion} analysis. */
@Internal
public record FusionOptions(
    @Key(
            value =
                "Columns, feature sets or their arrays, such as [\"mri\","
                    + " \"meg.covariance.gamma1\"]; each is one kernel.",
            required = true)
        List<String> inputs,
    @Key(
            "The inputs that get one kernel for each column, such as a table of confounds; true is"
                + " all of them.")
        Object split,
    @Key(
            "Those of the inputs, such as MRI or the confounds, to which each other input is added"
                + " in turn.")
        List<String> baseline,
    @Key(
            value = "The number of cross-validation folds.",
            range = {2, 100_000})
        int folds,
    @Key(
            value =
                "How often cross-validation is repeated; unset, 1000 for EasyMKL at fixed lambdas, and"
                    + " else 20.",
            range = {1, 100_000})
        @Nullable Integer repeats,
    @Key(
            "EasyMKL's lambda, above 0 and at most 1: one number, or a table by input name, early,"
                + " intermediate and late. What is unset is tuned.")
        @Nullable Object lambda,
    @Key(
            "The share of each input's variance that principal components keep, such as 0.95;"
                + " unset, no PCA.")
        @Nullable Double pca,
    @Key(
            "The classifier for each input and for early fusion: \"easymkl\", \"knn\", \"forest\""
                + " or \"mlp\".")
        Learner learner,
    @Key("Which of \"early\", \"intermediate\" and \"late\" fusion to compute.") List<Stage> stages,
    @Key(
            value = "Every so many wavelet frequencies are used.",
            range = {1, 10_000})
        int frequencyStep,
    @Key(
            value =
                "An input with more features than this enters through one kernel for all folds, centred"
                    + " but not scaled feature by feature.",
            range = {1, 1_000_000_000})
        int scaleUpTo,
    @Key("\"strict\", or \"paper\" for the procedure of Vaghari et al. (2022).")
        Protocol protocol) {

  public static final FusionOptions DEFAULTS =
      new FusionOptions(
          List.of(),
          List.of(),
          List.of(),
          5,
          null,
          null,
          null,
          Learner.EASYMKL,
          List.of(Stage.values()),
          4,
          50_000,
          Protocol.STRICT);

  /** The classifiers of the first level. */
  public enum Learner {
    EASYMKL,
    KNN,
    FOREST,
    MLP
  }

  /** What is joined: features, kernels or scores. */
  public enum Stage {
    EARLY,
    INTERMEDIATE,
    LATE;

    /** As in settings and results. */
    public String label() {
      return Settings.label(this);
    }
  }

  public FusionOptions {
    stages = stages.stream().distinct().sorted().toList();
    SettingException.check(
        pca == null || (pca > 0 && pca <= 1),
        "pca",
        pca,
        "a share above 0 and at most 1, such as 0.95");
    List<String> labels = Arrays.stream(Stage.values()).map(Stage::label).toList();
    SettingException.check(
        Collections.disjoint(inputs, labels),
        "inputs",
        inputs,
        "free of the names early, intermediate and late, which the results use");
    for (String name : names(split, inputs)) {
      requireAmong("split", name, inputs);
    }
    baseline = baseline.stream().distinct().toList();
    for (String name : baseline) {
      requireAmong("baseline", name, inputs);
    }
    SettingException.check(
        baseline.isEmpty() || (baseline.size() < inputs.size() && !stages.isEmpty()),
        "baseline",
        baseline,
        "fewer than all the inputs, with at least one stage to fuse them in");
    if (lambda instanceof Map<?, ?> table) {
      List<String> models = new ArrayList<>(inputs);
      models.addAll(labels);
      for (Stage stage : stages) {
        Combination.additions(inputs, baseline, stage)
            .values()
            .forEach(added -> models.add(added.name()));
      }
      flatten("", table)
          .forEach(
              (name, value) -> {
                requireAmong("lambda", name, models);
                checkLambda("lambda." + name, value);
              });
    } else if (lambda != null) {
      checkLambda("lambda", lambda);
    }
  }

  /** Whether an input gets one kernel for each column. */
  public boolean splits(String input) {
    return names(split, inputs).contains(input);
  }

  /** The lambdas that are set, by input or stage. */
  public Map<String, Double> givenLambdas() {
    Map<String, Double> given = new LinkedHashMap<>();
    if (lambda instanceof Map<?, ?> table) {
      flatten("", table).forEach((name, value) -> given.put(name, ((Number) value).doubleValue()));
    } else if (lambda instanceof Number all) {
      Stream.concat(inputs.stream(), Arrays.stream(Stage.values()).map(Stage::label))
          .forEach(name -> given.put(name, all.doubleValue()));
    }
    return given;
  }

  private static List<String> names(Object split, List<String> inputs) {
    if (split instanceof Boolean all) {
      return all ? inputs : List.of();
    }
    return split instanceof List<?> list
        ? list.stream().map(String::valueOf).toList()
        : List.of(split.toString());
  }

  /** TOML reads an unquoted meg.variance as a table inside a table. */
  private static Map<String, Object> flatten(String prefix, Map<?, ?> table) {
    Map<String, Object> flat = new LinkedHashMap<>();
    table.forEach(
        (name, value) ->
            flat.putAll(
                value instanceof Map<?, ?> inner
                    ? flatten(prefix + name + ".", inner)
                    : Map.of(prefix + name, value)));
    return flat;
  }

  private static void requireAmong(String key, String name, List<String> valid) {
    if (!valid.contains(name)) {
      throw new SettingException(
          key,
          key + " names \"" + name + "\", which is not among the inputs",
          Names.suggest(name, valid));
    }
  }

  private static void checkLambda(String key, Object value) {
    SettingException.check(
        value instanceof Number number && number.doubleValue() >= 1e-4 && number.doubleValue() <= 1,
        key,
        value,
        "a number from 0.0001 to 1");
  }
}
