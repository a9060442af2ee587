package org.megmark.study.init;

import static java.util.Objects.requireNonNull;
import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.bids.BidsDataset;
import org.megmark.format.bids.Metadata;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.numeric.Indices;
import org.megmark.study.files.Participants;
import org.megmark.table.Ids;
import org.megmark.table.Table;

/** Drafts the title and the [data] table: which recordings, which people, which groups. */
final class DataDraft {
  private static final List<Pattern> RESTING =
      List.of(
          Pattern.compile("(?i).*clos.*|(rest(ing)?)?ec"), Pattern.compile("(?i).*rest.*|rs.*"));
  private static final Pattern EYES_OPEN = Pattern.compile("(?i).*open.*|(rest(ing)?)?eo");

  private final TomlText toml;
  private final List<String> findings;
  private final List<String> warnings;

  private final Path target;
  private final List<RecordingFiles> recordings;
  private final Optional<Table> people;
  private final Optional<GroupGuess> groups;
  private List<String> confounds = List.of();
  private List<String> followed = List.of();
  private Optional<String> eyesOpenTask = Optional.empty();

  DataDraft(Path root, Path target, TomlText toml, List<String> findings, List<String> warnings) {
    this.toml = toml;
    this.findings = findings;
    this.warnings = warnings;

    this.target = target;
    String name = described(root.resolve("dataset_description.json")).text("Name");
    toml.comment("A first study of this data set. Check each choice, then run it with megmark run.")
        .comment("Paths are relative to this file. Remove a # to switch its line on.")
        .key("title", name.isEmpty() ? nameOf(StudyPaths.real(root)) : name)
        .blank()
        .table(true, "data");
    FolderLayout plain = FolderLayout.of(root).orElse(null);
    if (plain == null) {
      BidsDataset dataset = BidsDataset.scan(root);
      toml.key("bids", StudyPaths.seenFrom(target, root));
      recordings = chooseRecordings(dataset);
      people =
          people(
              dataset.participantsTable(),
              Optional.of(root.resolve("participants.tsv")),
              recordings);
    } else {
      toml.comment("{participant} stands for the id, and * for any part of a name.")
          .key(
              "recordings",
              (StudyPaths.seenFrom(target, root) + "/").replaceFirst("^\\./", "")
                  + plain.pattern());
      recordings = plain.recordings();
      findings.add(
          "recordings: "
              + Text.count(recordings.size(), "person", "people")
              + ", as "
              + plain.pattern());
      warnings.addAll(plain.doubts());
      people = people(plain.table(), Optional.empty(), recordings);
    }
    Metadata descriptions = described(root.resolve("participants.json"));
    groups = people.flatMap(table -> GroupGuess.of(table, descriptions));
    writeGroups(descriptions);
    if (Files.isDirectory(root.resolve("derivatives/freesurfer"))) {
      toml.comment("For regional volumes and source imaging:")
          .key(
              false,
              "freesurfer",
              StudyPaths.seenFrom(target, root.resolve("derivatives/freesurfer")));
    }
  }

  /** Each person's recording. */
  List<RecordingFiles> recordings() {
    return recordings;
  }

  /** The rows of the participants table that have a recording, if there is a table. */
  Optional<Table> people() {
    return people;
  }

  Optional<GroupGuess> groups() {
    return groups;
  }

  /** Who has several sessions that look like visits, being numbered or dated. */
  List<String> followed() {
    return followed;
  }

  /** Another task, with the eyes open, if the chosen one has them closed. */
  Optional<String> eyesOpenTask() {
    return eyesOpenTask;
  }

  boolean isGrouped() {
    return groups.isPresent();
  }

  /** The columns in which the groups can be compared. */
  List<String> variables() {
    return groups.map(guess -> guess.variables(people.orElseThrow())).orElse(List.of());
  }

  /** The columns, such as age or site, in which the groups differ. */
  List<String> confounds() {
    return confounds;
  }

  /** Chooses task, session and run, and returns each person's recording. */
  private List<RecordingFiles> chooseRecordings(BidsDataset dataset) {
    Map<String, Integer> tasks = dataset.peopleBy("task", query(null, null));
    List<String> byPeople =
        tasks.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(Map.Entry::getKey)
            .toList();
    Optional<String> resting =
        RESTING.stream()
            .flatMap(pattern -> byPeople.stream().filter(pattern.asMatchPredicate()))
            .findFirst();
    String task = resting.or(() -> byPeople.stream().findFirst()).orElse(null);
    if (task != null) {
      toml.comment("People by task: " + counted(tasks)).key("task", task);
      findings.add("task: " + task);
      if (resting.isEmpty()) {
        warnings.add("no task is named like a resting state; check that \"" + task + "\" is one");
      }
    }
    int people = tasks.getOrDefault(task, dataset.participants().size());
    Map<String, RecordingFiles> earliest = new LinkedHashMap<>();
    dataset
        .select(task, null, null)
        .forEach(files -> earliest.putIfAbsent(files.participant(), files));
    List<String> openings =
        earliest.values().stream()
            .map(files -> Objects.requireNonNullElse(files.session(), ""))
            .toList();
    Map<String, Integer> sessions = dataset.peopleBy("ses", query(task, null));
    Map<String, List<BidsDataset.Session>> visits = dataset.sessions(List.of(query(task, null)));
    followed =
        visits.keySet().stream().filter(id -> areVisits(requireNonNull(visits.get(id)))).toList();
    eyesOpenTask =
        resting
            .filter(RESTING.get(0).asMatchPredicate())
            .flatMap(
                closed ->
                    byPeople.stream()
                        .filter(EYES_OPEN.asMatchPredicate())
                        .filter(open -> !open.equals(closed))
                        .findFirst());
    String opening = Grouping.commonest(openings.stream()).orElse("");
    String session =
        choose(
            "session",
            sessions,
            opening,
            openings.stream().allMatch(opening::equals)
                && !opening.isEmpty()
                && followed.size() < DesignDraft.LEAST_FOLLOWED);
    if (sessions.size() > 1) {
      toml.comment("To take every session as a visit, remove session and set:")
          .key(false, "person", Ids.COLUMN);
    }
    Map<String, Integer> runs = dataset.peopleBy("run", query(task, session));
    String lowest = runs.keySet().stream().findFirst().orElse("");
    String run = choose("run", runs, lowest, runs.getOrDefault(lowest, 0) == people);
    Map<String, RecordingFiles> first = new LinkedHashMap<>();
    dataset
        .select(task, session, run)
        .forEach(files -> first.putIfAbsent(files.participant(), files));
    findings.add("recordings: " + Text.count(first.size(), "person", "people"));
    return List.copyOf(first.values());
  }

  private static boolean areVisits(List<BidsDataset.Session> sessions) {
    return sessions.size() > 1
        && (sessions.stream().anyMatch(session -> session.label().matches(".*\\d.*"))
            || sessions.stream()
                    .map(BidsDataset.Session::time)
                    .filter(Objects::nonNull)
                    .map(LocalDateTime::toLocalDate)
                    .distinct()
                    .count()
                > 1);
  }

  /** Of several labels, the first is set only if it is everyone's first. */
  private @Nullable String choose(
      String key, Map<String, Integer> counts, String first, boolean shared) {
    if (counts.size() < 2) {
      return null;
    }

    toml.comment(
            "People by " + key + ": " + counted(counts) + ". Unset, each person's first is used.")
        .key(shared, key, first);
    return shared ? first : null;
  }

  /** The rows of the participants table that have a recording. */
  private Optional<Table> people(
      Optional<Path> table, Optional<Path> usual, List<RecordingFiles> recordings) {
    return table.map(
        file -> {
          Participants read = Participants.read(file, Participants.Selection.EVERYONE);
          warnings.addAll(Caution.texts(read.cautions()));
          if (usual.map(StudyPaths::real).filter(StudyPaths.real(file)::equals).isEmpty()) {
            toml.key("participants", StudyPaths.seenFrom(target, file));
          }
          int[] matches =
              Ids.match(
                  read.people().ids(),
                  recordings.stream().map(RecordingFiles::participant).toList());
          return read.people()
              .table()
              .pick(Indices.where(matches.length, row -> matches[row] >= 0));
        });
  }

  private void writeGroups(Metadata descriptions) {
    if (groups.isEmpty()) {
      String cause =
          people.isEmpty()
              ? "there is no participants table"
              : "no column of the participants table looks like a diagnosis with two people in each"
                  + " group";
      warnings.add(
          cause
              + ", so the study computes features and compares nothing; set group, case and control"
              + " to compare");
      toml.comment(
              "To compare groups, name a column of the participants table and two of its values.")
          .key(false, "group", "group")
          .key(false, "case", "patient")
          .key(false, "control", "control");
      return;
    }
    GroupGuess guess = groups.get();
    List<String> several = DesignDraft.several(guess);
    toml.comment(
            "People by "
                + guess.column()
                + ": "
                + counted(guess.counts())
                + (several.isEmpty()
                    ? ". Any but case and control are left out."
                    : ". Methods for two groups take case and control."))
        .key("group", guess.column())
        .key("case", guess.caseName())
        .key("control", guess.controlName());
    if (!several.isEmpty()) {
      toml.key("groups", several);
    }
    Map<String, String> labels = guess.labels(descriptions);
    if (!labels.isEmpty()) {
      toml.comment("The words that reports use, from participants.json.").key("labels", labels);
    }
    confounds = guess.confounds(people.orElseThrow());
    if (!confounds.isEmpty()) {
      findings.add("the groups differ in: " + Text.and(confounds));
    }
    findings.add(
        "cases: " + guess.column() + " = " + guess.describe(guess.caseName(), descriptions));
    findings.add(
        "controls: " + guess.column() + " = " + guess.describe(guess.controlName(), descriptions));
    if (!guess.sure()) {
      warnings.add(
          "nothing shows which value of "
              + guess.column()
              + " means the controls; check case and control, as every sign depends on them");
    }
    people
        .flatMap(table -> table.find("site"))
        .filter(site -> site.levels().size() > 1)
        .ifPresent(
            site -> toml.comment("For validation across sites:").key(false, "site", site.name()));
  }

  private Metadata described(Path file) {
    try {
      return Metadata.read(Files.exists(file) ? List.of(file.toString()) : List.of());
    } catch (InputException e) {
      warnings.add(String.valueOf(e.getMessage()));
      return Metadata.read(List.of());
    }
  }

  private static BidsDataset.Query query(@Nullable String task, @Nullable String session) {
    return new BidsDataset.Query(task, session, null, null, null, null);
  }

  private static String counted(Map<String, Integer> counts) {
    return Names.list(
        counts.entrySet().stream()
            .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
            .toList());
  }
}
