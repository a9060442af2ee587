package org.megmark.study.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.format.FileCaution;
import org.megmark.format.table.TableFile;
import org.megmark.format.table.Tables;
import org.megmark.numeric.Indices;
import org.megmark.stats.Classes;
import org.megmark.study.Roster.Exclusion;
import org.megmark.table.Column;
import org.megmark.table.Ids;
import org.megmark.table.Spelling;
import org.megmark.table.Table;

/**
 * A checked participants table.
 *
 * @param allIds everyone in the table's order, which is what rows matched by order refer to
 * @param people those who take part
 * @param excluded everyone else
 */
@Internal
public record Participants(
    List<String> allIds, People people, List<Exclusion> excluded, List<Caution> cautions) {

  /** Those who are left out and these too, by id with the reason, in the table's order. */
  public List<Exclusion> excludedWith(Map<String, String> others) {
    Map<String, String> reasons = new HashMap<>(others);
    excluded.forEach(person -> reasons.put(person.id(), person.reason()));
    return allIds.stream()
        .filter(reasons::containsKey)
        .map(id -> new Exclusion(id, requireNonNull(reasons.get(id))))
        .toList();
  }

  /** The keys {@code group}, {@code case}, {@code control} and {@code site} of {@code [data]}. */
  public record Selection(
      @Nullable String group,
      @Nullable String caseName,
      @Nullable String controlName,
      @Nullable String site) {
    public static final Selection EVERYONE = new Selection(null, null, null, null);

    private List<String> words() {
      return Stream.of(group, caseName, controlName, site).filter(Objects::nonNull).toList();
    }
  }

  /** People who have no table, such as those whose recordings a pattern found. */
  public static Participants of(List<String> ids, String source) {
    List<String> all = List.copyOf(ids);
    return new Participants(
        all,
        new People(all, Table.of(Column.of(Ids.COLUMN, all)), source, null, null),
        List.of(),
        List.of());
  }

  /** Reads a table. A fault in the selection is a {@link SettingException} with its key. */
  public static Participants read(Path file, Selection selection) {
    TableFile read = Tables.read(file, true, Ids.COLUMNS, selection.words());
    Column idColumn = read.find(Ids.COLUMNS).orElseGet(() -> read.column(Ids.COLUMN));
    List<String> ids = read.ids(idColumn);
    if (ids.isEmpty()) {
      throw new InputException(
          file, "the table has a header but no people", "add a row for each person");
    }
    String source = file.toString();
    List<Caution> cautions = new ArrayList<>(read.cautions());
    if (!Spelling.foldName(idColumn.name()).equals(Spelling.foldName(Ids.COLUMN))) {
      cautions.add(
          FileCaution.ID_COLUMN
              .at(
                  source,
                  "there is no column "
                      + Ids.COLUMN
                      + ", so \""
                      + idColumn.name()
                      + "\" gives the ids")
              .aboutColumn(idColumn.name()));
    }
    List<Column> columns = new ArrayList<>();
    for (Column column : read.table().columns()) {
      boolean categorical =
          Stream.of(selection.group(), selection.site())
              .anyMatch(
                  name -> name != null && Spelling.fold(column.name()).equals(Spelling.fold(name)));
      columns.add(
          column.name().equals(idColumn.name())
              ? Column.of(Ids.COLUMN, ids)
              : CategorySpellings.unify(
                  categorical ? column.withStrays(Map.of()) : column, source, cautions));
    }
    cautions.addAll(MissingCodes.cautions(source, columns));
    return select(
        new People(ids, new Table(columns), source, null, null),
        selection,
        read.unicode(),
        cautions);
  }

  /** Refuses groups that are too small to compare, as they may be once recordings have failed. */
  public static void checkGroups(People people) {
    Classes groups = people.groups();
    if (groups == null) {
      return;
    }
    for (boolean side : new boolean[] {true, false}) {
      List<String> members = Indices.select(people.ids(), i -> groups.isCase()[i] == side);
      if (members.size() < 2) {
        throw new InputException(
            people.source(),
            "the group \""
                + (side ? groups.name(true) : groups.name(false))
                + "\" of column \""
                + groups.column()
                + "\" has "
                + (members.isEmpty() ? "nobody left" : "only one person (" + members.get(0) + ")"),
            "a comparison needs at least two people in each group, so add people or choose other"
                + " groups");
      }
    }
  }

  private static Participants select(
      People all, Selection selection, boolean unicode, List<Caution> cautions) {
    Map<Integer, String> reasons = new TreeMap<>();
    Classes groups = groups(all, selection, reasons, unicode);
    IntStream.range(0, all.size())
        .filter(i -> Ids.key(all.ids().get(i)).equals("emptyroom"))
        .forEach(i -> reasons.put(i, "it is the empty room, not a person"));
    String siteName = selection.site() == null ? null : all.column("site", selection.site()).name();
    People people =
        new People(all.ids(), all.table(), all.source(), groups, siteName)
            .pick(Indices.where(all.size(), i -> !reasons.containsKey(i)));
    checkGroups(people);
    List<Exclusion> excluded =
        reasons.entrySet().stream()
            .map(e -> new Exclusion(all.ids().get(e.getKey()), e.getValue()))
            .toList();
    return new Participants(all.ids(), people, excluded, List.copyOf(cautions));
  }

  private static @Nullable Classes groups(
      People all, Selection selection, Map<Integer, String> reasons, boolean unicode) {
    if (selection.group() == null) {
      if (selection.caseName() != null || selection.controlName() != null) {
        throw new SettingException(
            selection.caseName() != null ? "case" : "control",
            "case and control are values of a column, but none is named",
            "set group to a column of " + all.source());
      }
      return null;
    }
    Column column = all.column("group", selection.group());
    String caseName = level(all, column, "case", selection.caseName(), unicode);
    String controlName = level(all, column, "control", selection.controlName(), unicode);
    if (CategorySpellings.key(caseName).equals(CategorySpellings.key(controlName))) {
      throw new SettingException(
          "control",
          "case and control are both \"" + caseName + "\"",
          "name two different values of \"" + column.name() + "\"");
    }
    boolean[] isCase = new boolean[all.size()];
    for (int i = 0; i < isCase.length; i++) {
      String value = CategorySpellings.key(column.text(i));
      isCase[i] = value.equals(CategorySpellings.key(caseName));
      if (column.isMissing(i)) {
        reasons.put(i, column.name() + " is missing");
      } else if (!isCase[i] && !value.equals(CategorySpellings.key(controlName))) {
        reasons.put(
            i,
            column.name()
                + " is \""
                + column.text(i)
                + "\", neither \""
                + caseName
                + "\" nor \""
                + controlName
                + "\"");
      }
    }
    return Classes.of(column.name(), caseName, controlName, isCase);
  }

  /** The value as the table spells it. */
  private static String level(
      People all, Column column, String key, @Nullable String value, boolean unicode) {
    if (value == null) {
      throw new SettingException(
          "group",
          "the key \"" + key + "\" is missing",
          "set it to one of the values of \""
              + column.name()
              + "\" ("
              + Names.list(column.levels())
              + ")");
    }
    return column.levels().stream()
        .filter(level -> CategorySpellings.key(level).equals(CategorySpellings.key(value)))
        .findFirst()
        .orElseThrow(
            () ->
                new SettingException(
                    key,
                    "nobody in "
                        + all.source()
                        + " has \""
                        + value
                        + "\" in column \""
                        + column.name()
                        + "\"",
                    Names.suggest(value, column.levels())
                        + (unicode ? "" : "; if letters look wrong, save the table as UTF-8")));
  }
}
