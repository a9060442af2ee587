package org.megmark.study.cohort;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.People;
import org.megmark.analysis.Visits;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.format.bids.BidsDataset;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.bids.RecordingPattern;
import org.megmark.study.config.DataOptions;
import org.megmark.study.config.RecipeTable;
import org.megmark.study.config.RecordingChoice;
import org.megmark.study.config.StudyFile;
import org.megmark.study.files.Participants;
import org.megmark.study.files.VisitMatch;

/** Finds each person's recording, in a BIDS data set or by a pattern. */
final class RecordingDiscovery {
  private final StudyFile study;
  private final @Nullable BidsDataset bids;

  RecordingDiscovery(StudyFile study) {
    this.study = study;
    Path root = study.dataPath("bids", study.data().bids());
    this.bids = root == null ? null : BidsDataset.scan(root);
  }

  /** The BIDS participants table, where there is one. */
  @Nullable Path table() {
    return bids == null ? null : bids.participantsTable().orElse(null);
  }

  /** Whether the study names any recordings. */
  boolean hasRecordings() {
    return bids != null
        || study.data().recordings() != null
        || study.recipes().stream().anyMatch(recipe -> recipe.recordings() != null);
  }

  /** Everyone who has a recording. */
  List<String> ids() {
    if (bids != null) {
      return bids.participants().stream().map(label -> "sub-" + label).toList();
    }
    Stream<RecordingFiles> found =
        study.data().recordings() != null
            ? all(study.data().choice()).stream()
            : study.recipes().stream().flatMap(recipe -> fitting(recipe).stream());
    return found.map(RecordingFiles::participant).distinct().toList();
  }

  /** The people with a row for each BIDS session, if the study or an analysis asks for them. */
  Optional<Participants.Sessions> sessions(People people) {
    DataOptions data = study.data();
    boolean asked =
        data.person() != null
            || data.time() != null
            || study.analyses().stream().anyMatch(analysis -> analysis.visits() == Visits.Use.ALL);
    if (bids == null || !asked || data.choice().session() != null) {
      return Optional.empty();
    }
    List<RecipeTable> open =
        study.recipes().stream()
            .filter(recipe -> recipe.recordings() == null && recipe.choice().session() == null)
            .toList();
    open.forEach(this::fitting);
    List<RecordingChoice> choices =
        study.recipes().isEmpty()
            ? List.of(data.choice())
            : open.stream().map(RecipeTable::choice).toList();
    return SessionRows.of(
        people, bids.sessions(choices.stream().map(RecordingChoice::query).toList()));
  }

  /** The first fitting recording of each person or visit that has any, by its id. */
  Map<String, RecordingFiles> choose(
      RecipeTable recipe, Participants participants, List<Caution> cautions) {
    List<RecordingFiles> found = fitting(recipe);
    Map<String, List<RecordingFiles>> byLabel = Grouping.by(found, RecordingFiles::participant);
    List<String> labels = List.copyOf(byLabel.keySet());
    List<String> ids = participants.allIds();
    List<VisitMatch.Item> items =
        found.stream()
            .map(
                files ->
                    new VisitMatch.Item(
                        files.participant(), Objects.requireNonNullElse(files.session(), ""), ""))
            .toList();
    int[] matches =
        study
            .tree()
            .within("data", () -> VisitMatch.of(participants, items, recipe.name(), cautions));
    Set<RecordingFiles> matched =
        Arrays.stream(matches)
            .filter(item -> item >= 0)
            .mapToObj(found::get)
            .collect(Collectors.toSet());
    Set<String> taking = new HashSet<>(participants.people().ids());
    Set<String> strangers = new LinkedHashSet<>(labels);
    matched.forEach(files -> strangers.remove(files.participant()));
    List<String> several = new ArrayList<>();
    Map<String, RecordingFiles> chosen = new LinkedHashMap<>();
    for (int i = 0; i < matches.length; i++) {
      if (matches[i] >= 0 && taking.contains(ids.get(i))) {
        RecordingFiles files = found.get(matches[i]);
        chosen.put(ids.get(i), study.data().renameByRow() ? files.withNamesByRow() : files);
        if (!matched.containsAll(requireNonNull(byLabel.get(files.participant())))) {
          several.add(ids.get(i));
        }
      }
    }
    if (chosen.isEmpty()) {
      throw new InputException(
          participants.people().source(),
          "nobody who takes part ("
              + Names.list(participants.people().ids())
              + ") has a recording for ["
              + recipe.key()
              + "]; those found belong to "
              + Names.list(labels),
          "spell the ids as the recordings' names do");
    }
    if (!several.isEmpty()) {
      cautions.add(
          recipe
              .about(
                  Caution.check(
                      "several-recordings",
                      "the first of several recordings is used for " + Names.list(several)))
              .withRemedy(
                  (bids == null || recipe.recordings() != null
                          ? "narrow the pattern"
                          : "set run or session")
                      + " to choose")
              .aboutPeople(several));
    }
    if (!strangers.isEmpty()) {
      String message =
          Text.format(
              "the recordings of %s are not used, as %s has no row for them",
              Names.list(strangers), participants.people().source());
      cautions.add(
          Caution.check("unlisted-recordings", message).aboutPeople(List.copyOf(strangers)));
    }
    return chosen;
  }

  private List<RecordingFiles> fitting(RecipeTable recipe) {
    String pattern = recipe.recordings();
    if (pattern != null) {
      return study
          .tree()
          .within(
              recipe.key() + ".recordings", () -> RecordingPattern.find(study.folder(), pattern));
    }
    try {
      return all(recipe.choice());
    } catch (SettingException e) {
      boolean overridden = study.tree().table("features", recipe.name()).containsKey(e.key());
      throw study.tree().locate(overridden ? recipe.key() : "data", e);
    }
  }

  private List<RecordingFiles> all(RecordingChoice choice) {
    return bids != null
        ? bids.select(choice.query())
        : study
            .tree()
            .within(
                "data.recordings",
                () ->
                    RecordingPattern.find(
                        study.folder(), requireNonNull(study.data().recordings())));
  }
}
