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
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.stacking.StackingResult.HeldOut;
import org.megmark.analysis.stacking.StackingResult.InputResult;
import org.megmark.analysis.stacking.StackingResult.SiteResult;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.stack.StackValidation.Outcome;
import org.megmark.learn.validation.Folds;
import org.megmark.learn.validation.Metrics;
import org.megmark.learn.validation.Split;
import org.megmark.numeric.Vectors;

/** Gathers the splits of a stacking analysis into its result. */
final class StackingSummary {
  private final People people;
  private final Dataset data;
  private final List<Outcome> outcomes;
  private final HeldOut held;

  StackingSummary(People people, Dataset data, List<Outcome> outcomes) {
    this.people = people;
    this.data = data;
    this.outcomes = outcomes;
    int repeats = outcomes.get(outcomes.size() - 1).split().repeat() + 1;
    int n = data.size();
    held =
        new HeldOut(
            people,
            new int[repeats][n],
            new double[repeats][n],
            new double[repeats][n],
            new double[data.inputs().size()][repeats][n]);
    for (Outcome outcome : outcomes) {
      Split split = outcome.split();
      for (int k = 0; k < split.test().length; k++) {
        int person = split.test()[k];
        held.folds()[split.repeat()][person] = split.fold();
        held.probabilities()[split.repeat()][person] = outcome.probabilities()[k];
        held.thresholds()[split.repeat()][person] = outcome.combiner().prevalence();
        for (int input = 0; input < held.alone().length; input++) {
          held.alone()[input][split.repeat()][person] = outcome.alone()[input][k];
        }
      }
    }
  }

  StackingResult result(List<String> notices) {
    boolean[] isCase = data.isCase();
    double auc = Metrics.overRepeats(held.probabilities(), scores -> Metrics.auc(scores, isCase));
    double[][] margins = new double[held.folds().length][];
    for (int r = 0; r < margins.length; r++) {
      margins[r] = held.probabilities()[r].clone();
      Vectors.addTo(margins[r], -1, held.thresholds()[r]);
    }
    double sensitivity =
        Metrics.overRepeats(margins, margin -> Metrics.rates(margin, isCase, 0).sensitivity());
    double specificity =
        Metrics.overRepeats(margins, margin -> Metrics.rates(margin, isCase, 0).specificity());
    double[][] alone = new double[data.inputs().size()][];
    double[][] importance = new double[alone.length][];
    Arrays.setAll(alone, k -> aucs(o -> o.alone()[k]));
    Arrays.setAll(importance, k -> outcomes.stream().mapToDouble(o -> o.importance()[k]).toArray());
    StackingResult.BySplit bySplit =
        new StackingResult.BySplit(
            outcomes.stream().map(Outcome::split).toList(),
            aucs(Outcome::probabilities),
            alone,
            importance);
    Map<String, InputResult> inputs = new LinkedHashMap<>();
    for (int k = 0; k < data.inputs().size(); k++) {
      inputs.put(data.inputs().get(k).name(), input(k, bySplit));
    }
    return new StackingResult(
        data.size(),
        Folds.count(isCase),
        auc,
        Metrics.heldOutAucInterval(auc, isCase),
        (sensitivity + specificity) / 2,
        sensitivity,
        specificity,
        Metrics.overRepeats(held.probabilities(), p -> Metrics.brier(p, isCase)),
        Vectors.mean(finite(bySplit.auc())),
        Vectors.sd(finite(bySplit.auc())),
        inputs,
        sites(),
        held,
        bySplit,
        List.copyOf(notices));
  }

  private double[] aucs(Function<Outcome, double[]> scores) {
    return outcomes.stream()
        .mapToDouble(o -> Metrics.auc(scores.apply(o), Folds.pick(data.isCase(), o.split().test())))
        .toArray();
  }

  private static double[] finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }

  private InputResult input(int input, StackingResult.BySplit bySplit) {
    double auc =
        Metrics.overRepeats(held.alone()[input], scores -> Metrics.auc(scores, data.isCase()));
    double tested = outcomes.stream().mapToDouble(o -> o.split().test().length).sum();
    Metrics.CorrectedTest test =
        Metrics.correctedTest(
            bySplit.importance()[input],
            tested / ((double) outcomes.size() * data.size() - tested));
    Map<Double, Long> chosen =
        outcomes.stream()
            .collect(
                Collectors.groupingBy(
                    o -> o.shrinkages()[input], TreeMap::new, Collectors.counting()));
    int[] having = data.having(input);
    return new InputResult(
        having.length,
        auc,
        Metrics.heldOutAucInterval(auc, Folds.pick(data.isCase(), having)),
        Vectors.mean(finite(bySplit.alone()[input])),
        Vectors.sd(finite(bySplit.alone()[input])),
        test.mean(),
        new double[] {test.low(), test.high()},
        test.p(),
        Collections.max(chosen.entrySet(), Map.Entry.comparingByValue()).getKey());
  }

  private Map<String, SiteResult> sites() {
    Map<String, SiteResult> sites = new LinkedHashMap<>();
    if (people.siteColumn() != null) {
      Levels levels = Levels.of(people.column("site", people.siteColumn()));
      for (int s = 0; s < levels.names().size(); s++) {
        int site = s;
        int[] own =
            IntStream.range(0, data.size()).filter(i -> levels.codes()[i] == site).toArray();
        boolean[] isCase = Folds.pick(data.isCase(), own);
        sites.put(
            levels.names().get(s),
            new SiteResult(
                own.length,
                Folds.count(isCase),
                Metrics.overRepeats(
                    held.probabilities(), p -> Metrics.auc(Vectors.pick(p, own), isCase)),
                Metrics.overRepeats(
                    held.probabilities(), p -> Metrics.brier(Vectors.pick(p, own), isCase))));
      }
    }
    return sites;
  }
}
