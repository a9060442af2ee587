package org.megmark.analysis.fusion;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.megmark.analysis.fusion.FusionOptions.Learner;
import org.megmark.analysis.fusion.FusionOptions.Stage;
import org.megmark.analysis.fusion.KernelInput.Block;
import org.megmark.base.Protocol;
import org.megmark.learn.kernel.DenseKernel;
import org.megmark.learn.kernel.EasyMkl;
import org.megmark.learn.kernel.Kernel;
import org.megmark.learn.kernel.SplitFeatures;
import org.megmark.learn.nonlinear.Forest;
import org.megmark.learn.nonlinear.Neighbours;
import org.megmark.learn.nonlinear.Perceptron;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.validation.SplitScores;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Split;

/** Fits every model of a fusion analysis in one split, and scores its test people. */
final class SplitModels {
  private static final int INNER_FOLDS = 10;

  private final FusionOptions options;
  private final Map<String, Double> fixed;
  private final Dataset training;
  private final Seed seed;
  private final SplitResult result =
      new SplitResult(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
  private final List<String> owners;
  private final List<Block> blocks;
  private final List<SplitScores> first = new ArrayList<>();
  private List<Split> inner = List.of();

  /**
   * One split's results.
   *
   * @param scores of the test people, by model
   * @param lambdas those used, by input or stage
   * @param weights each input's share in late fusion
   */
  record SplitResult(
      Map<String, double[]> scores,
      Map<String, List<Double>> lambdas,
      Map<String, Double> weights) {}

  /** Lambdas that are not fixed are tuned in the training people. */
  SplitModels(
      FusionOptions options,
      List<KernelInput> sources,
      Map<String, Double> fixed,
      Dataset everyone,
      Split split,
      Seed seed) {
    this.options = options;
    this.fixed = fixed;
    this.seed = seed.child(split.repeat()).child(split.fold());
    training = everyone.pick(split.train());
    owners = sources.stream().map(KernelInput::input).toList();
    blocks = sources.stream().map(source -> source.block(split)).toList();
  }

  /** The name of late fusion without one input. */
  static String without(String input) {
    return Stage.LATE.label() + " without " + input;
  }

  SplitResult fit() {
    for (int m = 0; m < blocks.size(); m++) {
      first.add(learn(owners.get(m), blocks.get(m), true));
    }
    String late = Stage.LATE.label();
    boolean fusesLate = options.stages().contains(Stage.LATE);
    for (String input : options.inputs()) {
      result.scores.put(input, late(late, of(first, input::equals), !fusesLate).scores().test());
    }
    for (Stage stage : options.stages()) {
      fuse(new Combination(stage.label(), stage, options.inputs()));
    }
    Combination.all(options).forEach(this::fuse);
    if (options.inputs().size() > 2 && fusesLate && options.baseline().isEmpty()) {
      for (String input : options.inputs()) {
        result.scores.put(
            without(input),
            late(late, of(first, owner -> !owner.equals(input)), false).scores().test());
      }
    }
    return result;
  }

  /** A combination takes its stage's lambda where that is given and its own is not. */
  private void fuse(Combination model) {
    if (result.scores.containsKey(model.name())) {
      return;
    }
    String stage = model.stage().label();
    String name =
        !fixed.containsKey(model.name()) && options.givenLambdas().containsKey(stage)
            ? stage
            : model.name();
    List<Block> own = of(blocks, model.inputs()::contains);
    SplitScores scores =
        switch (model.stage()) {
          case EARLY -> learn(name, Block.join(own), false);
          case INTERMEDIATE ->
              easyMkl(name, own.stream().map(Block::kernel).toList(), false, true).scores();
          case LATE -> {
            EasyMkl.Fit fit = late(name, of(first, model.inputs()::contains), true);
            for (int m = 0; model.name().equals(stage) && m < owners.size(); m++) {
              result.weights.merge(owners.get(m), fit.weights()[m], Double::sum);
            }
            yield fit.scores();
          }
        };
    result.scores.put(model.name(), scores.test());
  }

  /** Of one part for each kernel, those of some inputs. */
  private <T> List<T> of(List<T> parts, Predicate<String> wanted) {
    return Indices.select(parts, m -> wanted.test(owners.get(m)));
  }

  /** EasyMKL on first-level scores, one outer-product kernel each; a single score needs none. */
  private EasyMkl.Fit late(String name, List<SplitScores> first, boolean reported) {
    if (first.size() == 1) {
      return new EasyMkl.Fit(first.get(0), new double[] {1});
    }
    SplitFeatures z =
        SplitFeatures.standardized(
            Dense.transpose(first.stream().map(SplitScores::train).toArray(double[][]::new)),
            Dense.transpose(first.stream().map(SplitScores::test).toArray(double[][]::new)),
            !strict());
    double[][] train = Dense.transpose(z.train());
    double[][] test = Dense.transpose(z.test());
    List<Kernel> kernels =
        IntStream.range(0, train.length).mapToObj(m -> Kernel.of(train[m], test[m])).toList();
    return easyMkl(name, kernels, false, reported);
  }

  /** With {@code feeds}, the training scores train late fusion, so the strict ones are held out. */
  private SplitScores learn(String name, Block block, boolean feeds) {
    boolean heldOut = feeds && strict();
    if (options.learner() == Learner.EASYMKL) {
      return easyMkl(name, List.of(block.kernel()), heldOut, true).scores();
    }
    if (options.learner() == Learner.FOREST) {
      return Forest.scores(
          block.points().get(),
          training.classes().isCase(),
          training.observations(),
          seed.child(name));
    }
    SplitScores scores = classify(name, block.kernel().dense(), training.classes());
    for (Split split : heldOut ? inner() : List.<Split>of()) {
      double[] part =
          classify(
                  name,
                  block.kernel().within(split).dense(),
                  training.classes().pick(split.train()))
              .test();
      IntStream.range(0, part.length).forEach(i -> scores.train()[split.test()[i]] = part[i]);
    }
    return scores;
  }

  private SplitScores classify(String name, DenseKernel kernel, Classes classes) {
    return options.learner() == Learner.KNN
        ? Neighbours.scores(kernel, classes.isCase())
        : Perceptron.scores(kernel.components(1), classes.isCase(), seed.child(name));
  }

  private EasyMkl.Fit easyMkl(
      String name, List<Kernel> kernels, boolean heldOut, boolean reported) {
    EasyMkl learner = new EasyMkl(kernels, training.classes(), options.protocol());
    Double given = fixed.get(name);
    EasyMkl.Tuned tuned =
        given != null && !heldOut
            ? new EasyMkl.Tuned(given, new double[0])
            : learner.tune(given == null ? EasyMkl.LAMBDAS : List.of(given), inner());
    if (reported) {
      result.lambdas.computeIfAbsent(name, key -> new ArrayList<>()).add(tuned.lambda());
    }
    EasyMkl.Fit fit = learner.fit(tuned.lambda());
    return heldOut
        ? new EasyMkl.Fit(new SplitScores(tuned.heldOut(), fit.scores().test()), fit.weights())
        : fit;
  }

  private boolean strict() {
    return options.protocol() == Protocol.STRICT;
  }

  /** Every inner fold has people of both classes. */
  private List<Split> inner() {
    if (inner.isEmpty()) {
      int folds = Math.min(INNER_FOLDS, training.observations().people() / 2);
      inner = training.resampling().folds(folds, 1, seed.child("inner"));
    }
    return inner;
  }
}
