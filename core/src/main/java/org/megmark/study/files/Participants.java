package org.megmark.study.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.analysis.Visits;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.table.TableFile;
import org.megmark.format.table.Tables;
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
 * @param missing the study's codes, which hold for its other tables too
 */
@Internal
public record Participants(
    List<String> allIds,
    People people,
    List<Exclusion> excluded,
    List<Caution> cautions,
    DeclaredCodes missing,
    @Nullable Path bids) {

  /** The same people, whose sessions this BIDS data set dates. */
  public Participants in(@Nullable Path root) {
    return new Participants(allIds, people, excluded, cautions, missing, root);
  }

  /** Those who are left out and these too, by id with the reason, in the table's order. */
  public List<Exclusion> excludedWith(Map<String, String> others) {
    Map<String, String> reasons = new HashMap<>(others);
    excluded.forEach(person -> reasons.put(person.id(), person.reason()));
    return allIds.stream()
        .filter(reasons::containsKey)
        .map(id -> new Exclusion(id, requireNonNull(reasons.get(id))))
        .toList();
  }

  /** The keys of {@code [data]} that say what the table's columns and values mean. */
  public record Selection(
      @Nullable String group,
      @Nullable String caseName,
      @Nullable String controlName,
      @Nullable String site,
      List<String> groups,
      Map<String, String> labels,
      @Nullable String person,
      @Nullable String time,
      DeclaredCodes missing) {
    public static final Selection EVERYONE = new Selection(null, null, null, null);

    /** Cases and controls who are seen once. */
    public Selection(
        @Nullable String group,
        @Nullable String caseName,
        @Nullable String controlName,
        @Nullable String site) {
      this(group, caseName, controlName, site, List.of(), Map.of(), null, null, DeclaredCodes.NONE);
    }

    /** Whether the study itself asks for every visit. */
    public boolean hasVisits() {
      return person != null || time != null;
    }

    private List<String> words() {
      return Stream.concat(
              Stream.of(group, caseName, controlName, site, person, time).filter(Objects::nonNull),
              groups.stream())
          .toList();
    }
  }

  /**
   * People with a row for each session, in which their id repeats.
   *
   * @param time the column that orders the rows, if any does
   */
  public record Sessions(People rows, @Nullable String time) {}

  /** People who have no table, such as those whose recordings a pattern found. */
  public static Participants of(List<String> ids, String source) {
    return of(ids, source, Selection.EVERYONE, people -> Optional.empty());
  }

  /** The same, where {@code sessions} may give them a row for each visit. */
  public static Participants of(
      List<String> ids,
      String source,
      Selection selection,
      Function<People, Optional<Sessions>> sessions) {
    People people =
        new People(List.copyOf(ids), Table.of(Column.of(Ids.COLUMN, ids)), source, null, null);
    return select(people, selection, sessions, true, new ArrayList<>());
  }

  /** Reads a table. A fault in the selection is a {@link SettingException} with its key. */
  public static Participants read(Path file, Selection selection) {
    return read(file, selection, people -> Optional.empty());
  }

  /** The same, where {@code sessions} may give people who have one row a row for each visit. */
  public static Participants read(
      Path file, Selection selection, Function<People, Optional<Sessions>> sessions) {
    List<String> keys =
        Stream.concat(Ids.COLUMNS.stream(), Stream.ofNullable(selection.person())).toList();
    TableFile read = Tables.read(file, true, keys, selection.words());
    String source = file.toString();
    Optional<Column> person =
        Optional.ofNullable(selection.person())
            .map(
                name ->
                    read.find(List.of(name))
                        .orElseThrow(
                            () ->
                                new SettingException(
                                    "person",
                                    source + " has no column \"" + name + "\"",
                                    Names.suggest(name, read.table().names()))));
    Column idColumn =
        read.find(Ids.COLUMNS)
            .or(() -> person)
            .or(() -> rowNames(read))
            .orElseGet(() -> read.column(Ids.COLUMN));
    person.ifPresent(read::repeatedIds);
    List<String> ids = selection.hasVisits() ? read.repeatedIds(idColumn) : read.ids(idColumn);
    if (ids.isEmpty()) {
      throw new InputException(
          file, "the table has a header but no people", "add a row for each person");
    }
    List<Caution> cautions = new ArrayList<>(read.cautions());
    boolean isPerson = person.filter(idColumn::equals).isPresent();
    if (!isPerson && !Spelling.foldName(idColumn.name()).equals(Spelling.foldName(Ids.COLUMN))) {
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
    List<Column> columns = new ArrayList<>(read.table().columns());
    columns.set(columns.indexOf(idColumn), Column.of(Ids.COLUMN, ids));
    boolean renamed = !Spelling.fold(idColumn.name()).equals(Ids.COLUMN);
    if (isPerson && renamed) {
      columns.add(idColumn);
    }
    Table table = new Table(columns);
    People.Roles roles =
        new People.Roles(
            isPerson && !renamed ? null : person.map(Column::name).orElse(null), null, null, null);
    return select(
        new People(ids, table, source, null, roles, table),
        selection,
        sessions,
        read.unicode(),
        cautions);
  }

  /** R and pandas save ids that name the rows in a first column without a name. */
  private static Optional<Column> rowNames(TableFile read) {
    return read.table()
        .find(Tables.unnamed(0))
        .filter(column -> !column.hasStrays() && !column.isNumeric());
  }

  /** Refuses groups that are too small to compare, as they may be once recordings have failed. */
  public static void checkGroups(People people) {
    Classes groups = people.groups();
    if (groups == null) {
      return;
    }
    List<String> persons = people.persons();
    for (int code = groups.names().size() - 1; code >= 0; code--) {
      List<String> members =
          Arrays.stream(groups.rowsOf(code)).mapToObj(persons::get).distinct().toList();
      if (members.size() < 2) {
        throw new InputException(
            people.source(),
            Text.format(
                "the group \"%s\" of column \"%s\" has %s",
                groups.names().get(code),
                groups.column(),
                members.isEmpty() ? "nobody left" : "only one person (" + members.get(0) + ")"),
            "a comparison needs at least two people in each group, so add people or choose other groups");
      }
    }
  }

  private static Participants select(
      People written,
      Selection selection,
      Function<People, Optional<Sessions>> sessions,
      boolean unicode,
      List<Caution> cautions) {
    Optional<Sessions> visited = sessions.apply(written);
    People rows = tidy(visited.map(Sessions::rows).orElse(written), selection, cautions);
    String timeName =
        selection.time() != null ? selection.time() : visited.map(Sessions::time).orElse(null);
    Column time = timeName == null ? null : rows.column("time", timeName);
    Column person =
        rows.column("person", Objects.requireNonNullElse(rows.roles().person(), Ids.COLUMN));
    VisitRows visits =
        selection.hasVisits() || visited.isPresent()
            ? VisitRows.of(rows, person, time, selection.hasVisits(), cautions)
            : new VisitRows(rows.ids(), Visits.NONE);
    People.Roles roles =
        new People.Roles(
            selection.hasVisits() ? person.name() : null,
            time == null ? null : time.name(),
            selection.site() == null ? null : rows.column("site", selection.site()).name(),
            rows.table().find("age").map(Column::name).orElse(null),
            visits.visits());
    Table table =
        new Table(
            rows.table().columns().stream()
                .map(
                    column ->
                        column.name().equals(Ids.COLUMN)
                            ? Column.of(Ids.COLUMN, visits.ids())
                            : column)
                .toList());
    People all = new People(visits.ids(), table, rows.source(), null, roles, table);

    Map<Integer, String> reasons = new TreeMap<>();
    Classes groups = StudyGroups.of(all, selection, unicode, reasons, cautions);
    IntStream.range(0, all.size())
        .filter(i -> Ids.key(rows.ids().get(i)).equals("emptyroom"))
        .forEach(i -> reasons.put(i, "it is the empty room, not a person"));
    People people =
        (groups == null ? all : all.withOutcome(groups)).where(i -> !reasons.containsKey(i));
    checkGroups(people);
    List<Exclusion> excluded =
        reasons.entrySet().stream()
            .map(e -> new Exclusion(all.ids().get(e.getKey()), e.getValue()))
            .toList();
    return new Participants(
        all.ids(), people, excluded, List.copyOf(cautions), selection.missing(), null);
  }

  /** The people with one spelling for each category, and without the codes for a missing value. */
  private static People tidy(People people, Selection selection, List<Caution> cautions) {
    List<Column> columns = new ArrayList<>();
    List<Column> measured = new ArrayList<>();
    for (Column column : people.table().columns()) {
      Predicate<@Nullable String> is =
          name -> name != null && Spelling.fold(column.name()).equals(Spelling.fold(name));
      if (column.name().equals(Ids.COLUMN) || is.test(people.roles().person())) {
        columns.add(column);
        continue;
      }
      Column known =
          is.test(selection.group())
              ? column
              : selection.missing().apply(column, people.source(), cautions);
      boolean categorical = is.test(selection.group()) || is.test(selection.site());
      Column unified =
          CategorySpellings.unify(
              categorical ? known.withStrays(Map.of()) : known,
              !is.test(selection.group()),
              people.source(),
              cautions);
      columns.add(unified);
      measured.add(unified);
    }
    cautions.addAll(MissingCodes.cautions(people.source(), measured));
    return people.withTable(new Table(columns));
  }
}
