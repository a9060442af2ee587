package org.megmark.analysis.stacking;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.analysis.Appraisals;
import org.megmark.analysis.Chance;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.stacking.StackingResult.HeldOut;
import org.megmark.analysis.stacking.StackingResult.InputResult;
import org.megmark.analysis.stacking.StackingResult.SiteResult;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Protocol;
import org.megmark.learn.appraisal.Appraisal;
import org.megmark.learn.appraisal.Appraiser;
import org.megmark.learn.appraisal.SampleSize;
import org.megmark.learn.appraisal.Weight;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.stack.InputSpec;
import org.megmark.learn.stack.StackValidation.SplitResult;
import org.megmark.learn.validation.CrossValidation;
import org.megmark.learn.validation.HeldOutAuc;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.Predictions;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Observations;
import org.megmark.stats.resampling.Split;

/** Gathers the splits of a stacking analysis into its result. */
final class StackingSummary {
  private final People people;
  private final Dataset data;
  private final CrossValidation<SplitResult> validation;
  private final Predictions stack;

  private final StackingOptions options;

  StackingSummary(
      People people,
      Dataset data,
      CrossValidation<SplitResult> validation,
      StackingOptions options) {
    this.options = options;
    this.people = people;
    this.data = data;
    this.validation = validation;
    stack = new Predictions(validation.pooled(SplitResult::probabilities), data.classes());
  }

  StackingResult result(List<Caution> cautions) {
    int count = data.inputs().size();
    HeldOut held =
        new HeldOut(
            people,
            validation.perRow(validation.splits().stream().mapToDouble(Split::fold).toArray()),
            stack.scores(),
            validation.perRow(validation.bySplit(split -> split.combiner().prevalence())),
            new double[count][][]);
    StackingResult.BySplit bySplit =
        new StackingResult.BySplit(
            validation.splits(),
            aucs(SplitResult::probabilities),
            Dense.rows(count, k -> aucs(split -> split.alone()[k])),
            Dense.rows(count, k -> validation.bySplit(split -> split.importance()[k])));
    Arrays.setAll(held.alone(), k -> validation.pooled(split -> split.alone()[k]));
    Metrics.Rates rates = stack.rates(held.thresholds());
    List<String> names = data.inputs().stream().map(InputSpec::name).toList();
    HeldOutAuc auc = auc(stack, IntStream.range(0, data.size()).toArray(), held);
    Chance.of("The stack", "AUC", auc.interval()).ifPresent(cautions::add);
    Predictions baseline =
        BaselineData.load(people, options.baseline(), cautions)
            .map(columns -> columns.heldOut(validation.splits()))
            .orElse(null);
    Appraisal appraisal =
        Appraisals.of(
            people,
            new Appraiser(stack, held.thresholds(), data.observations(), validation.folds()),
            options.baseline(),
            baseline);
    return new StackingResult(
        data.observations().people(),
        data.people(true),
        auc.auc(),
        auc.interval(),
        stack.auc(),
        rates.balancedAccuracy(),
        rates.sensitivity(),
        appraisal.accuracy().sensitivityCi(),
        rates.specificity(),
        appraisal.accuracy().specificityCi(),
        stack.brier(),
        appraisal.accuracy().brierCi(),
        Vectors.mean(Vectors.finite(bySplit.auc())),
        Vectors.sd(Vectors.finite(bySplit.auc())),
        Grouping.zip(names, k -> input(k, held, bySplit)),
        sites(),
        appraisal.calibration(),
        appraisal.netBenefit(),
        appraisal.subgroups(),
        appraisal.baseline(),
        weights(),
        SampleSize.of(stack, data.observations().people(), data.parameters()),
        baseline,
        held,
        bySplit,
        List.copyOf(cautions));
  }

  private List<Weight> weights() {
    double[][] bySplit = Dense.rows(validation.results(), split -> split.combiner().coefficients());
    return InputSpec.weights(
        data.inputs(), Vectors.of(List.of(Dense.transpose(bySplit)), Vectors::mean));
  }

  /** Of some rows; within the folds where those are sites. */
  private HeldOutAuc auc(Predictions all, int[] rows, HeldOut held) {
    Observations observations = data.observations().pick(rows);
    return options.validation() == StackingOptions.Validation.SITE
        ? HeldOutAuc.withinSites(
            all.pick(rows),
            observations,
            Arrays.stream(rows).map(row -> (int) held.folds()[0][row]).toArray())
        : HeldOutAuc.of(all.pick(rows), observations, validation.folds());
  }

  private double[] aucs(Function<SplitResult, double[]> scores) {
    return validation.bySplit(scores, data.classes(), Metrics::auc);
  }

  private InputResult input(int input, HeldOut held, StackingResult.BySplit bySplit) {
    Metrics.CorrectedTest test = validation.correctedTest(bySplit.importance()[input]);
    Map<Double, Long> chosen =
        validation.results().stream()
            .collect(
                Collectors.groupingBy(
                    o -> o.shrinkages()[input], TreeMap::new, Collectors.counting()));
    int[] having = data.having(input);
    HeldOutAuc alone = auc(new Predictions(held.alone()[input], data.classes()), having, held);
    return new InputResult(
        data.observations().people(having),
        alone.auc(),
        alone.interval(),
        Vectors.mean(Vectors.finite(bySplit.alone()[input])),
        Vectors.sd(Vectors.finite(bySplit.alone()[input])),
        test.mean(),
        options.protocol() == Protocol.PAPER
            ? new double[] {test.low(), test.high()}
            : test.ofSquare(data.observations().people()),
        test.p(),
        Collections.max(chosen.entrySet(), Map.Entry.comparingByValue()).getKey());
  }

  private Map<String, SiteResult> sites() {
    Map<String, SiteResult> sites = new LinkedHashMap<>();
    if (people.siteColumn() != null) {
      Levels levels = Levels.of(people.column("site", people.siteColumn()));
      for (int s = 0; s < levels.names().size(); s++) {
        int site = s;
        int[] rows = Indices.where(data.size(), i -> levels.codes()[i] == site);
        Predictions own = stack.pick(rows);
        Dataset there = data.pick(rows);
        sites.put(
            levels.names().get(s),
            new SiteResult(
                there.observations().people(), there.people(true), own.auc(), own.brier()));
      }
    }
    return sites;
  }
}
