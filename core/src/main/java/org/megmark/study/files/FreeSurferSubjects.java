package org.megmark.study.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Visits;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Names;
import org.megmark.format.FileCaution;
import org.megmark.format.bids.PathPattern;
import org.megmark.format.bids.SessionOrder;
import org.megmark.format.text.TextFiles;
import org.megmark.table.Ids;

/** Tells whose each subject of a FreeSurfer or FastSurfer folder is, and which visit. */
final class FreeSurferSubjects {
  private static final String LONG = ".long.";

  private record Subject(String person, String session, PathPattern.Match match) {}

  private FreeSurferSubjects() {}

  /**
   * The subjects that are visits, under the ids that they stand for. The base of the longitudinal
   * stream is a template of all visits, and none itself. A visit's longitudinal run has seen that
   * template, so it is used only where the cross-sectional one is gone.
   *
   * @param bids the data set whose {@code sessions.tsv} date the sessions, if there is one
   */
  static List<PathPattern.Match> visits(
      List<PathPattern.Match> found,
      Participants participants,
      @Nullable Path bids,
      List<Caution> cautions) {
    Map<String, PathPattern.Match> subjects = new LinkedHashMap<>();
    Map<String, String> bases = new HashMap<>();
    for (PathPattern.Match match : found) {
      int mark = match.participant().indexOf(LONG);
      if (mark < 0) {
        subjects.put(match.participant(), match);
      } else {
        subjects.putIfAbsent(match.participant().substring(0, mark), match);
        bases.put(
            match.participant().substring(0, mark),
            match.participant().substring(mark + LONG.length()));
      }
    }
    List<String> templates =
        subjects.keySet().stream()
            .filter(name -> bases.containsValue(name))
            .collect(Collectors.toCollection(ArrayList::new));
    subjects.forEach(
        (name, match) ->
            timePoints(match.path())
                .ifPresent(
                    points -> {
                      templates.add(name);
                      points.forEach(point -> bases.putIfAbsent(point, name));
                    }));
    templates.forEach(subjects::remove);

    Visits visits = participants.people().roles().visits();
    Set<String> names =
        participants.allIds().stream()
            .map(id -> Ids.key(visits.of(id).name()))
            .collect(Collectors.toSet());
    List<Subject> all =
        subjects.entrySet().stream()
            .map(subject -> of(subject.getKey(), subject.getValue(), names, bases))
            .toList();
    List<PathPattern.Match> kept = new ArrayList<>();
    List<String> firsts = new ArrayList<>();
    Grouping.by(all, Subject::person)
        .forEach(
            (person, own) -> {
              List<String> sessions = own.stream().map(Subject::session).toList();
              Comparator<String> order =
                  bids == null ? SessionOrder.BY_LABEL : SessionOrder.of(bids, person, sessions);
              List<Subject> sorted =
                  own.stream()
                      .sorted(
                          Comparator.comparing((Subject subject) -> !subject.session.isEmpty())
                              .thenComparing(Subject::session, order))
                      .toList();
              if (visits.byId().isEmpty() || sorted.get(0).session.isEmpty()) {
                kept.add(new PathPattern.Match(person, sorted.get(0).match.path()));
                if (own.size() > 1) {
                  firsts.add(sorted.get(0).match.participant());
                }
              } else {
                sorted.forEach(
                    subject ->
                        kept.add(
                            new PathPattern.Match(
                                person + "_ses-" + subject.session, subject.match.path())));
              }
            });
    if (!firsts.isEmpty()) {
      cautions.add(
          FileCaution.RECORDING_CHOICE.of(
              "of each person's FreeSurfer subjects the first is used: " + Names.list(firsts),
              "check that these are the earliest"));
    }
    return kept;
  }

  private static Subject of(
      String name, PathPattern.Match match, Set<String> names, Map<String, String> bases) {
    String session = VisitRows.sessionIn(name);
    if (names.contains(Ids.key(name))) {
      return new Subject(name, "", match);
    }
    if (!session.isEmpty()) {
      return new Subject(VisitRows.withoutSession(name), session, match);
    }
    String base = bases.getOrDefault(name, "").replaceFirst("(?i)[_.-]?(base|template)$", "");
    return base.isEmpty()
        ? new Subject(name, "", match)
        : new Subject(base, name.replace(base, "").replaceAll("[^A-Za-z0-9]", ""), match);
  }

  /** A base lists its time points in a file beside {@code stats}. */
  private static Optional<List<String>> timePoints(Path stats) {
    return Stream.of("base-tps", "base-tps.fastsurfer")
        .map(requireNonNull(stats.getParent())::resolveSibling)
        .filter(Files::isRegularFile)
        .findFirst()
        .map(
            file ->
                Files.isReadable(file) && file.toFile().length() > 0
                    ? TextFiles.read(file).text().lines().map(String::strip).toList()
                    : List.of());
  }
}
