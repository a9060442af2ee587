package org.megmark.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.recipe.ArraySpec;
import org.megmark.recipe.ArraySpec.Kind;
import org.megmark.recipe.ArraySpec.Unit;
import org.megmark.table.Column;

/**
 * A parsed input name, such as {@code Age}, {@code mri}, {@code mri.hippocampus_ratio}, {@code
 * wavelets.power} or {@code bands.covariance.gamma1}.
 *
 * @param set empty for a column of the participants table
 * @param array the set's array, or the column as a scalar
 * @param part a band, a table's column or a named part; empty for the whole array
 */
@Internal
public record InputName(String name, String set, ArraySpec array, String part) {
  /** The name of the array or the column. */
  public String source() {
    return array.name();
  }

  /** Reads the name that the setting {@code key} gives. A table's columns are not yet known. */
  public static InputName parse(StudyOutline design, String key, String name) {
    People people = design.people();
    Optional<FeatureOutline> set =
        design.features().values().stream()
            .filter(outline -> name.equals(outline.name()) || name.startsWith(outline.name() + "."))
            .max(Comparator.comparingInt(outline -> outline.name().length()));
    if (set.isPresent() && people.table().names().contains(name)) {
      throw new SettingException(
          key,
          "\"" + name + "\" names both a column of " + people.source() + " and features",
          "give [features." + set.get().name() + "] another name");
    }
    if (set.isPresent()) {
      String rest = name.substring(Math.min(name.length(), set.get().name().length() + 1));
      return inSet(key, name, set.get(), rest);
    }
    Column column = people.table().find(name).orElseThrow(() -> unknown(design, key, name));
    if (people.groups() != null && people.groups().column().equalsIgnoreCase(column.name())) {
      throw new SettingException(
          key,
          "\"" + name + "\" is the group itself, which is to be predicted",
          "remove it from " + key);
    }
    return new InputName(name, "", ArraySpec.of(column.name(), Kind.SIGNED, Unit.NONE), "");
  }

  private static InputName inSet(String key, String name, FeatureOutline set, String rest) {
    List<ArraySpec> arrays = arrays(set);
    if (set.arrays().contains(FeatureOutline.VALUES)) {
      return new InputName(
          name, set.name(), arrays.get(0), rest.equals(FeatureOutline.VALUES) ? "" : rest);
    }
    List<String> names = arrays.stream().map(ArraySpec::name).toList();
    String[] pieces = rest.split("\\.", 2);
    String array = rest.isEmpty() ? names.get(0) : pieces[0];
    if (!names.contains(array)) {
      throw new SettingException(
          key,
          "[features." + set.name() + "] has no array \"" + array + "\" to learn from",
          Names.suggest(array, names));
    }
    ArraySpec spec = arrays.get(names.indexOf(array));
    String part = pieces.length > 1 ? pieces[1] : "";
    List<String> parts = spec.partNames(set.bands());
    if (!part.isEmpty() && !parts.contains(part)) {
      throw new SettingException(
          key,
          set.name() + "." + array + " has no band or part \"" + part + "\"",
          parts.isEmpty() ? "write " + set.name() + "." + array : Names.suggest(part, parts));
    }
    return new InputName(name, set.name(), spec, part);
  }

  private static List<ArraySpec> arrays(FeatureOutline set) {
    return set.specs().stream().filter(array -> array.kind() != Kind.AUXILIARY).toList();
  }

  private static SettingException unknown(StudyOutline design, String key, String name) {
    List<String> valid = new ArrayList<>(design.people().table().names());
    for (FeatureOutline set : design.features().values()) {
      valid.add(set.name());
      arrays(set).stream()
          .map(ArraySpec::name)
          .filter(array -> !array.equals(FeatureOutline.VALUES))
          .forEach(array -> valid.add(set.name() + "." + array));
    }
    return new SettingException(
        key,
        "\""
            + name
            + "\" is neither a column of "
            + design.people().source()
            + " nor a feature set",
        Names.suggest(name, valid));
  }
}
