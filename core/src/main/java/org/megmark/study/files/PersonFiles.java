package org.megmark.study.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.format.FileCaution;
import org.megmark.format.bids.PathPattern;
import org.megmark.numeric.Parallel;

/**
 * The file of each person who takes part.
 *
 * @param absent for those who have none, the reason
 */
record PersonFiles(Map<String, Path> paths, Map<String, Caution> absent) {
  /** What was read of each person, and why the others have nothing. */
  record Read<T>(Map<String, T> values, Map<String, Caution> absent) {
    /** Only those whose value has the commonest form; a form reads like "the shape [3, 4]". */
    Read<T> alike(Function<T, String> form, Map<String, Path> paths) {
      String usual = Grouping.commonest(values.values().stream().map(form)).orElseThrow();
      Read<T> kept = new Read<>(new LinkedHashMap<>(), new LinkedHashMap<>(absent));
      values.forEach(
          (id, value) -> {
            if (form.apply(value).equals(usual)) {
              kept.values.put(id, value);
            } else {
              String message = "it has " + form.apply(value) + ", but most have " + usual;
              Caution odd =
                  FileCaution.MISSING_FEATURES.of(message, "make everyone's file in the same way");
              kept.absent.put(id, odd.at(requireNonNull(paths.get(id))));
            }
          });
      return kept;
    }
  }

  /**
   * Matches a pattern's files with people; a fault in the pattern is one of the setting {@code
   * key}.
   */
  static PersonFiles find(Path folder, String key, String pattern, Participants participants) {
    return find(folder, key, pattern, participants, UnaryOperator.identity());
  }

  /** The same, where {@code choose} drops matches or gives them other ids. */
  static PersonFiles find(
      Path folder,
      String key,
      String pattern,
      Participants participants,
      UnaryOperator<List<PathPattern.Match>> choose) {
    Map<String, List<Path>> found = new LinkedHashMap<>();
    List<String> ids = participants.allIds();
    int[] matches;
    try {
      choose
          .apply(PathPattern.find(folder, pattern))
          .forEach(
              match ->
                  found
                      .computeIfAbsent(match.participant(), id -> new ArrayList<>())
                      .add(match.path()));
      matches =
          VisitMatch.of(
              participants,
              found.keySet().stream().map(label -> new VisitMatch.Item(label, "", "")).toList(),
              pattern,
              new ArrayList<>());
    } catch (InputException e) {
      throw e.place().isEmpty() ? new SettingException(key, e.problem(), e.remedy()) : e;
    }
    List<List<Path>> lists = List.copyOf(found.values());
    Set<String> taking = new HashSet<>(participants.people().ids());
    PersonFiles files = new PersonFiles(new LinkedHashMap<>(), new LinkedHashMap<>());
    for (int i = 0; i < matches.length; i++) {
      if (!taking.contains(ids.get(i))) {
        continue;
      }
      if (matches[i] < 0) {
        String wanted = pattern.replace("{participant}", ids.get(i));
        files.absent.put(
            ids.get(i), FileCaution.MISSING_FEATURES.of("there is no file like " + wanted));
      } else if (lists.get(matches[i]).size() > 1) {
        throw new SettingException(
            key,
            "several files fit "
                + ids.get(i)
                + ": "
                + Names.list(lists.get(matches[i]).stream().map(Path::toString).toList()),
            "keep one for each person, or narrow the pattern");
      } else {
        files.paths.put(ids.get(i), lists.get(matches[i]).get(0));
      }
    }
    if (files.paths.isEmpty()) {
      throw new SettingException(
          key,
          "the files that fit "
              + pattern
              + " belong to "
              + Names.list(found.keySet())
              + ", none of whom takes part",
          "spell the ids as the participants table does (" + Names.list(ids) + ")");
    }
    return files;
  }

  /** Reads everyone side by side. A faulty file costs only its person, unless all are faulty. */
  <T> Read<T> read(BiFunction<String, Path, T> reader) {
    List<Map.Entry<String, Path>> files = List.copyOf(paths.entrySet());
    Map<Integer, InputException> faults = new ConcurrentSkipListMap<>();
    List<Optional<T>> values =
        Parallel.map(
            files.size(),
            i -> {
              try {
                return Optional.of(reader.apply(files.get(i).getKey(), files.get(i).getValue()));
              } catch (InputException e) {
                faults.put(i, e.at(files.get(i).getValue()));
                return Optional.empty();
              }
            });
    if (faults.size() == files.size()) {
      throw faults.values().iterator().next();
    }
    Read<T> read = new Read<>(new LinkedHashMap<>(), new LinkedHashMap<>(absent));
    faults.forEach((i, fault) -> read.absent.put(files.get(i).getKey(), FileFeatures.lack(fault)));
    IntStream.range(0, files.size())
        .forEach(
            i -> values.get(i).ifPresent(value -> read.values.put(files.get(i).getKey(), value)));
    return read;
  }

  Path path(String id) {
    return requireNonNull(paths.get(id), id);
  }
}
