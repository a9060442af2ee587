package org.megmark.analysis;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.learn.stack.Dataset;
import org.megmark.learn.stack.InputSpec;
import org.megmark.learn.stack.InputSpec.Kind;
import org.megmark.learn.stack.Sample;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.recipe.ArraySpec;
import org.megmark.recipe.ArraySpec.Axis;
import org.megmark.table.Column;

/** Turns the names of inputs into people's values, for every analysis that takes inputs. */
@Internal
public final class Inputs {

  private Inputs() {}

  /**
   * How arrays become features.
   *
   * @param geometric whether covariances stay matrices and band variances become logarithms; else a
   *     matrix gives its entries above the diagonal
   * @param frequencyStep every so many of a wavelet array's frequencies are taken
   */
  public record Style(boolean geometric, int frequencyStep) {}

  /** The people who have at least one input, and their values in the same order. */
  public record Loaded(People people, List<Input> inputs, Dataset data) {}

  /** Refuses, before any recording is read, names that are unknown, repeated or useless. */
  public static void check(StudyOutline design, String key, List<String> names) {
    SettingException.check(
        !names.isEmpty(), key, "empty", "a list of columns, feature sets or their arrays");
    Set<List<String>> seen = new HashSet<>();
    for (String name : names) {
      InputName parsed = InputName.parse(design, key, name);
      if (!seen.add(List.of(parsed.set(), parsed.source(), parsed.part()))) {
        throw new SettingException(key, "\"" + name + "\" is named twice", "name each input once");
      }
      if (parsed.set().isEmpty()) {
        column(design.people(), key, parsed);
      }
    }
  }

  /** How to take the input that the setting {@code key} names. */
  public static Input resolve(Cohort cohort, String key, String name, Style style) {
    InputName parsed = InputName.parse(cohort.design(), key, name);
    if (parsed.set().isEmpty()) {
      return column(cohort.people(), key, parsed);
    }
    FeatureSet set = cohort.features(parsed.set());
    ArraySpec array = parsed.array();
    boolean wavelets = array.has(Axis.WAVELET);
    boolean whole = parsed.part().isEmpty();
    int length =
        wavelets ? set.frequencies().length : array.has(Axis.BAND) ? set.bands().size() : 0;
    int step = wavelets ? style.frequencyStep() : 1;
    int[] indices =
        whole
            ? IntStream.iterate(0, k -> k < length, k -> k + step).toArray()
            : new int[] {part(set, key, parsed)};
    boolean single = array.axes().size() == (whole ? 0 : 1);
    InputSpec spec = InputSpec.of(name, single ? Kind.MEASURE : Kind.VECTOR);
    Input.Cut cut = whole && !wavelets ? Input.Cut.WHOLE : Input.Cut.LAST_AXIS;
    if (array.holdsMatrices()) {
      boolean tangent = style.geometric() && array.kind() == ArraySpec.Kind.SPD;
      cut = tangent ? Input.Cut.MATRICES : Input.Cut.PAIRS;
      spec = tangent ? new InputSpec(name, Kind.MATRICES, indices.length, List.of()) : spec;
    }
    boolean log =
        array.kind() == ArraySpec.Kind.POSITIVE && (style.geometric() || !array.has(Axis.BAND));
    return new Input(spec, parsed.set(), array.name(), cut, indices, log);
  }

  /** Everyone's values of an input, [person][value], which must be present and vary. */
  public static double[][] values(Cohort cohort, String key, Input input) {
    double[][] rows =
        Parallel.map(cohort.people().size(), i -> input.values(cohort, i)).toArray(double[][]::new);
    double[][] present = Arrays.stream(rows).filter(row -> row.length > 0).toArray(double[][]::new);
    if (present.length == 0) {
      throw new SettingException(
          key,
          "\"" + input.name() + "\" is missing for everyone analysed",
          "remove it from " + key + ", or check its file");
    }
    if (Arrays.stream(present).allMatch(row -> Arrays.equals(row, present[0]))) {
      throw new SettingException(
          key,
          "\"" + input.name() + "\" is constant: it is the same for everyone who has it",
          "remove it from " + key + ", or check its file");
    }
    return rows;
  }

  /** Reads inputs for a learner. Cautions name the people who lack one, in whole or in part. */
  public static Loaded load(
      Cohort cohort, String key, List<String> names, Style style, List<Caution> cautions) {
    List<Input> inputs = names.stream().map(name -> resolve(cohort, key, name, style)).toList();
    List<double[][]> values = inputs.stream().map(input -> values(cohort, key, input)).toList();
    People everyone = cohort.people();
    IntPredicate hasNone = i -> values.stream().allMatch(rows -> rows[i].length == 0);
    everyone.tell(
        cautions,
        Caution.check("left-out", "Left out of this analysis for lack of any input"),
        hasNone);
    for (int k = 0; k < inputs.size(); k++) {
      double[][] rows = values.get(k);
      String parts =
          "Parts of " + names.get(k) + " are missing or unusable, and count as the training mean";
      everyone.tell(
          cautions,
          inputs.get(k).concerning(Caution.note("imputed", parts)),
          i -> Arrays.stream(rows[i]).anyMatch(Double::isNaN));
      PredictionChecks.unevenMissing(everyone, names.get(k), i -> rows[i].length == 0)
          .map(inputs.get(k)::concerning)
          .ifPresent(cautions::add);
    }
    int[] kept = Indices.where(everyone.size(), hasNone.negate());
    People people = everyone.pick(kept);
    List<Sample> samples =
        Arrays.stream(kept)
            .mapToObj(i -> new Sample(values.stream().map(rows -> rows[i]).toList(), 0))
            .toList();
    return new Loaded(
        people,
        inputs,
        new Dataset(
            inputs.stream().map(Input::spec).toList(),
            samples,
            people.classes(),
            people.observations(),
            List.of()));
  }

  /** Whether a column holds categories: text, or the study's sites even if they are numbered. */
  public static boolean isCategory(People people, Column column) {
    return !column.isNumeric() || column.name().equalsIgnoreCase(people.siteColumn());
  }

  private static Input column(People people, String key, InputName name) {
    Column column = Levels.unmixed(people, key, name.source());
    List<String> levels = Levels.of(column).names();
    String which = "column \"" + column.name() + "\" of " + people.source();
    if (levels.size() < 2) {
      throw new SettingException(
          key,
          which
              + (levels.isEmpty()
                  ? " is missing for everyone analysed"
                  : " is constant: it is always " + levels.get(0)),
          "remove it from " + key);
    }
    if (!column.isNumeric() && levels.size() > Math.max(2, people.size() / 3)) {
      throw new SettingException(
          key,
          Text.format(
              "%s has %d different texts among %d people", which, levels.size(), people.size()),
          "give numbers or a few categories, or remove it from " + key);
    }
    InputSpec spec =
        isCategory(people, column)
            ? new InputSpec(name.name(), Kind.CATEGORY, 0, levels)
            : InputSpec.of(name.name(), Kind.NUMBER);
    return new Input(spec, "", column.name(), Input.Cut.WHOLE, new int[0], false);
  }

  private static int part(FeatureSet set, String key, InputName name) {
    boolean table = name.source().equals(FeatureOutline.VALUES);
    List<String> parts = table ? set.locations() : name.array().partNames(set.bands());
    int[] alike = Indices.where(parts.size(), k -> parts.get(k).equalsIgnoreCase(name.part()));
    int index = alike.length == 1 ? alike[0] : parts.indexOf(name.part());
    if (index < 0) {
      throw new SettingException(
          key,
          "[features."
              + name.set()
              + "] has no "
              + (table ? "column" : "band below the Nyquist frequency called")
              + " \""
              + name.part()
              + "\"",
          Names.suggest(name.part(), parts));
    }
    return index;
  }
}
