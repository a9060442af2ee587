package org.megmark.report.fusion;

import static java.util.Objects.requireNonNull;
import static org.megmark.report.PredictionFigures.percent;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.fusion.FusionOptions;
import org.megmark.analysis.fusion.FusionResult;
import org.megmark.analysis.fusion.FusionResult.Comparison;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Protocol;
import org.megmark.base.Text;
import org.megmark.learn.nonlinear.Forest;
import org.megmark.learn.nonlinear.Perceptron;
import org.megmark.numeric.Vectors;
import org.megmark.report.PredictionFigures;
import org.megmark.report.Presenter;
import org.megmark.report.References;
import org.megmark.report.page.Chart;
import org.megmark.report.page.Section;
import org.megmark.table.Rows;

/**
 * The report's section for a {@code fusion} analysis: its finding, figures, tables and methods
 * text.
 */
@Internal
public final class FusionPresenter implements Presenter<FusionOptions, FusionResult> {
  private static final int MOST_DOTS = 200;
  private static final int BINS = 24;

  @Override
  public void present(FusionOptions options, FusionResult result, Cohort cohort, Section section) {
    String bestInput =
        Collections.max(
            options.inputs(),
            Comparator.comparingDouble(input -> at(result.balancedAccuracy(), input)));
    List<String> stages = options.stages().stream().map(FusionOptions.Stage::label).toList();
    // The last stage against each input and stage before it, as the paper's figures have them.
    List<Comparison> main =
        result.comparisons().stream()
            .filter(pair -> stages.isEmpty() || pair.a().equals(stages.get(stages.size() - 1)))
            .toList();
    section
        .title("Combining modalities")
        .finding(
            finding(
                result,
                bestInput,
                options.inputs().size() > 1 && !stages.isEmpty() ? main : List.of(),
                cohort.people()));
    Map<String, double[]> accuracies =
        Grouping.each(
            result.balancedAccuracy().keySet(),
            model -> Arrays.stream(percents(result, model)).limit(MOST_DOTS).toArray());
    section
        .figure(
            "Held-out balanced accuracy, one dot for each repeat"
                + (result.repeats() > MOST_DOTS ? " of the first " + MOST_DOTS : "")
                + ". The spread comes from the choice of folds; another cohort would differ by"
                + " more.",
            Chart.distributions("Balanced accuracy (%)", accuracies)
                .horizontal(50, "chance")
                .height(380))
        .figure("ROC curves of held-out people, averaged over splits.", roc(result));
    models(result, section);
    if (!result.comparisons().isEmpty()) {
      differences(
          result,
          Stream.concat(main.stream(), result.without().values().stream()).toList(),
          section);
    }
    methods(options, result, section);
    FusionAdditions.present(options, result, section);
  }

  private static String finding(
      FusionResult result, String bestInput, List<Comparison> main, People people) {
    String model = result.headline();
    double[] interval = interval(result, model);
    String accuracy =
        Text.format(
            "In held-out people, %s %s with a balanced accuracy of %s (%s)",
            model.equals(bestInput) ? model : model + " fusion",
            PredictionFigures.tells(people, interval),
            percent(at(result.balancedAccuracy(), model)),
            PredictionFigures.interval(range(interval), interval));
    return accuracy
        + main.stream()
            .filter(pair -> pair.b().equals(bestInput))
            .findFirst()
            .map(
                pair ->
                    Text.format(
                        ", against %s for the best single input, %s. The difference is %+.1f points (95%% interval %s, %s), %s.",
                        percent(at(result.balancedAccuracy(), bestInput)),
                        bestInput,
                        100 * pair.difference(),
                        PredictionFigures.range(Vectors.scale(pair.differenceCi(), 100), 1),
                        Text.pEquals(pair.p()),
                        verdict(pair)))
            .orElse(".");
  }

  private static double[] interval(FusionResult result, String model) {
    return requireNonNull(result.balancedAccuracyCi().get(model));
  }

  private static String range(double[] interval) {
    return percent(interval[0]) + " to " + percent(interval[1]);
  }

  /**
   * By the test over people: fusion can win every repeat by luck, since they share their people.
   */
  private static String verdict(Comparison pair) {
    if (pair.p() < 0.05) {
      return pair.difference() > 0 ? "a significant gain" : "a significant loss";
    }
    return "which does not show that fusion is better";
  }

  private static Chart roc(FusionResult result) {
    Chart chart = PredictionFigures.rocAxes();
    result.bySplit().forEach((model, splits) -> PredictionFigures.addRoc(chart, model, splits));
    return chart;
  }

  private static void models(FusionResult result, Section section) {
    Rows<String> table =
        Rows.of(result.balancedAccuracy().keySet())
            .with("Model", model -> model)
            .with("Balanced accuracy", model -> percent(at(result.balancedAccuracy(), model)))
            .with("95% interval", model -> range(interval(result, model)))
            .with("SD over repeats", model -> percent(at(result.balancedAccuracySd(), model)))
            .with("AUC", model -> Text.fixed(at(result.auc(), model), 2))
            .with("Lambda", result.lambda()::get)
            .with("Weight in late fusion", result.weights()::get);
    section.table(
        Text.format(
            "Held-out figures for %d people (%d cases). Early fusion joins the features,"
                + " intermediate their similarities (kernels) and late the inputs' scores. Lambda"
                + " is the regularisation, from 0 to 1.",
            result.n(), result.nCase()),
        table.build());
  }

  private static void differences(FusionResult result, List<Comparison> shown, Section section) {
    Map<String, double[]> rows = new LinkedHashMap<>();
    shown.forEach(
        pair ->
            rows.put(
                name(pair),
                Vectors.scale(PredictionFigures.row(pair.difference(), pair.differenceCi()), 100)));
    Rows<Comparison> table =
        Rows.of(result.everyComparison())
            .with("Comparison", FusionPresenter::name)
            .with(
                "Difference in points",
                pair -> PredictionFigures.points(pair.difference(), pair.differenceCi()))
            .with("p", pair -> Text.p(pair.p()))
            .with("Repeats better", pair -> percent(pair.shareBetter()));
    section
        .figure(
            "Paired differences, with 95% intervals that allow for the overlap of the training"
                + " sets.",
            PredictionFigures.intervals("Difference in balanced accuracy (points)", rows)
                .vertical(0, "")
                .wide())
        .folded(
            "Every comparison",
            folded -> {
              folded.table(
                  "Paired differences with 95% intervals; the p-values are not corrected. The share"
                      + " of repeats, in which a tie counts half, is no p-value: all repeats use"
                      + " the same people.",
                  table.build());
              shown.forEach(
                  pair -> folded.figure(name(pair) + ", by repeat.", histogram(result, pair)));
            });
  }

  private static Chart histogram(FusionResult result, Comparison pair) {
    double[] differences = Vectors.minus(percents(result, pair.a()), percents(result, pair.b()));
    double reach = Math.ceil(Arrays.stream(differences).map(Math::abs).max().orElse(0) + 0.01);
    return Chart.of("Difference in balanced accuracy (points)", "Repeats")
        .histogram("", differences, -reach, reach, BINS)
        .vertical(0, "")
        .height(220);
  }

  private static void methods(FusionOptions options, FusionResult result, Section section) {
    boolean paper = options.protocol() == Protocol.PAPER;
    List<String> split = options.inputs().stream().filter(options::splits).toList();
    List<String> tuned =
        result.lambda().keySet().stream()
            .filter(name -> !options.givenLambdas().containsKey(name))
            .toList();
    String learner =
        switch (options.learner()) {
          case EASYMKL -> "";
          case KNN -> "nearest neighbours (k the odd number nearest the root of the training size)";
          case FOREST -> "a random forest of " + Forest.TREES + " trees";
          case MLP -> "a neural network with " + Perceptron.UNITS + " hidden units";
        };
    section
        .method(
            Text.format(
                    "Linear kernels of %s were classified and combined by EasyMKL, in %d-fold"
                        + " cross-validation with balanced training sets, repeated %s on splits"
                        + " shared by all models.",
                    Text.and(options.inputs()),
                    options.folds(),
                    Text.count(result.repeats(), "time", "times"))
                + (split.isEmpty()
                    ? ""
                    : " Each column of " + Text.and(split) + " had its own kernel.")
                + (options.pca() == null
                    ? ""
                    : " Features were reduced to the principal components that held "
                        + percent(options.pca())
                        + " of the training variance.")
                + (learner.isEmpty()
                    ? ""
                    : " Single inputs and early fusion used " + learner + " instead.")
                + (paper
                    ? " As in the paper, features and kernels were scaled separately in the"
                        + " training and the test set, and late fusion was trained on in-sample"
                        + " scores."
                    : " Features and kernels were scaled by the training set alone, the threshold"
                        + " lay midway between the classes, and late fusion was trained on"
                        + " held-out scores within the training set.")
                + (tuned.isEmpty()
                    ? ""
                    : " Lambda for "
                        + Text.and(tuned)
                        + " was tuned by inner cross-validation"
                        + (paper ? " once, averaged and fixed." : " in each training set."))
                + " Differences were tested with Nadeau and Bengio's corrected t-test.")
        .cite(
            "Vaghari D, Kabir E, Henson RN (2022). Late combination shows that MEG adds to MRI in"
                + " classifying MCI versus controls. NeuroImage 252:119054.")
        .cite(
            "Aiolli F, Donini M (2015). EasyMKL: a scalable multiple kernel learning algorithm."
                + " Neurocomputing 169:215-224.")
        .cite(References.NADEAU);
  }

  private static String name(Comparison pair) {
    return pair.a() + " − " + pair.b();
  }

  private static double[] percents(FusionResult result, String model) {
    return Vectors.scale(requireNonNull(result.byRepeat().get(model)), 100);
  }

  private static double at(Map<String, Double> values, String name) {
    return values.getOrDefault(name, Double.NaN);
  }
}
