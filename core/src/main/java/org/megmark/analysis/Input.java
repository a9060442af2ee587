package org.megmark.analysis;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.learn.prepare.FeatureRows;
import org.megmark.learn.stack.InputSpec;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Spd;
import org.megmark.table.Column;

/**
 * One predictor of a model: which values of an array or a column it takes, as plain data that a
 * model file can keep.
 *
 * @param set the feature set's name; empty for a column of the participants table
 * @param source the array of that set, or the column
 * @param indices along the axis that the cut names
 * @param log whether values become their base-10 logarithms
 */
@Internal
public record Input(
    InputSpec spec, String set, String source, Cut cut, int[] indices, boolean log) {
  /** Which values of the array are taken. */
  public enum Cut {
    /** All, or the cell of a column. */
    WHOLE,
    /** Some entries of the last axis, such as frequencies, bands or a table's columns. */
    LAST_AXIS,
    /** Of some matrices, the upper triangles with the diagonal. */
    MATRICES,
    /** Of some matrices, the entries above the diagonal. */
    PAIRS
  }

  public String name() {
    return spec.name();
  }

  /** A person's values from their array, with the cohort's axes; empty when all are missing. */
  public double[] values(NdArray array) {
    return switch (cut) {
      case WHOLE -> present(array.values());
      case LAST_AXIS -> present(lastAxis(array));
      case MATRICES, PAIRS -> triangles(array::slice);
    };
  }

  /** A person's values from a row of the column; empty when missing or of an unknown category. */
  public double[] values(Column column, int row) {
    if (spec.kind() != InputSpec.Kind.CATEGORY) {
      return present(new double[] {column.number(row)});
    }
    return IntStream.range(0, spec.levels().size())
        .filter(level -> isLevel(spec.levels().get(level), column, row))
        .asDoubleStream()
        .toArray();
  }

  /** The values of one of a cohort's people; empty when they lack the input. */
  public double[] values(Cohort cohort, int person) {
    if (set.isEmpty()) {
      return values(cohort.people().table().column(source), person);
    }
    FeatureSet features = cohort.features(set);
    String id = cohort.people().ids().get(person);
    if (!features.has(id)) {
      return new double[0];
    }
    return cut == Cut.MATRICES || cut == Cut.PAIRS
        ? triangles(index -> features.read(id, source, index))
        : values(features.read(id, source));
  }

  private static boolean isLevel(String level, Column column, int row) {
    return level.equalsIgnoreCase(column.text(row).strip())
        || (column.isNumber(row)
            && level.matches("\\d+(\\.\\d+)?")
            && Double.parseDouble(level) == column.number(row));
  }

  private double[] lastAxis(NdArray array) {
    int length = array.shape()[array.shape().length - 1];
    double[] values = new double[array.values().length / length * indices.length];
    Arrays.setAll(
        values, k -> array.values()[k / indices.length * length + indices[k % indices.length]]);
    return values;
  }

  private double[] triangles(IntFunction<NdArray> slices) {
    return present(
        FeatureRows.join(
            Arrays.stream(indices).mapToObj(index -> triangle(slices.apply(index))).toList()));
  }

  /** A covariance that is not finite, or not positive once it is slightly shrunk, is missing. */
  private double[] triangle(NdArray matrix) {
    int size = matrix.shape()[0];
    int skipped = cut == Cut.PAIRS ? 1 : 0;
    double[] values = new double[size * (size + 1) / 2 - skipped * size];
    if (cut == Cut.MATRICES && !Spd.isPositiveDefinite(Spd.shrink(matrix.toRows(), 1e-7))) {
      Arrays.fill(values, Double.NaN);
      return values;
    }
    int at = 0;
    for (int i = 0; i < size; i++) {
      System.arraycopy(matrix.values(), i * size + i + skipped, values, at, size - i - skipped);
      at += size - i - skipped;
    }
    return values;
  }

  /** Wide arrays are shared rather than copied when there is nothing to change. */
  private double[] present(double[] stored) {
    double[] values = log ? Arrays.stream(stored).map(Math::log10).toArray() : stored;
    if (Arrays.stream(values).noneMatch(Double::isFinite)) {
      return new double[0];
    }
    return Arrays.stream(values).anyMatch(Double::isInfinite)
        ? Arrays.stream(values).map(v -> Double.isFinite(v) ? v : Double.NaN).toArray()
        : values;
  }

  /** The caution with this input's column or feature set. */
  public Caution concerning(Caution caution) {
    return set.isEmpty() ? caution.aboutColumn(source) : caution.inFeatures(set);
  }
}
