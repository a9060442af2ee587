package org.megmark.analysis.fusion;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Analysis;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Inputs;
import org.megmark.analysis.PredictionChecks;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.Visits;
import org.megmark.analysis.fusion.SplitModels.SplitResult;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Protocol;
import org.megmark.base.Text;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.stack.InputSpec;
import org.megmark.learn.validation.CrossValidation;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.stats.resampling.Resampling;
import org.megmark.stats.resampling.Split;

/** The {@code fusion} method: early, intermediate and late combination (Vaghari et al. 2022). */
@Internal
public final class FusionAnalysis implements Analysis<FusionOptions, FusionResult> {
  private static final int REPEATS_AT_FIXED_LAMBDA = 1000;
  private static final int REPEATS_OTHERWISE = 20;

  /** Under the paper's protocol, lambda is the mean of those tuned in this many repeats. */
  private static final int TUNING_REPEATS = 4;

  @Override
  public Visits.Use visits(FusionOptions options) {
    return Visits.Use.DECLARED;
  }

  @Override
  public void check(FusionOptions options, StudyOutline design) {
    design.people().classes();
    Inputs.check(design, "inputs", options.inputs());
    PredictionChecks.requireFolds(design.people(), options.folds());
  }

  @Override
  public FusionResult run(FusionOptions options, Cohort cohort, Seed seed) {
    List<Caution> cautions = new ArrayList<>();
    Inputs.Loaded loaded = load(options, cohort, cautions);
    PredictionChecks.requireFolds(loaded.people(), options.folds());

    List<KernelInput> sources = KernelInput.of(loaded.data(), options, cautions);
    Dataset data = loaded.data();
    Map<String, Double> fixed = options.givenLambdas();
    if (options.protocol() == Protocol.PAPER) {
      if (tunes(options, fixed)) {
        FusionSummary.meanLambdas(
                validate(options, sources, fixed, data, TUNING_REPEATS, seed.child("tuning"))
                    .results())
            .forEach(fixed::putIfAbsent);
      }
      List<String> tuned =
          fixed.keySet().stream()
              .filter(name -> !options.givenLambdas().containsKey(name))
              .toList();
      cautions.add(
          Caution.check(
              "paper-protocol",
              "Under the paper's protocol the test people are scaled as a group"
                  + (tuned.isEmpty()
                      ? ""
                      : " and lambda for " + Text.and(tuned) + " is tuned once on everyone")
                  + ", so these figures may not hold for one new person."));
    }
    boolean quick =
        options.learner() == FusionOptions.Learner.EASYMKL
            && (options.protocol() == Protocol.PAPER || !tunes(options, fixed));
    int repeats =
        Objects.requireNonNullElse(
            options.repeats(), quick ? REPEATS_AT_FIXED_LAMBDA : REPEATS_OTHERWISE);
    return new FusionSummary(
            options, loaded.people(), validate(options, sources, fixed, data, repeats, seed))
        .result(cautions);
  }

  private static boolean tunes(FusionOptions options, Map<String, Double> fixed) {
    return !Stream.concat(
            options.inputs().stream(), options.stages().stream().map(FusionOptions.Stage::label))
        .allMatch(fixed::containsKey);
  }

  private static CrossValidation<SplitResult> validate(
      FusionOptions options,
      List<KernelInput> sources,
      Map<String, Double> fixed,
      Dataset data,
      int repeats,
      Seed seed) {
    Resampling plan = data.resampling();
    List<Split> splits = new ArrayList<>();
    for (int repeat = 0; repeat < repeats; repeat++) {
      splits.addAll(plan.balancedFolds(options.folds(), repeat, seed.child("folds")));
    }
    return CrossValidation.run(
        splits, k -> new SplitModels(options, sources, fixed, data, splits.get(k), seed).fit());
  }

  /** A kernel needs everyone's features; a missing cell can count as the training mean. */
  private static Inputs.Loaded load(FusionOptions options, Cohort cohort, List<Caution> cautions) {
    Inputs.Style style = new Inputs.Style(false, options.frequencyStep());
    Inputs.Loaded all = Inputs.load(cohort, "inputs", options.inputs(), style, cautions);
    boolean[] lacks = new boolean[all.data().size()];
    for (int k = 0; k < all.inputs().size(); k++) {
      double[][] rows = all.data().rows(k);
      InputSpec spec = all.inputs().get(k).spec();
      Caution caution =
          spec.isScored()
              ? Caution.check("left-out", "Left out of this analysis for lack of " + spec.name())
              : Caution.note(
                  "imputed",
                  "Kept in without " + spec.name() + ", which counts as the training mean");
      all.people()
          .tell(cautions, all.inputs().get(k).concerning(caution), i -> rows[i].length == 0);
      IntStream.range(0, lacks.length)
          .forEach(i -> lacks[i] |= spec.isScored() && rows[i].length == 0);
    }
    int[] kept = Indices.where(lacks.length, i -> !lacks[i]);
    return new Inputs.Loaded(all.people().pick(kept), all.inputs(), all.data().pick(kept));
  }
}
