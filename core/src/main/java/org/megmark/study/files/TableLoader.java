package org.megmark.study.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.People;
import org.megmark.analysis.Visits;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.format.FileCaution;
import org.megmark.format.table.TableFile;
import org.megmark.format.table.Tables;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.stats.Classes;
import org.megmark.table.Column;
import org.megmark.table.Ids;
import org.megmark.table.Spelling;

/** Features from a table, matched by id or else by row order. */
final class TableLoader implements FileFeatures.Loader {
  /** How FreeSurfer's asegstats2table and aparcstats2table head their column of subjects. */
  private static final Pattern STATS_TABLE = Pattern.compile("(?i)Measure:\\w+|[lr]h\\..+\\.\\w+");

  private final FileOptions.FromTable options;
  private final Path path;
  private final List<Caution> cautions;
  private final List<String> names;
  private final Map<String, double[]> rows = new LinkedHashMap<>();
  private final Map<String, Caution> absent = new LinkedHashMap<>();

  TableLoader(FileOptions.FromTable options, Path path, Participants participants) {
    this.options = options;
    this.path = path;
    TableFile file = read(options, path, words(options, participants));
    cautions = new ArrayList<>(file.cautions());
    if (file.table().rows() == 0) {
      throw new InputException(path, "the table has a header but no rows", "export it again");
    }
    List<String> everyone = participants.allIds();
    List<Column> columns = new ArrayList<>(file.table().columns());
    columns.removeIf(TableLoader::isRowNumber);
    Optional<Column> ids =
        file.find(
                options.id() == null && file.find(Ids.COLUMNS).isEmpty()
                    ? Stream.ofNullable(participants.people().roles().person()).toList()
                    : List.of())
            .or(() -> idColumn(file, columns, everyone));
    ids.ifPresent(columns::remove);
    People.Roles roles = participants.people().roles();
    boolean visits = !roles.visits().byId().isEmpty();
    Optional<Column> session = file.find(visits ? Ids.SESSION_COLUMNS : List.of());
    Optional<Column> time = file.find(Stream.ofNullable(roles.time()).toList());
    if (options.columns().isEmpty()) {
      Stream.of(session, time, file.find(Stream.ofNullable(roles.person()).toList()))
          .flatMap(Optional::stream)
          .forEach(columns::remove);
    }
    columns.replaceAll(column -> participants.missing().apply(column, path, cautions));
    // Without ids, a column of words may be the ids misspelled, so it must not vanish.
    if (ids.isPresent() && options.columns().isEmpty()) {
      drop(columns, TableLoader::holdsOnlyWords, "columns without any number are not features");
    }
    if (options.columns().isEmpty()) {
      dropLabels(columns, participants.people().groups());
    }
    int[] matches =
        ids.map(column -> byId(file, column, session, time, participants))
            .orElseGet(() -> byOrder(file, participants));
    names = FileSet.chosen(options.columns(), columns.stream().map(Column::name).toList(), path);
    if (names.isEmpty()) {
      throw new InputException(
          path, "the table has no column of features", "check its separator, or name another file");
    }
    Map<String, Column> byName =
        columns.stream().collect(Collectors.toMap(Column::name, column -> column));
    cautions.addAll(
        MissingCodes.cautions(
            path, names.stream().map(name -> requireNonNull(byName.get(name))).toList()));
    Set<String> taking = new HashSet<>(participants.people().ids());
    for (int i = 0; i < matches.length; i++) {
      int row = matches[i];
      if (taking.contains(everyone.get(i)) && row < 0) {
        absent.put(everyone.get(i), FileCaution.MISSING_FEATURES.of("there is no row in " + path));
      } else if (taking.contains(everyone.get(i))) {
        rows.put(
            everyone.get(i),
            Vectors.of(names, name -> value(file, requireNonNull(byName.get(name)), row)));
      }
    }
  }

  @Override
  public List<Path> files() {
    return List.of(path);
  }

  @Override
  public FileFeatures.Loaded load(FeatureOutline outline) {
    return FileSet.ofRows(outline, names, rows, absent, cautions);
  }

  static TableFile read(FileOptions.FromTable options, Path path, List<String> words) {
    List<String> keys = options.id() == null ? Ids.COLUMNS : List.of(options.id());
    return Tables.read(path, options.header(), keys, words);
  }

  /** What the table should spell, which shows its code page. */
  private static List<String> words(FileOptions.FromTable options, Participants participants) {
    return Stream.of(
            Stream.ofNullable(options.id()),
            options.columns().stream(),
            participants.allIds().stream().map(Ids::bare),
            participants.people().table().names().stream())
        .flatMap(words -> words)
        .toList();
  }

  private static boolean holdsOnlyWords(Column column) {
    return IntStream.range(0, column.size())
        .allMatch(
            row ->
                column.isMissing(row)
                    || (!column.isNumber(row)
                        && Character.isLetter(column.text(row).codePointAt(0))));
  }

  /** As a feature the group would predict itself, and ids often run by group. */
  private void dropLabels(List<Column> columns, @Nullable Classes groups) {
    List<String> labels =
        Stream.concat(Ids.COLUMNS.stream(), Stream.ofNullable(groups).map(Classes::column))
            .map(Spelling::foldName)
            .toList();
    drop(
        columns,
        column -> labels.contains(Spelling.foldName(column.name())),
        "the group and ids are not features, unless the key columns lists them");
    drop(
        columns,
        TableLoader::isIndex,
        "a first column without a name numbers the rows and is no feature");
  }

  private void drop(List<Column> columns, Predicate<Column> unwanted, String reason) {
    List<String> dropped = columns.stream().filter(unwanted).map(Column::name).toList();
    if (!dropped.isEmpty()) {
      cautions.add(FileCaution.SKIPPED_CONTENT.at(path, reason + ": " + Names.list(dropped)));
      columns.removeIf(unwanted);
    }
  }

  /** pandas and R save each row's number in a first column, also once the rows are sorted anew. */
  private static boolean isIndex(Column column) {
    return List.of(Tables.unnamed(0), "Unnamed: 0", "...1").contains(column.name())
        && IntStream.range(0, column.size()).allMatch(row -> column.text(row).matches("\\d+"));
  }

  /** An index that only counts the rows, and so cannot hold ids in another order. */
  private static boolean isRowNumber(Column column) {
    return isIndex(column)
        && IntStream.of(0, 1)
            .anyMatch(
                first ->
                    IntStream.range(0, column.size())
                        .allMatch(row -> column.text(row).equals(Integer.toString(first + row))));
  }

  private Optional<Column> idColumn(TableFile file, List<Column> columns, List<String> everyone) {
    String asked = options.id();
    if (asked != null) {
      return Optional.of(
          file.find(List.of(asked))
              .orElseThrow(
                  () ->
                      new SettingException(
                          "id",
                          path + " has no column \"" + asked + "\"",
                          Names.suggest(asked, file.table().names()))));
    }
    Optional<Column> named =
        file.find(Ids.COLUMNS)
            .or(
                () ->
                    columns.stream()
                        .limit(1)
                        .filter(column -> STATS_TABLE.matcher(column.name()).matches())
                        .findFirst());
    if (named.isPresent()) {
      return named;
    }
    for (Column column : columns) {
      List<String> texts =
          IntStream.range(0, column.size()).mapToObj(column::text).distinct().toList();
      if (texts.size() == column.size() && isMostly(texts, everyone)) {
        if (IntStream.range(0, column.size()).anyMatch(column::isNumber)) {
          throw new SettingException(
              "table",
              "the numbers in column \"" + column.name() + "\" of " + path + " look like ids",
              "set id = \"" + column.name() + "\" if they are, or else add a column " + Ids.COLUMN);
        }
        if (options.header() && Ids.match(List.of(column.name()), everyone)[0] >= 0) {
          throw new SettingException(
              "table",
              "the first row of " + path + " is that of " + column.name() + ", not a header",
              "set header = false");
        }
        cautions.add(
            FileCaution.ID_COLUMN
                .at(path, "column \"" + column.name() + "\" gives the ids")
                .aboutColumn(column.name()));
        return Optional.of(column);
      }
    }
    return Optional.empty();
  }

  private static boolean isMostly(List<String> texts, List<String> everyone) {
    if (texts.stream().anyMatch(text -> text.matches("-?\\d*\\.\\d*[1-9].*"))) {
      return false;
    }
    return 10 * Arrays.stream(Ids.match(texts, everyone)).filter(i -> i >= 0).count()
        > 8L * Math.min(texts.size(), everyone.size());
  }

  private int[] byId(
      TableFile file,
      Column column,
      Optional<Column> session,
      Optional<Column> time,
      Participants participants) {
    List<String> everyone = participants.allIds();
    boolean visits = !participants.people().roles().visits().byId().isEmpty();
    // The stats2table scripts repeat what they were given, which may be a folder's path.
    List<String> ids =
        (visits ? file.repeatedIds(column) : file.ids(column))
            .stream()
                .map(
                    id ->
                        STATS_TABLE.matcher(column.name()).matches()
                            ? id.replaceFirst("/+$", "").replaceFirst(".*/", "")
                            : id)
                .toList();
    List<VisitMatch.Item> items =
        Indices.map(
            ids.size(),
            row ->
                new VisitMatch.Item(
                    ids.get(row),
                    session.map(labels -> labels.text(row)).orElse(""),
                    time.map(times -> times.text(row)).orElse("")));
    int[] matches =
        InputException.within(path, () -> VisitMatch.ofRows(participants, items, path, cautions));
    Set<String> strangers = new LinkedHashSet<>(ids);
    Arrays.stream(matches).filter(row -> row >= 0).mapToObj(ids::get).forEach(strangers::remove);
    if (Arrays.stream(matches).allMatch(row -> row < 0)) {
      throw new InputException(
          path,
          "none of its ids (" + Names.list(ids) + ") is in the participants table",
          "spell them as that table does (" + Names.list(everyone) + ")");
    }
    if (!strangers.isEmpty()) {
      cautions.add(
          FileCaution.UNMATCHED_ROWS
              .at(
                  path,
                  "the rows of "
                      + Names.list(strangers)
                      + " are not used, as the participants table lacks them")
              .aboutPeople(List.copyOf(strangers)));
    }
    return matches;
  }

  private int[] byOrder(TableFile file, Participants participants) {
    int count = file.table().rows();
    List<String> ids = participants.allIds();
    Visits visits = participants.people().roles().visits();
    int[] rows =
        Indices.where(
            ids.size(), row -> count == ids.size() || visits.of(ids.get(row)).number() == 0);
    int people = rows.length;
    if (count != people) {
      String header =
          count == people - 1 && options.header()
              ? "set header = false if its first row is data, or "
              : count == people + 1 && !options.header()
                  ? "set header = true if its first row is one, or "
                  : "";
      throw new InputException(
          path,
          "it has no column "
              + Ids.COLUMN
              + ", and its "
              + count
              + " rows cannot be matched by order with the "
              + people
              + " people of "
              + participants.people().source(),
          header + "add a column " + Ids.COLUMN);
    }
    cautions.add(
        FileCaution.MATCHED_BY_ORDER.at(
            path,
            "it has no ids, so its rows are matched by order with all "
                + people
                + " people of "
                + participants.people().source()));
    return IntStream.range(0, ids.size())
        .map(row -> Math.max(-1, Arrays.binarySearch(rows, row)))
        .toArray();
  }

  private double value(TableFile file, Column column, int row) {
    double value = column.number(row);
    if (Double.isNaN(value) && !column.isMissing(row)) {
      throw new InputException(
          file.place(row, column),
          "\"" + column.text(row) + "\" is not a number",
          "write a number or n/a, or list the columns of features under the key columns");
    }
    if (options.log() && value <= 0) {
      throw new InputException(
          file.place(row, column),
          column.text(row) + " has no logarithm",
          "set log = false, or write n/a if the value is missing");
    }
    return options.log() ? Math.log(value) : value;
  }
}
