package org.megmark.analysis.fusion;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.megmark.analysis.Chance;
import org.megmark.analysis.People;
import org.megmark.analysis.fusion.FusionOptions.Stage;
import org.megmark.analysis.fusion.FusionResult.Comparison;
import org.megmark.analysis.fusion.SplitModels.SplitResult;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.validation.CrossValidation;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.PValues;
import org.megmark.stats.resampling.Split;
import org.megmark.table.Column;
import org.megmark.table.Table;

/** Gathers the splits of a fusion analysis, repeat by repeat, into its result. */
final class FusionSummary {
  /** The table of predictions stops here; 1,000 repeats would fill 400,000 rows. */
  static final int REPEATS_LISTED = 100;

  private final FusionOptions options;
  private final People people;
  private final CrossValidation<SplitResult> validation;
  private final List<SplitResult> results;
  private final int repeats;
  private final List<Split> listed;
  private final Map<String, double[]> bySplit = new LinkedHashMap<>();

  FusionSummary(FusionOptions options, People people, CrossValidation<SplitResult> validation) {
    this.options = options;
    this.people = people;
    this.validation = validation;
    results = validation.results();
    repeats = results.size() / options.folds();
    listed = validation.splits().subList(0, Math.min(repeats, REPEATS_LISTED) * options.folds());
    for (String model : results.get(0).scores().keySet()) {
      bySplit.put(
          model,
          figures(model, (scores, tested) -> Metrics.rates(scores, tested, 0).balancedAccuracy()));
    }
  }

  FusionResult result(List<Caution> cautions) {
    List<String> models =
        Stream.of(
                options.inputs().stream(),
                options.stages().stream()
                    .filter(stage -> !options.baseline().isEmpty())
                    .map(stage -> Combination.baseline(options, stage).name()),
                options.stages().stream().map(Stage::label))
            .flatMap(names -> names)
            .distinct()
            .toList();
    List<Comparison> comparisons = new ArrayList<>();
    for (int a = 1; a < models.size(); a++) {
      for (int b = 0; b < a; b++) {
        comparisons.add(compare(models.get(a), models.get(b)));
      }
    }

    List<String> dropped =
        options.inputs().stream()
            .filter(input -> bySplit.containsKey(SplitModels.without(input)))
            .toList();
    String headline = headline();
    Chance.of("The model “" + headline + "”", "balanced accuracy", interval(headline))
        .ifPresent(cautions::add);
    return new FusionResult(
        people.observations().people(),
        people.observations().people(people.classes().members(true)),
        repeats,
        Grouping.each(models, model -> Vectors.mean(byRepeat(model))),
        Grouping.each(models, this::interval),
        Grouping.each(models, model -> Vectors.sd(byRepeat(model))),
        Grouping.each(models, model -> Vectors.mean(figures(model, Metrics::auc))),
        meanLambdas(results),
        Grouping.each(results.get(0).weights().keySet(), this::meanWeight),
        comparisons,
        Grouping.each(dropped, input -> compare(Stage.LATE.label(), SplitModels.without(input))),
        added(),
        headline,
        Grouping.each(bySplit.keySet(), this::byRepeat),
        Grouping.each(models, this::listedScores),
        predictions(models),
        List.copyOf(cautions));
  }

  /** The mean lambda of each input and stage, to the four decimals of the paper's. */
  static Map<String, Double> meanLambdas(List<SplitResult> results) {
    Map<String, Double> means = new LinkedHashMap<>();
    for (String name : results.get(0).lambdas().keySet()) {
      Stream<Double> used =
          results.stream().flatMap(o -> requireNonNull(o.lambdas().get(name)).stream());
      means.put(name, Math.rint(1e4 * used.mapToDouble(v -> v).average().orElseThrow()) / 1e4);
    }
    return means;
  }

  private String headline() {
    List<String> inputs = options.inputs();
    return inputs.size() > 1 && !options.stages().isEmpty()
        ? options.stages().get(options.stages().size() - 1).label()
        : inputs.get(Indices.best(inputs.size(), k -> Vectors.mean(byRepeat(inputs.get(k)))));
  }

  private double[] interval(String model) {
    return validation.accuracyInterval(
        requireNonNull(bySplit.get(model)), people.classes(), people.observations());
  }

  private double meanWeight(String input) {
    return Vectors.mean(validation.bySplit(split -> requireNonNull(split.weights().get(input))));
  }

  private Map<String, Map<String, Addition>> added() {
    Map<String, Map<String, Addition>> added = new LinkedHashMap<>();
    for (Stage stage : options.baseline().isEmpty() ? List.<Stage>of() : options.stages()) {
      String baseline = Combination.baseline(options, stage).name();
      Map<String, Combination> models =
          Combination.additions(options.inputs(), options.baseline(), stage);
      List<Comparison> gains =
          models.values().stream().map(model -> compare(model.name(), baseline)).toList();
      double[] adjusted = PValues.fdr(gains.stream().mapToDouble(Comparison::p).toArray());
      Map<String, Addition> byInput = new LinkedHashMap<>();
      for (String input : models.keySet()) {
        Comparison gain = gains.get(byInput.size());
        double[] accuracies = byRepeat(gain.a());
        byInput.put(
            input,
            new Addition(
                gain.a(),
                baseline,
                Vectors.mean(accuracies),
                Vectors.sd(accuracies),
                gain.difference(),
                gain.differenceCi(),
                gain.p(),
                adjusted[byInput.size()],
                gain.shareBetter()));
      }
      added.put(stage.label(), byInput);
    }
    return added;
  }

  private Comparison compare(String a, String b) {
    double[] differences =
        Vectors.minus(requireNonNull(bySplit.get(a)), requireNonNull(bySplit.get(b)));
    Metrics.CorrectedTest test =
        validation.balancedTest(differences, people.classes(), people.observations());
    double p = test.mean() == 0 ? 1 : 2 * Math.min(test.p(), 1 - test.p());
    return new Comparison(
        a,
        b,
        test.mean(),
        new double[] {test.low(), test.high()},
        p,
        Metrics.shareAboveZero(foldMeans(differences)));
  }

  private double[] figures(String model, ToDoubleBiFunction<double[], boolean[]> figure) {
    return validation.bySplit(o -> requireNonNull(o.scores().get(model)), people.classes(), figure);
  }

  private double[] byRepeat(String model) {
    return foldMeans(requireNonNull(bySplit.get(model)));
  }

  private double[] foldMeans(double[] values) {
    int folds = options.folds();
    return Vectors.of(
        repeats, r -> Vectors.mean(Arrays.copyOfRange(values, r * folds, (r + 1) * folds)));
  }

  private Predictions[] listedScores(String model) {
    Predictions[] splits = new Predictions[listed.size()];
    for (int k = 0; k < splits.length; k++) {
      double[][] scores = {requireNonNull(results.get(k).scores().get(model))};
      splits[k] = new Predictions(scores, people.classes().pick(listed.get(k).test()));
    }
    return splits;
  }

  private Table predictions(List<String> models) {
    Table.Builder table = Table.builder("participant_id", "repeat", "fold", "is_case");
    int[] isCase = people.classes().codes();
    for (Split split : listed) {
      for (int row : split.test()) {
        table.row(people.ids().get(row), split.repeat() + 1, split.fold() + 1, isCase[row]);
      }
    }
    List<Column> columns = new ArrayList<>(table.build().columns());
    for (String model : models) {
      List<double[]> scores =
          Arrays.stream(listedScores(model)).map(split -> split.scores()[0]).toList();
      columns.add(Column.of("score_" + model, FeatureRows.join(scores)));
    }
    return new Table(columns);
  }
}
