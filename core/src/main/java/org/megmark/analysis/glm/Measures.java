package org.megmark.analysis.glm;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.InputName;
import org.megmark.analysis.Inputs;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;

/**
 * The response values of one input, on the scale on which they are tested: positive arrays in
 * decibels, and covariances as correlations.
 *
 * @param values [row][value], NaN where missing
 */
@Internal
public record Measures(InputName input, Axes axes, double[][] values) {
  /** Of the heap, an input's values may take this share; its tests need several copies. */
  private static final double HEAP_SHARE = 0.15;

  /** About what the results of one value take, in doubles. */
  private static final int RESULT_SIZE = 60;

  public String name() {
    return input.name();
  }

  /** Checks names before any recording is read. */
  public static void check(StudyOutline design, String key, List<String> names) {
    Inputs.check(design, key, names);
    for (String name : names) {
      InputName input = InputName.parse(design, key, name);
      if (input.set().isEmpty() && !Levels.holdsQuantities(design.people(), key, input.source())) {
        throw new SettingException(
            key,
            "column \"" + name + "\" of " + design.people().source() + " holds categories",
            "name columns of numbers or features; the method cohort compares categories");
      }
    }
  }

  /** Reads the input that the setting {@code key} names. */
  public static Measures read(Cohort cohort, String key, String name, FrequencyRange range) {
    InputName input = InputName.parse(cohort.design(), key, name);
    People people = cohort.people();
    if (input.set().isEmpty()) {
      double[] numbers = Levels.unmixed(people, key, input.source()).numbers();
      return new Measures(input, Axes.scalar(""), Dense.transpose(new double[][] {numbers}));
    }
    FeatureSet set = cohort.features(input.set());
    List<String> having = people.idsWhere(row -> set.has(people.ids().get(row)));
    if (having.isEmpty()) {
      throw new SettingException(
          key,
          "\"" + name + "\" is missing for everyone analysed",
          "remove it, or check its files");
    }
    int[] part = Inputs.resolve(cohort, key, name, new Inputs.Style(true, 1)).indices();
    ArrayReader reader =
        new ArrayReader(input, set, set.read(having.get(0), input.source()), part, range);
    Axes axes = reader.axes();
    long bytes = (long) Double.BYTES * axes.size() * (people.size() + RESULT_SIZE);
    if (bytes > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
      throw new SettingException(
          key,
          Text.format(
              "\"%s\" has %d values for each of %d people, too many for the memory",
              name, axes.size(), people.size()),
          "name one band, narrow from_hz and to_hz, or give Java more memory");
    }
    List<double[]> rows =
        Parallel.map(
            people.size(),
            row ->
                set.has(people.ids().get(row))
                    ? reader.values(set.read(people.ids().get(row), input.source()))
                    : Vectors.constant(axes.size(), Double.NaN));
    return new Measures(input, axes, rows.toArray(double[][]::new));
  }

  /** One value of every row. */
  public double[] column(int value) {
    return Vectors.of(values.length, row -> values[row][value]);
  }

  /** The rows that have any value. Cautions name the others, and those who lack some. */
  public int[] present(People people, List<Caution> cautions) {
    boolean[] anyone =
        Indices.flags(
            axes.size(), v -> Arrays.stream(values).anyMatch(row -> !Double.isNaN(row[v])));
    IntPredicate has = row -> Arrays.stream(values[row]).anyMatch(Double::isFinite);
    people.tell(
        cautions,
        concerning(
            Caution.check("left-out", "Left out of the tests of " + name() + " for lack of it")),
        has.negate());
    String partly =
        "Some values of " + name() + " are missing, and each is tested on those who have it";
    people.tell(
        cautions,
        concerning(Caution.note("partly-missing", partly)),
        row ->
            has.test(row)
                && IntStream.range(0, anyone.length)
                    .anyMatch(v -> anyone[v] && Double.isNaN(values[row][v])));
    return Indices.where(values.length, has);
  }

  public Measures pick(int[] rows) {
    return new Measures(input, axes, Dense.rows(rows.length, i -> values[rows[i]]));
  }

  /** The caution with this input's column or feature set. */
  public Caution concerning(Caution caution) {
    return input.set().isEmpty()
        ? caution.aboutColumn(input.source())
        : caution.inFeatures(input.set());
  }
}
