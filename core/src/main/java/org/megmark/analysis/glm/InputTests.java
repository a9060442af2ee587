package org.megmark.analysis.glm;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Vectors;
import org.megmark.stats.linear.DesignMatrix;

/**
 * The tests of one input, which are one family. An input of one value shows that value's keys, and
 * one of several those of its strongest under {@code peak}.
 *
 * @param people the rows analysed
 * @param effect in those rows; null where the mean is tested
 * @param covariates their design, without the effect
 * @param tests by value; one that could not be tested is absent
 * @param correction "none", "tfce", "maximum" or "holm"
 * @param leastP the least that the people allow, where that is more than the permutations do; or
 *     NaN
 */
@Internal
public record InputTests(
    @JsonIgnore Measures measures,
    @JsonIgnore People people,
    @JsonIgnore @Nullable Effect effect,
    @JsonIgnore DesignMatrix covariates,
    @JsonIgnore Map<Integer, ValueTest> tests,
    String correction,
    double leastP) {
  /** The level of family-wise error at which findings are worded. */
  public static final double ALPHA = 0.05;

  /** The strongest value's name and test. */
  public record Peak(String value, @JsonUnwrapped ValueTest test) {}

  /** The values that were tested, the strongest first. */
  public List<Integer> ranked() {
    return tests.keySet().stream()
        .sorted(
            Comparator.<Integer>comparingDouble(value -> test(value).pFwe())
                .thenComparingDouble(value -> test(value).p())
                .thenComparingDouble(value -> -test(value).f()))
        .toList();
  }

  public ValueTest test(int value) {
    return requireNonNull(tests.get(value));
  }

  /** As tables have it; a single number has the input's name. */
  public String valueName(int value) {
    String name = measures.axes().name(value);
    return name.isEmpty() ? measures.name() : name;
  }

  /** A figure of each value's test; NaN where there is none. */
  public double[] map(ToDoubleFunction<ValueTest> figure) {
    return Vectors.of(
        values(),
        value -> tests.containsKey(value) ? figure.applyAsDouble(test(value)) : Double.NaN);
  }

  /** The test of the strongest value, or of the only one. */
  public ValueTest strongest() {
    return test(ranked().get(0));
  }

  @JsonProperty
  public int values() {
    return measures.axes().size();
  }

  /** How many have a family-wise p below {@link #ALPHA}. */
  @JsonProperty
  public int significant() {
    return (int) tests.values().stream().filter(test -> test.pFwe() < ALPHA).count();
  }

  @JsonProperty
  @JsonUnwrapped
  @Nullable ValueTest only() {
    return values() == 1 ? strongest() : null;
  }

  @JsonProperty
  @JsonInclude(JsonInclude.Include.NON_NULL)
  @Nullable Peak peak() {
    return values() == 1 ? null : new Peak(measures.axes().name(ranked().get(0)), strongest());
  }

  /**
   * Tells of the values that have no test, and refuses an input that has none at all.
   *
   * @param reasons for each such value, what is wrong with it
   */
  public static void explain(
      Measures measures, Map<Integer, String> reasons, String key, List<Caution> cautions) {
    Map<String, List<Integer>> byReason =
        Grouping.by(reasons.keySet(), v -> requireNonNull(reasons.get(v)));
    if (reasons.size() == measures.axes().size()) {
      throw new SettingException(
          key,
          "\""
              + measures.name()
              + "\" cannot be tested: "
              + String.join("; or ", byReason.keySet()),
          "remove it from " + key + ", or check its values and the terms");
    }
    byReason.forEach(
        (reason, values) ->
            cautions.add(
                measures.concerning(
                    Caution.check(
                        "not-tested",
                        Text.format(
                            "%s of %s had no test, since %s: %s.",
                            Text.count(values.size(), "value", "values"),
                            measures.name(),
                            reason,
                            Names.list(values.stream().map(measures.axes()::name).toList()))))));
  }
}
