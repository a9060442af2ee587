package org.megmark.analysis.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Protocol;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.learn.kernel.DenseKernel;
import org.megmark.learn.kernel.Kernel;
import org.megmark.learn.kernel.SplitFeatures;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.prepare.Scaler;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.stack.InputSpec;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.stats.resampling.Split;

/** The features behind one kernel: an input, or one column of a split input. */
final class KernelInput {
  private final String input;
  private final double[][] rows;
  private final FusionOptions options;

  /** Everyone's inner products, for an input too wide to scale anew in each split. */
  private final @Nullable DenseKernel once;

  private KernelInput(String input, double[][] rows, FusionOptions options) {
    this.input = input;
    this.rows = rows;
    this.options = options;
    once = width() > options.scaleUpTo() ? everyone(rows) : null;
  }

  /**
   * One for each input, or each column of a split input. A category becomes indicators, and a
   * missing cell NaN.
   */
  static List<KernelInput> of(Dataset data, FusionOptions options, List<Caution> cautions) {
    List<KernelInput> sources = new ArrayList<>();
    for (int k = 0; k < data.inputs().size(); k++) {
      InputSpec spec = data.inputs().get(k);
      boolean category = spec.kind() == InputSpec.Kind.CATEGORY;
      double[][] rows =
          Arrays.stream(data.rows(k))
              .map(
                  row ->
                      category
                          ? spec.indicators(row)
                          : row.length == 0 ? new double[] {Double.NaN} : row)
              .toArray(double[][]::new);
      if (options.splits(spec.name())) {
        sources.addAll(columns(spec.name(), rows, options));
      } else {
        sources.add(new KernelInput(spec.name(), rows, options));
      }
      if (rows[0].length > options.scaleUpTo()) {
        cautions.add(
            Caution.note(
                "unscaled-features",
                Text.format(
                    "%s has %d features, more than scale_up_to, so they are centred but not scaled one"
                        + " by one, and any that someone lacks is dropped for all.",
                    spec.name(), rows[0].length)));
      }
    }
    return sources;
  }

  String input() {
    return input;
  }

  /** The features of a split, reduced to principal components if the options ask. */
  Block block(Split split) {
    Supplier<SplitFeatures> points = () -> points(split);
    if (width() == 1) {
      SplitFeatures z = points.get();
      return new Block(
          Kernel.of(Dense.transpose(z.train())[0], Dense.transpose(z.test())[0]), () -> z);
    }
    DenseKernel kernel = kernel(split);
    Double share = options.pca();
    if (share != null) {
      SplitFeatures components = kernel.components(share);
      return new Block(components.kernel(), () -> components);
    }
    return new Block(kernel, once == null ? points : () -> kernel.components(1));
  }

  /** One source's kernel in a split, and its features for the learner that needs them. */
  record Block(Kernel kernel, Supplier<SplitFeatures> points) {
    /** The features side by side. */
    static Block join(List<Block> blocks) {
      double[] ones = Vectors.constant(blocks.size(), 1);
      return new Block(
          Kernel.sum(blocks.stream().map(Block::kernel).toList(), ones),
          () -> {
            List<SplitFeatures> parts = blocks.stream().map(block -> block.points.get()).toList();
            return new SplitFeatures(
                FeatureRows.beside(parts.stream().map(SplitFeatures::train).toList()),
                FeatureRows.beside(parts.stream().map(SplitFeatures::test).toList()));
          });
    }
  }

  private int width() {
    return rows[0].length;
  }

  private boolean testApart() {
    return options.protocol() == Protocol.PAPER;
  }

  private DenseKernel kernel(Split split) {
    if (once != null) {
      // The trace of z-scores, so that early fusion counts each feature alike.
      return once.within(split).centred((double) split.train().length * width(), testApart());
    }
    double[][] train = FeatureRows.pick(rows, split.train());
    double[][] test = FeatureRows.pick(rows, split.test());
    Scaler scaler = Scaler.fit(train);
    return DenseKernel.of(train, scaler, test, testApart() ? Scaler.fit(test) : scaler);
  }

  private SplitFeatures points(Split split) {
    return SplitFeatures.standardized(
        FeatureRows.pick(rows, split.train()), FeatureRows.pick(rows, split.test()), testApart());
  }

  /**
   * Taking out everyone's mean only saves digits: each split centres anew on its training people.
   */
  private static DenseKernel everyone(double[][] rows) {
    double[] means = new double[rows[0].length];
    Arrays.stream(rows).forEach(row -> Vectors.addTo(means, 1.0 / rows.length, row));
    double[] ones = Vectors.constant(means.length, 1);
    Scaler scaler = new Scaler(new double[][] {means}, new double[][] {ones});
    return DenseKernel.of(rows, scaler, new double[0][], scaler);
  }

  private static List<KernelInput> columns(String input, double[][] rows, FusionOptions options) {
    if (rows[0].length > rows.length) {
      throw new SettingException(
          "split",
          Text.format(
              "\"%s\" has %d columns for %d people, too many for a kernel each",
              input, rows[0].length, rows.length),
          "split only a small table, such as one of confounds");
    }
    return Arrays.stream(Dense.transpose(rows))
        .map(column -> new KernelInput(input, Dense.transpose(new double[][] {column}), options))
        .toList();
  }
}
