package org.megmark.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.recording.Band;
import org.megmark.table.Column;

/**
 * The name of an input taken apart: {@code Age}, {@code mri}, {@code mri.hippocampus_ratio}, {@code
 * wavelets.power} or {@code bands.covariance.gamma1}.
 *
 * @param set empty for a column of the participants table
 * @param source the set's array, or the column
 * @param part a band, a table's column, or "offset" or "exponent"; empty for the whole array
 */
@Internal
public record InputName(String name, String set, String source, String part) {
  /** The last axis of the {@code aperiodic} array. */
  static final List<String> APERIODIC = List.of("offset", "exponent");

  /** What a recipe's name alone stands for: the first of these that it has. */
  private static final List<String> MAIN_ARRAYS =
      List.of("power", "covariance", "relative_power", "log_power");

  /** Arrays that describe the estimate and not the person. */
  private static final List<String> AXES = List.of("frequencies", "windows");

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
    return new InputName(name, "", column.name(), "");
  }

  private static InputName inSet(String key, String name, FeatureOutline set, String rest) {
    if (set.arrays().contains(FeatureOutline.VALUES)) {
      return new InputName(
          name, set.name(), FeatureOutline.VALUES, rest.equals(FeatureOutline.VALUES) ? "" : rest);
    }
    List<String> arrays = arrays(set);
    String[] pieces = rest.split("\\.", 2);
    String array =
        rest.isEmpty()
            ? MAIN_ARRAYS.stream().filter(arrays::contains).findFirst().orElse("")
            : pieces[0];
    if (!arrays.contains(array)) {
      throw new SettingException(
          key,
          "[features." + set.name() + "] has no array \"" + array + "\" to learn from",
          Names.suggest(array, arrays));
    }
    String part = pieces.length > 1 ? pieces[1] : "";
    List<String> parts =
        array.equals("aperiodic") ? APERIODIC : set.bands().stream().map(Band::name).toList();
    if (!part.isEmpty() && !parts.contains(part)) {
      throw new SettingException(
          key,
          set.name() + "." + array + " has no band or part \"" + part + "\"",
          parts.isEmpty() ? "write " + set.name() + "." + array : Names.suggest(part, parts));
    }
    return new InputName(name, set.name(), array, part);
  }

  private static List<String> arrays(FeatureOutline set) {
    return set.arrays().stream().filter(array -> !AXES.contains(array)).toList();
  }

  private static SettingException unknown(StudyOutline design, String key, String name) {
    List<String> valid = new ArrayList<>(design.people().table().names());
    for (FeatureOutline set : design.features().values()) {
      valid.add(set.name());
      arrays(set).stream()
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
