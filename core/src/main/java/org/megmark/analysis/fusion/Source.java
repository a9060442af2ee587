package org.megmark.analysis.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Protocol;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.learn.Dataset;
import org.megmark.learn.DenseKernel;
import org.megmark.learn.Folds;
import org.megmark.learn.InputSpec;
import org.megmark.learn.Kernel;
import org.megmark.learn.Points;
import org.megmark.learn.Rows;
import org.megmark.learn.Scaler;
import org.megmark.learn.Split;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;

/** The features behind one kernel: an input, or one column of a split input. */
final class Source {
  private final String input;
  private final double[][] rows;
  private final FusionOptions options;

  /** Everyone's inner products, for an input too wide to scale anew in each split. */
  private final @Nullable DenseKernel once;

  private Source(String input, double[][] rows, FusionOptions options) {
    this.input = input;
    this.rows = rows;
    this.options = options;
    once = width() > options.scaleUpTo() ? everyone(rows) : null;
  }

  /** The sources of every input. A category becomes indicators, and a missing cell NaN. */
  static List<Source> of(Dataset data, FusionOptions options, List<String> notices) {
    List<Source> sources = new ArrayList<>();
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
        sources.add(new Source(spec.name(), rows, options));
      }
      if (rows[0].length > options.scaleUpTo()) {
        notices.add(
            Text.format(
                "%s has %d features, more than scale_up_to, so they are centred but not scaled one"
                    + " by one, and any that someone lacks is dropped for all.",
                spec.name(), rows[0].length));
      }
    }
    return sources;
  }

  String input() {
    return input;
  }

  /** The features of a split, reduced to principal components if the options ask. */
  Block block(Split split) {
    Supplier<Points> points = () -> points(split);
    if (width() == 1) {
      Points z = points.get();
      return new Block(
          Kernel.of(Dense.transpose(z.train())[0], Dense.transpose(z.test())[0]), () -> z);
    }
    DenseKernel kernel = kernel(split);
    Double share = options.pca();
    if (share != null) {
      Points components = kernel.components(share);
      return new Block(components.kernel(), () -> components);
    }
    return new Block(kernel, once == null ? points : () -> kernel.components(1));
  }

  /** One source's kernel in a split, and its features for the learner that needs them. */
  record Block(Kernel kernel, Supplier<Points> points) {
    /** The features side by side. */
    static Block join(List<Block> blocks) {
      double[] ones = new double[blocks.size()];
      Arrays.fill(ones, 1);
      return new Block(
          Kernel.sum(blocks.stream().map(Block::kernel).toList(), ones),
          () -> {
            List<Points> parts = blocks.stream().map(block -> block.points.get()).toList();
            return new Points(
                Rows.beside(parts.stream().map(Points::train).toList()),
                Rows.beside(parts.stream().map(Points::test).toList()));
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
    double[][] train = Folds.pick(rows, split.train());
    double[][] test = Folds.pick(rows, split.test());
    Scaler scaler = Scaler.fit(train);
    return DenseKernel.of(train, scaler, test, testApart() ? Scaler.fit(test) : scaler);
  }

  private Points points(Split split) {
    return Points.standardized(
        Folds.pick(rows, split.train()), Folds.pick(rows, split.test()), testApart());
  }

  /**
   * Taking out everyone's mean only saves digits: each split centres anew on its training people.
   */
  private static DenseKernel everyone(double[][] rows) {
    double[] means = new double[rows[0].length];
    Arrays.stream(rows).forEach(row -> Vectors.addTo(means, 1.0 / rows.length, row));
    double[] ones = new double[means.length];
    Arrays.fill(ones, 1);
    Scaler scaler = new Scaler(new double[][] {means}, new double[][] {ones});
    return DenseKernel.of(rows, scaler, new double[0][], scaler);
  }

  private static List<Source> columns(String input, double[][] rows, FusionOptions options) {
    if (rows[0].length > rows.length) {
      throw new SettingException(
          "split",
          Text.format(
              "\"%s\" has %d columns for %d people, too many for a kernel each",
              input, rows[0].length, rows.length),
          "split only a small table, such as one of confounds");
    }
    return Arrays.stream(Dense.transpose(rows))
        .map(column -> new Source(input, Dense.transpose(new double[][] {column}), options))
        .toList();
  }
}
