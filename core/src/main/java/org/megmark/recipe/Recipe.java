package org.megmark.recipe;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.megmark.base.Internal;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.ArraySpec.Axis;
import org.megmark.recipe.ArraySpec.Kind;
import org.megmark.recipe.ArraySpec.Unit;
import org.megmark.recording.ChannelType;
import org.megmark.table.Table;

/**
 * One way from a recording to features: default cleaning, an estimate, the arrays that it gives and
 * its methods text. {@link Recipes} lists them.
 *
 * @param <O> the recipe's own keys
 */
@Internal
public abstract class Recipe<O extends Record> {
  private final String name;
  private final O defaults;
  private final CleanOptions cleaning;
  private final ChannelType meginSensors;
  private final List<ArraySpec> arrays;

  Recipe(String name, O defaults, CleanOptions cleaning, ChannelType megin, ArraySpec... arrays) {
    this.name = name;
    this.defaults = defaults;
    this.cleaning = cleaning;
    this.meginSensors = megin;
    this.arrays = List.of(arrays);
  }

  /** As in a study file, such as {@code band-power}. */
  public String name() {
    return name;
  }

  /** The recipe's own keys with their default values. */
  public O defaults() {
    return defaults;
  }

  /** The steps of the recipe's paper. */
  public CleanOptions cleaning() {
    return cleaning;
  }

  /**
   * The sensors analysed by default on a system with both magnetometers and planar gradiometers.
   */
  public ChannelType meginSensors() {
    return meginSensors;
  }

  /** What an estimate holds. A set named alone stands for the first that is not auxiliary. */
  public List<ArraySpec> arrays() {
    return arrays;
  }

  /** The array that norms compare: the first of power over locations and bands or frequencies. */
  public Optional<ArraySpec> normed() {
    return arrays.stream()
        .filter(array -> array.axes().size() == 2 && array.axes().get(0) == Axis.LOCATION)
        .filter(
            array ->
                (array.kind() == Kind.POSITIVE || array.kind() == Kind.SHARE)
                    ? !array.has(Axis.PART)
                    : array.unit() == Unit.LOG_DENSITY && array.hasFrequencies())
        .findFirst();
  }

  /** One recording's features as a tidy table, which is written under the recipe's name. */
  public Optional<Table> table(Features features) {
    return Optional.empty();
  }

  /**
   * A person's row in the table of a cohort, from their arrays by name; empty for no such table.
   */
  public Map<String, Double> summary(Function<String, NdArray> arrays) {
    return Map.of();
  }

  /** The methods text for a feature set of this recipe, which these people have. */
  public MethodsText describe(FeatureOptions options, List<FeatureInfo> people) {
    return methods(options.ownFor(this), people);
  }

  /**
   * Whether it measures the distance to the sensors, for which sensor space needs an anatomy too.
   */
  boolean measuresDistance(O options) {
    return false;
  }

  /** The estimate in sensor space, from a recording that holds the analysed sensors alone. */
  public abstract Estimate compute(Cleaned cleaned, O options);

  abstract MethodsText methods(O options, List<FeatureInfo> people);
}
