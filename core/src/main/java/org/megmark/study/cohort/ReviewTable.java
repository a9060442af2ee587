package org.megmark.study.cohort;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.clean.artefact.Ica;
import org.megmark.clean.step.Review;
import org.megmark.clean.step.Review.Action;
import org.megmark.clean.step.Review.Decision;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.table.TableFile;
import org.megmark.format.table.Tables;
import org.megmark.recording.RecordingSource;
import org.megmark.study.config.RecipeTable;
import org.megmark.study.config.StudyFile;
import org.megmark.study.files.FileFeatures;
import org.megmark.study.files.Participants;
import org.megmark.table.Ids;

/** The table that {@code review} names under {@code [data]}: decisions about single people. */
@Internal
public final class ReviewTable {
  private static final ReviewTable NONE = new ReviewTable(null, List.of(), List.of());
  private static final String ACTION = "action";

  private final @Nullable Path file;
  private final List<Row> rows;
  private final List<Caution> cautions;

  /**
   * One decision.
   *
   * @param who as the participants table spells the person or visit
   * @param ids the visits that it concerns
   * @param sets the feature sets that it concerns; empty, all
   */
  private record Row(
      String place, String who, List<String> ids, List<String> sets, Decision decision) {
    boolean concerns(String id, RecipeTable recipe) {
      return ids.contains(id) && (sets.isEmpty() || sets.contains(recipe.name()));
    }

    boolean excludes() {
      return decision.action() == Action.EXCLUDE;
    }

    String reason() {
      return "excluded on review"
          + (decision.reason().isEmpty() ? "" : " (" + decision.reason() + ")");
    }

    InputException fault(String problem, String remedy) {
      return new InputException(place, problem, remedy);
    }
  }

  private ReviewTable(@Nullable Path file, List<Row> rows, List<Caution> cautions) {
    this.file = file;
    this.rows = rows;
    this.cautions = cautions;
  }

  /** Checks all that can be checked without the recordings. */
  static ReviewTable read(StudyFile study, Participants participants) {
    Path file = study.dataPath("review", study.data().review());
    if (file == null) {
      return NONE;
    }
    TableFile table = Tables.read(file, Ids.COLUMN, ACTION);
    List<String> people =
        table.repeatedIds(table.find(Ids.COLUMNS).orElseGet(() -> table.column(Ids.COLUMN)));
    table.column(ACTION);
    List<String> sets = List.copyOf(study.tree().table("features").keySet());
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < people.size(); i++) {
      int row = i;
      String place = file + ", line " + table.line(row);
      rows.add(
          InputException.within(
              place,
              () -> {
                Decision decision = decision(table, row);
                String who = Exclusions.find(participants, people.get(row));
                boolean visit =
                    decision.action() != Action.EXCLUDE && participants.allIds().contains(who);
                return new Row(
                    place,
                    who,
                    visit ? List.of(who) : Exclusions.visitsOf(participants, who),
                    sets(cell(table, row, "features"), sets, study),
                    decision);
              }));
    }
    return new ReviewTable(file, rows, table.cautions());
  }

  private static String cell(TableFile table, int row, String... names) {
    return Arrays.stream(names)
        .flatMap(name -> table.find(List.of(name)).stream())
        .map(column -> column.text(row).strip())
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static @Nullable Double seconds(TableFile table, int row, String name) {
    return table
        .find(List.of(name, name + "_s"))
        .map(column -> table.numbers(column)[row])
        .filter(value -> !value.isNaN())
        .orElse(null);
  }

  private static Decision decision(TableFile table, int row) {
    List<String> labels = Arrays.stream(Action.values()).map(Settings::label).toList();
    String action = Settings.choice(ACTION, cell(table, row, ACTION).replace(' ', '-'), labels);
    return new Decision(
        Action.valueOf(action.toUpperCase(Locale.ROOT).replace('-', '_')),
        cell(table, row, "channel", "component"),
        seconds(table, row, "onset"),
        seconds(table, row, "duration"),
        cell(table, row, "reason"));
  }

  private static List<String> sets(String cell, List<String> all, StudyFile study) {
    List<String> named =
        all.contains(cell)
            ? List.of(cell)
            : Arrays.stream(cell.split("[,;\\s]+", -1)).filter(name -> !name.isEmpty()).toList();
    for (String name : named) {
      if (!all.contains(name)) {
        throw new InputException(
            "the study has no feature set \"" + name + "\"", Names.suggest(name, all));
      }
      if (study.fileTables().containsKey(name)) {
        throw new InputException(
            "the feature set " + name + " is not made from recordings",
            "empty the cell, or edit that set's own files");
      }
    }
    return named;
  }

  Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  List<Caution> cautions() {
    return cautions;
  }

  /** The participants without those who are excluded from the whole study. */
  Participants applyTo(Participants participants) {
    Map<String, String> reasons = new HashMap<>();
    rows.stream()
        .filter(row -> row.excludes() && row.sets().isEmpty())
        .forEach(row -> row.ids().forEach(id -> reasons.putIfAbsent(id, row.reason())));
    reasons.keySet().retainAll(new HashSet<>(participants.people().ids()));
    return reasons.isEmpty()
        ? participants
        : InputException.within(
            requireNonNull(file), () -> Exclusions.without(participants, reasons));
  }

  /** By id, why someone is excluded from this feature set alone. */
  Map<String, Caution> lacks(Plan plan, RecipeTable recipe) {
    Map<String, Caution> lacks = new HashMap<>();
    for (Row row : rows) {
      row.ids().stream()
          .filter(
              id -> row.excludes() && row.concerns(id, recipe) && plan.people().ids().contains(id))
          .forEach(
              id ->
                  lacks.put(
                      id,
                      FileFeatures.lack(row.fault(row.reason(), "delete the row to undo that"))));
    }
    return lacks;
  }

  /** By id, the decisions about each of these recordings that has any, checked against it. */
  Map<String, Review> reviews(Plan plan, RecipeTable recipe, List<HeaderSurvey.Item> items) {
    Map<String, Review> reviews = new HashMap<>();
    for (HeaderSurvey.Item item : items) {
      List<Row> own =
          rows.stream().filter(row -> !row.excludes() && row.concerns(item.id(), recipe)).toList();
      if (own.isEmpty()) {
        continue;
      }
      RecordingSource source = open(item.files(), recipe);
      List<Row> fitting = new ArrayList<>();
      for (Row row : own) {
        checkScope(plan, row, recipe);
        // A person's MEG and EEG have different channels.
        if (row.decision().fits(source.header()) || !fitsAnother(plan, row)) {
          InputException.within(row.place(), () -> checked(row, source, fitting));
          fitting.add(row);
        }
      }
      reviews.put(item.id(), new Review(fitting.stream().map(Row::decision).distinct().toList()));
    }
    return reviews;
  }

  private static RecordingSource open(RecordingFiles files, RecipeTable recipe) {
    return files.open(recipe.options().cleaning().selection().stated()).atSensorRate();
  }

  /** One recording of a person, as one feature set reads it. */
  private record Target(RecordingFiles files, RecipeTable recipe) {}

  private static List<Target> targets(Plan plan, Row row) {
    return plan.study().recipes().stream()
        .flatMap(
            recipe ->
                row.ids().stream()
                    .filter(id -> row.concerns(id, recipe))
                    .flatMap(id -> Stream.ofNullable(plan.recordings(recipe).get(id)))
                    .map(files -> new Target(files, recipe)))
        .toList();
  }

  private static boolean fitsAnother(Plan plan, Row row) {
    return targets(plan, row).stream()
        .anyMatch(target -> row.decision().fits(open(target.files(), target.recipe()).header()));
  }

  /** A time belongs to one file, and a component's number to one cleaning of it. */
  private static void checkScope(Plan plan, Row row, RecipeTable recipe) {
    List<Target> targets = targets(plan, row);
    boolean component = row.decision().component() > 0;
    String sets =
        Text.and(targets.stream().map(target -> target.recipe().name()).distinct().toList());
    if ((component || row.decision().isTimed())
        && targets.stream().map(target -> target.files().path()).distinct().count() > 1) {
      throw row.fault(
          row.who() + " has several recordings for " + sets,
          "say which is meant, by its feature set in the column features or by the visit's id");
    }
    if (component && !recipe.options().cleaning().has(Ica.STEP)) {
      throw row.fault(
          "the feature set " + recipe.name() + " has no components, as ica is not among its steps",
          "name another set in the column features, or delete the row");
    }
    if (component
        && targets.stream().map(target -> target.recipe().options().cleaning()).distinct().count()
            > 1) {
      throw row.fault(
          "the feature sets " + sets + " are cleaned differently, so their components differ",
          "name one in the column features");
    }
  }

  private static Row checked(Row row, RecordingSource source, List<Row> earlier) {
    Decision decision = row.decision();
    decision.check(source);
    for (Row before : earlier) {
      Decision other = before.decision();
      boolean same =
          decision.component() > 0
              ? decision.component() == other.component()
              : !decision.isTimed()
                  && !other.isTimed()
                  && other.component() == 0
                  && Review.find(source.header(), decision) == Review.find(source.header(), other);
      if (same && decision.action() != other.action()) {
        throw row.fault("it contradicts " + before.place(), "delete one of the two rows");
      }
    }
    return row;
  }

  /** The fault of a component that a recording turned out not to have, at its line. */
  InputException locate(String id, RecipeTable recipe, InputException fault) {
    return rows.stream()
        .filter(row -> row.concerns(id, recipe))
        .max(Comparator.comparingInt(row -> row.decision().component()))
        .orElseThrow()
        .fault(fault.problem(), fault.remedy());
  }

  /** Every decision by person, for a report's methods; empty where there is none. */
  public String methods() {
    if (rows.isEmpty()) {
      return "";
    }
    List<String> people = new ArrayList<>();
    Grouping.by(rows, Row::who)
        .forEach(
            (who, own) ->
                people.add(
                    who
                        + ": "
                        + own.stream()
                            .map(
                                row ->
                                    row.decision().words()
                                        + (row.sets().isEmpty()
                                            ? ""
                                            : " in " + Text.and(row.sets())))
                            .collect(Collectors.joining(", "))));
    return " On review of the recordings, "
        + Text.count(rows.size(), "decision was", "decisions were")
        + " made that overrule the automatic cleaning. "
        + String.join("; ", people)
        + ".";
  }
}
