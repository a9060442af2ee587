package org.megmark.study.files;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.analysis.Visits;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.stats.Classes;
import org.megmark.stats.resampling.Observations;
import org.megmark.table.Column;

/**
 * Applies the keys {@code group}, {@code groups}, {@code case}, {@code control} and {@code labels}.
 */
@Internal
public final class StudyGroups {
  private final People all;
  private final Column column;
  private final boolean unicode;

  private StudyGroups(People all, Column column, boolean unicode) {
    this.all = all;
    this.column = column;
    this.unicode = unicode;
  }

  /**
   * Everyone's group, which is that of their first visit; null for a study without groups.
   *
   * @param reasons takes, by row, why someone is in none
   */
  static @Nullable Classes of(
      People all,
      Participants.Selection selection,
      boolean unicode,
      Map<Integer, String> reasons,
      List<Caution> cautions) {
    if (selection.group() == null) {
      String key =
          selection.caseName() != null
              ? "case"
              : selection.controlName() != null
                  ? "control"
                  : !selection.groups().isEmpty()
                      ? "groups"
                      : !selection.labels().isEmpty() ? "labels" : null;
      if (key != null) {
        throw new SettingException(
            key,
            (key.startsWith("c") ? "case and control" : key)
                + " are values of a column, but none is named",
            "set group to a column of " + all.source());
      }
      return null;
    }
    Column column = atFirstVisit(all, all.column("group", selection.group()), cautions);
    return new StudyGroups(all, column, unicode).classes(selection, reasons);
  }

  /** The one of the groups that a setting names, as the table spells it. */
  public static String named(Classes groups, String key, String value) {
    return find(groups.names(), value)
        .orElseThrow(
            () ->
                new SettingException(
                    key,
                    "\"" + value + "\" is none of the study's groups",
                    Names.suggest(value, groups.names())));
  }

  /** The same for the controls, who must not be the cases. */
  public static String control(Classes groups, String caseName, String controlName) {
    String name = named(groups, "control", controlName);
    requireApart(named(groups, "case", caseName), name, groups.column());
    return name;
  }

  private static Column atFirstVisit(People all, Column column, List<Caution> cautions) {
    Observations people = all.observations();
    Visits visits = all.roles().visits();
    int[] sources =
        IntStream.range(0, all.size())
            .map(
                row ->
                    Arrays.stream(people.rowsOf(people.personOf(row)))
                        .filter(own -> !column.isMissing(own))
                        .boxed()
                        .min(Comparator.comparingInt(own -> visits.of(all.ids().get(own)).number()))
                        .orElse(-1))
            .toArray();
    Column first = column.pick(sources);
    all.tell(
        cautions,
        Caution.check(
                "group-changes",
                "A person's group is that of the first visit, though "
                    + column.name()
                    + " changes later")
            .aboutColumn(column.name()),
        row -> !column.isMissing(row) && !column.text(row).equals(first.text(row)));
    return first;
  }

  private Classes classes(Participants.Selection selection, Map<Integer, String> reasons) {
    List<String> names =
        selection.groups().isEmpty() ? pair(selection) : listed(selection.groups());
    List<String> keys = names.stream().map(CategorySpellings::key).toList();
    int[] codes = new int[all.size()];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = keys.indexOf(CategorySpellings.key(column.text(row)));
      if (column.isMissing(row)) {
        reasons.put(row, column.name() + " is missing");
      } else if (codes[row] < 0) {
        reasons.put(
            row,
            Text.format(
                "%s is \"%s\", %s",
                column.name(),
                column.text(row),
                names.size() == 2
                    ? Text.format("neither \"%s\" nor \"%s\"", names.get(1), names.get(0))
                    : "none of " + Names.list(names)));
      }
    }
    Classes classes = new Classes(column.name(), names, codes, labels(selection.labels(), names));
    if (selection.caseName() != null) {
      named(classes, "case", selection.caseName());
    }
    if (selection.controlName() != null) {
      named(classes, "control", selection.controlName());
    }
    return classes;
  }

  private List<String> pair(Participants.Selection selection) {
    String caseName = level("case", selection.caseName());
    String controlName = level("control", selection.controlName());
    requireApart(caseName, controlName, column.name());
    return List.of(controlName, caseName);
  }

  private static void requireApart(String caseName, String controlName, String column) {
    if (caseName.equals(controlName)) {
      throw new SettingException(
          "control",
          "case and control are both \"" + caseName + "\"",
          "name two different values of \"" + column + "\"");
    }
  }

  private List<String> listed(List<String> values) {
    List<String> names = values.stream().map(value -> level("groups", value)).toList();
    SettingException.check(
        names.size() >= 2 && Set.copyOf(names).size() == names.size(),
        "groups",
        values,
        "two or more different values of \""
            + column.name()
            + "\" ("
            + Names.list(column.levels())
            + ")");
    return names;
  }

  /** A label may be of a value that the study leaves out. */
  private Map<String, String> labels(Map<String, String> given, List<String> names) {
    Map<String, String> labels = new LinkedHashMap<>();
    given.forEach(
        (value, label) -> {
          SettingException.check(
              !label.isBlank(), "labels." + value, "empty", "the group's name in words");
          find(names, value).ifPresent(name -> labels.put(name, label.strip()));
        });
    if (labels.size() < names.size()) {
      given.keySet().forEach(value -> level("labels", value));
    }
    SettingException.check(
        names.stream().map(name -> labels.getOrDefault(name, name)).distinct().count()
            == names.size(),
        "labels",
        given,
        "different for each group");
    return labels;
  }

  /** The value as the table spells it. */
  private String level(String key, @Nullable String value) {
    if (value == null) {
      throw new SettingException(
          "group",
          "the key \"" + key + "\" is missing",
          "set it to one of the values of \""
              + column.name()
              + "\" ("
              + Names.list(column.levels())
              + "), or list them under groups");
    }
    return find(column.levels(), value)
        .orElseThrow(
            () ->
                new SettingException(
                    key,
                    Text.format(
                        "nobody in %s has \"%s\" in column \"%s\"",
                        all.source(), value, column.name()),
                    Names.suggest(value, column.levels())
                        + (unicode ? "" : "; if letters look wrong, save the table as UTF-8")));
  }

  private static Optional<String> find(List<String> levels, String value) {
    String key = CategorySpellings.key(value);
    return levels.stream().filter(level -> CategorySpellings.key(level).equals(key)).findFirst();
  }
}
