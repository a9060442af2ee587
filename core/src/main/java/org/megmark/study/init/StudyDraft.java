package org.megmark.study.init;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.FileFaults;
import org.megmark.format.bids.BidsDataset;
import org.megmark.format.bids.Metadata;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.support.BinaryFile;
import org.megmark.study.files.Participants;
import org.megmark.table.Ids;
import org.megmark.table.Table;

/** A commented study file for a BIDS data set, made from names, tables and sidecars. */
public final class StudyDraft {
  private static final List<Pattern> RESTING =
      List.of(
          Pattern.compile("(?i).*clos.*|(rest(ing)?)?ec"), Pattern.compile("(?i).*rest.*|rs.*"));
  private static final String FEATURES = "wavelets";
  private static final double TOP_HZ = 64;
  // The top wavelet must end well below half the rate.
  private static final double SAMPLES_PER_CYCLE = 2.5;

  private final TomlText toml = new TomlText();
  private final List<String> findings = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final BidsDataset dataset;
  private final Path target;

  private StudyDraft(Path root, Path target) {
    this.dataset = BidsDataset.scan(root);
    this.target = target;
    String name = described(root.resolve("dataset_description.json")).text("Name");
    toml.comment("A first study of this data set. Check each choice, then run it with megmark run.")
        .comment("Paths are relative to this file. Remove a # to switch its line on.")
        .key("title", name.isEmpty() ? String.valueOf(real(root).getFileName()) : name)
        .blank()
        .table(true, "data")
        .key("bids", seenFromTarget(root));
    List<RecordingFiles> recordings = recordings();
    Optional<Table> people = people(root, recordings);
    Optional<GroupGuess> groups =
        people.flatMap(table -> GroupGuess.of(table, described(root.resolve("participants.json"))));
    groups(groups, people);
    if (Files.isDirectory(root.resolve("derivatives/freesurfer"))) {
      toml.comment("For regional volumes and source imaging:")
          .key(false, "freesurfer", seenFromTarget(root.resolve("derivatives/freesurfer")));
    }
    features(recordings);
    analyses(
        groups.isPresent(),
        groups.map(guess -> guess.variables(people.orElseThrow())).orElse(List.of()));
  }

  /** Drafts the study that is to be saved as {@code target}. No samples are read. */
  public static StudyDraft of(Path root, Path target) {
    return new StudyDraft(root, target);
  }

  public String text() {
    return toml.toString();
  }

  /** What was found and chosen, one line each. */
  public List<String> findings() {
    return List.copyOf(findings);
  }

  /** What the user must see to before or after the first run. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Saves the study, unless something of its name exists. */
  public void write() {
    try {
      Path folder = requireNonNull(target.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.write(target, text().getBytes(StandardCharsets.UTF_8), StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw new InputException(
          Objects.requireNonNullElse(e.getFile(), target),
          "it exists already and is left as it is",
          "give --out another file name, or move it away");
    } catch (IOException e) {
      throw FileFaults.explain(target, e);
    }
  }

  /** Chooses task, session and run, and returns each person's recording. */
  private List<RecordingFiles> recordings() {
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
    String session = choose("session", dataset.peopleBy("ses", query(task, null)), people);
    String run = choose("run", dataset.peopleBy("run", query(task, session)), people);
    Map<String, RecordingFiles> first = new LinkedHashMap<>();
    dataset
        .select(task, session, run)
        .forEach(files -> first.putIfAbsent(files.participant(), files));
    findings.add("recordings: " + Text.count(first.size(), "person", "people"));
    return List.copyOf(first.values());
  }

  /** Of several labels, the first is set only if that leaves nobody out. */
  private @Nullable String choose(String key, Map<String, Integer> counts, int people) {
    if (counts.size() < 2) {
      return null;
    }
    Map.Entry<String, Integer> first = counts.entrySet().iterator().next();
    boolean shared = first.getValue() == people;
    toml.comment(
            "People by " + key + ": " + counted(counts) + ". Unset, each person's first is used.")
        .key(shared, key, first.getKey());
    return shared ? first.getKey() : null;
  }

  /** The rows of the participants table that have a recording. */
  private Optional<Table> people(Path root, List<RecordingFiles> recordings) {
    return dataset
        .participantsTable()
        .map(
            file -> {
              Participants read = Participants.read(file, Participants.Selection.EVERYONE);
              warnings.addAll(read.notices());
              if (!real(file).equals(real(root.resolve("participants.tsv")))) {
                toml.key("participants", seenFromTarget(file));
              }
              int[] matches =
                  Ids.match(
                      read.people().ids(),
                      recordings.stream().map(RecordingFiles::participant).toList());
              return read.people()
                  .table()
                  .pick(
                      IntStream.range(0, matches.length)
                          .filter(row -> matches[row] >= 0)
                          .toArray());
            });
  }

  private void groups(Optional<GroupGuess> groups, Optional<Table> people) {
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
    toml.comment(
            "People by "
                + guess.column()
                + ": "
                + counted(guess.counts())
                + ". Any but case and control are left out.")
        .key("group", guess.column())
        .key("case", guess.caseName())
        .key("control", guess.controlName());
    findings.add(
        "groups: "
            + guess.column()
            + ", case "
            + guess.caseName()
            + " against control "
            + guess.controlName());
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

  private void features(List<RecordingFiles> recordings) {
    double rateHz =
        recordings.stream()
            .mapToDouble(this::rateHz)
            .filter(rate -> rate > 0)
            .min()
            .orElse(Double.NaN);
    double toHz =
        Double.isNaN(rateHz)
            ? TOP_HZ / 2
            : Math.min(TOP_HZ, Math.scalb(1.0, Math.getExponent(rateHz / SAMPLES_PER_CYCLE)));
    toml.blank()
        .comment(
            "Power and connectivity by frequency. Other recipes: band-covariance, band-power,"
                + " spectrum.")
        .table(true, "features." + FEATURES)
        .key("recipe", "wavelet")
        .comment(
            Double.isNaN(rateHz)
                ? "The sampling rate is unknown."
                : "The lowest sampling rate is " + Text.number(rateHz) + " Hz.")
        .key("to_hz", toHz);
    findings.add("recipe: wavelet, up to " + Text.number(toHz) + " Hz");
    List<String> empty =
        recordings.stream()
            .filter(files -> isPlaceholder(files.file()))
            .map(RecordingFiles::participant)
            .toList();
    if (!empty.isEmpty()) {
      warnings.add(
          "the recordings of "
              + Names.list(empty)
              + " are empty placeholders, so only their sidecars were read; download them before"
              + " the run");
    }
  }

  private void analyses(boolean grouped, List<String> variables) {
    if (!variables.isEmpty()) {
      toml.blank()
          .comment("The table that describes both groups.")
          .table(true, "analysis.people")
          .key("method", "cohort")
          .key("variables", variables);
    }
    toml.blank()
        .comment(
            "Where the groups' spectra differ. Other methods: risk, stacking, fusion, slowing,"
                + " fingerprint.")
        .table(grouped, "analysis.spectra")
        .key(grouped, "method", "spectra")
        .key(grouped, "features", FEATURES);
    variables.stream()
        .filter("age"::equalsIgnoreCase)
        .forEach(age -> toml.key(false, "adjust", List.of(age)));
  }

  private double rateHz(RecordingFiles files) {
    try {
      double declared = Metadata.read(files.sidecars().json()).number("SamplingFrequency");
      return declared > 0 || isPlaceholder(files.file())
          ? declared
          : files.open().atSensorRate().header().rateHz();
    } catch (InputException e) {
      warnings.add(String.valueOf(e.getMessage()));
      return Double.NaN;
    }
  }

  private static boolean isPlaceholder(Path recording) {
    String name = String.valueOf(recording.getFileName());
    Path samples =
        name.endsWith(".ds") ? recording.resolve(name.replaceFirst("ds$", "meg4")) : recording;
    return Files.exists(samples) ? BinaryFile.sizeOf(samples) == 0 : Files.isSymbolicLink(samples);
  }

  private Metadata described(Path file) {
    try {
      return Metadata.read(Files.exists(file) ? List.of(file.toString()) : List.of());
    } catch (InputException e) {
      warnings.add(String.valueOf(e.getMessage()));
      return Metadata.read(List.of());
    }
  }

  /** Relative where both share a folder below the root, so that they can move together. */
  private String seenFromTarget(Path path) {
    Path folder = real(requireNonNull(target.toAbsolutePath().getParent()));
    Path full = real(path);
    boolean near =
        folder.getNameCount() > 0
            && full.startsWith(requireNonNull(folder.getRoot()).resolve(folder.getName(0)));
    String text = (near ? folder.relativize(full) : full).toString().replace('\\', '/');
    return text.isEmpty() ? "." : text;
  }

  /** The path with the links among its folders followed, as far as it exists. */
  private static Path real(Path path) {
    Path full = path.toAbsolutePath();
    try {
      return Files.isDirectory(full) || full.getParent() == null
          ? full.toRealPath()
          : real(full.getParent()).resolve(requireNonNull(full.getFileName())).normalize();
    } catch (IOException e) {
      throw FileFaults.explain(path, e);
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
