package org.megmark.study.init;

import static java.util.Objects.requireNonNull;
import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.format.Recordings;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.bids.RecordingPattern;
import org.megmark.format.support.Siblings;
import org.megmark.numeric.Indices;
import org.megmark.study.files.Participants;
import org.megmark.table.Ids;

/**
 * The recordings in a folder that is not BIDS, and a guess at the pattern that names each person's.
 *
 * @param pattern from the folder on
 * @param table what looks like the participants table
 */
record FolderLayout(
    String pattern, List<RecordingFiles> recordings, Optional<Path> table, List<String> doubts) {
  private static final String ID = "{participant}";
  private static final int MOST_DEPTH = 4;
  private static final Pattern TABLE =
      Pattern.compile(
          "(?i).*(participant|subject|patient|demograph|clinical|cohort|label|group|metadata|diagnos)\\D*\\.(tsv|csv|xlsx)");
  private static final Pattern NOTES =
      Pattern.compile(
          "(?i)(readme|licen[cs]e|notes?|records|sha\\d*sums|changes).*|.*(emptyroom|empty_room|noise|[-_]trans).*");
  private static final Pattern BIDS = Pattern.compile(".*/sub-[^/]+/(ses-[^/]+/)?[me]eg/sub-.*");
  private static final Pattern RESTING = Pattern.compile("(?i).*(clos|(?<![a-z])ec(?![a-z])).*");

  /** A name up to the end of its first number, and the rest. */
  private static final Pattern NUMBERED = Pattern.compile("(?s)(\\D*\\d*)(.*)");

  /** Empty without recordings, and for a folder around or inside a BIDS data set. */
  static Optional<FolderLayout> of(Path root) {
    List<Path> all = new ArrayList<>();
    // A BIDS data set says what it is, and may be too large to walk through.
    if (!Files.exists(root.resolve("dataset_description.json"))) {
      collect(root, MOST_DEPTH, all);
    }
    if (all.isEmpty()
        || all.stream()
            .anyMatch(
                path ->
                    BIDS.matcher(path.toAbsolutePath().toString().replace('\\', '/')).matches())) {
      return Optional.empty();
    }
    boolean makers = all.stream().anyMatch(Recordings::isRecording);
    List<List<String>> paths =
        all.stream()
            .filter(path -> Recordings.isRecording(path) == makers)
            .map(path -> parts(root.relativize(path)))
            .toList();
    List<List<String>> alike =
        Collections.max(
            Grouping.by(
                    paths,
                    path ->
                        path.size() + ending(path.get(path.size() - 1)).toLowerCase(Locale.ROOT))
                .values(),
            Comparator.comparingInt(List::size));
    List<Path> tables =
        Siblings.entries(root).stream()
            .filter(
                file ->
                    nameOf(file).matches("(?i).*\\.(tsv|csv|xlsx)")
                        && !alike.contains(List.of(nameOf(file))))
            .toList();
    Optional<Path> table =
        tables.stream()
            .filter(file -> TABLE.matcher(nameOf(file)).matches())
            .min(Comparator.comparing(file -> !nameOf(file).startsWith("participants")))
            .or(() -> tables.stream().filter(file -> tables.size() == 1).findFirst());
    List<String> doubts = new ArrayList<>();
    List<String> ids = table.map(file -> ids(file, doubts)).orElse(List.of());
    String pattern =
        Collections.max(
            patterns(alike),
            Comparator.comparingLong(
                candidate -> listed(ids, RecordingPattern.find(root, candidate))));
    Map<String, List<RecordingFiles>> people =
        Grouping.by(RecordingPattern.find(root, pattern), RecordingFiles::participant);
    List<String> repeated =
        people.entrySet().stream()
            .filter(entry -> entry.getValue().size() > 1)
            .map(Map.Entry::getKey)
            .toList();
    if (!repeated.isEmpty()) {
      doubts.add(
          "several recordings fit the pattern for "
              + Names.list(repeated)
              + ", and each id's first is used; narrow the pattern, or rename the files if these are different people");
    }
    List<RecordingFiles> recordings = people.values().stream().map(own -> own.get(0)).toList();
    if (!ids.isEmpty() && listed(ids, recordings) == 0) {
      doubts.add(
          "no id of "
              + nameOf(table.orElseThrow())
              + " is that of a recording, so it is not used; correct the pattern, and set participants");
    }
    return Optional.of(
        new FolderLayout(
            pattern, recordings, table.filter(file -> listed(ids, recordings) > 0), doubts));
  }

  private static void collect(Path folder, int depth, List<Path> into) {
    for (Path path : Siblings.entries(folder)) {
      if (Recordings.isRecording(path)
          || (Recordings.isMatrix(path) && !TABLE.matcher(nameOf(path)).matches())) {
        if (!NOTES.matcher(nameOf(path)).matches()) {
          into.add(path);
        }
      } else if (depth > 1
          && Files.isReadable(path)
          && !Files.exists(path.resolve("results.json"))) {
        collect(path, depth - 1, into);
      }
    }
  }

  /**
   * The likeliest first: the id is at the level of folders or files that tells most people apart.
   */
  private static List<String> patterns(List<List<String>> paths) {
    int last = paths.get(0).size() - 1;
    String ending = ending(paths.get(0).get(last));
    List<List<String>> stems =
        paths.stream()
            .map(
                path ->
                    Indices.map(
                        last + 1,
                        k ->
                            k < last
                                ? path.get(k)
                                : path.get(k).substring(0, path.get(k).length() - ending.length())))
            .toList();
    List<String> patterns = new ArrayList<>();
    Comparator<Integer> byPeople =
        Comparator.comparingLong(
            k -> -level(stems, k).stream().map(name -> split(name).group(1)).distinct().count());
    for (int k : IntStream.rangeClosed(0, last).boxed().sorted(byPeople).toList()) {
      for (String own : k == last ? namings(level(stems, k)) : List.of(ID)) {
        patterns.add(
            String.join("/", Indices.map(last + 1, j -> j == k ? own : usual(stems, j, k)))
                + ending);
      }
    }
    return patterns;
  }

  /** Where the id may stand in a file's name. What follows its number may name a task or a run. */
  private static List<String> namings(List<String> names) {
    Map<String, List<String>> byRest = Grouping.by(names, name -> split(name).group(2));
    long ids = names.stream().map(name -> split(name).group(1)).distinct().count();
    List<String> namings = new ArrayList<>();
    if (byRest.size() < ids
        || byRest.size() == 1
        || byRest.keySet().stream().anyMatch(FolderLayout::isRest)) {
      namings.add(ID + preferred(byRest));
    }
    namings.add(ID);
    Stream.of("_", "-", " ")
        .filter(
            mark -> names.stream().allMatch(name -> name.indexOf(mark) > 0 && !name.endsWith(mark)))
        .forEach(
            mark -> {
              namings.add(ID + mark + "*");
              namings.add("*" + mark + ID);
            });
    return namings;
  }

  /**
   * The name at a level that does not hold the id: a resting one, one that most share, else any.
   */
  private static String usual(List<List<String>> paths, int level, int idLevel) {
    Map<String, List<List<String>>> byName =
        Grouping.by(
            paths,
            path ->
                level > idLevel ? path.get(level).replace(path.get(idLevel), ID) : path.get(level));
    String name = preferred(byName);
    long people = level(paths, idLevel).stream().distinct().count();
    return byName.size() == 1
            || isRest(name)
            || (level > idLevel && requireNonNull(byName.get(name)).size() >= people)
        ? name
        : "*";
  }

  private static String preferred(Map<String, ? extends List<?>> counted) {
    return Collections.max(
        counted.keySet(),
        Comparator.comparing((String name) -> RESTING.matcher(name).matches())
            .thenComparing(FolderLayout::isRest)
            .thenComparingInt(name -> requireNonNull(counted.get(name)).size()));
  }

  private static boolean isRest(String name) {
    return RESTING.matcher(name).matches() || name.toLowerCase(Locale.ROOT).contains("rest");
  }

  private static List<String> ids(Path table, List<String> doubts) {
    try {
      return Participants.read(table, Participants.Selection.EVERYONE).people().ids();
    } catch (InputException e) {
      doubts.add(String.valueOf(e.getMessage()));
      return List.of();
    }
  }

  private static long listed(List<String> ids, List<RecordingFiles> recordings) {
    try {
      return Arrays.stream(
              Ids.match(
                  ids, recordings.stream().map(RecordingFiles::participant).distinct().toList()))
          .filter(at -> at >= 0)
          .count();
    } catch (InputException ambiguous) {
      return 0;
    }
  }

  private static List<String> level(List<List<String>> paths, int level) {
    return paths.stream().map(path -> path.get(level)).toList();
  }

  private static List<String> parts(Path path) {
    return Indices.map(path.getNameCount(), k -> path.getName(k).toString());
  }

  private static MatchResult split(String name) {
    return NUMBERED.matcher(name).results().findFirst().orElseThrow();
  }

  private static String ending(String name) {
    return name.replaceFirst("(?s).*?(\\.[A-Za-z]\\w*(\\.gz)?)?$", "$1");
  }
}
