package org.megmark.study.cohort;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.format.bids.BidsDataset;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.bids.RecordingPattern;
import org.megmark.study.config.RecipeTable;
import org.megmark.study.config.RecordingChoice;
import org.megmark.study.config.StudyFile;
import org.megmark.study.files.Participants;
import org.megmark.table.Ids;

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

  /** Everyone who has a recording. */
  List<String> ids() {
    return bids == null
        ? all(study.data().choice()).stream().map(RecordingFiles::participant).distinct().toList()
        : bids.participants().stream().map(label -> "sub-" + label).toList();
  }

  /** The first fitting recording of each person who has any, by id as the table spells it. */
  Map<String, RecordingFiles> choose(
      RecipeTable recipe, Participants participants, List<Caution> cautions) {
    Map<String, List<RecordingFiles>> found =
        Grouping.by(fitting(recipe), RecordingFiles::participant);
    List<String> labels = List.copyOf(found.keySet());
    List<String> ids = participants.allIds();
    int[] matches = study.tree().within("data", () -> Ids.match(ids, labels));
    Set<String> taking = new HashSet<>(participants.people().ids());
    Set<String> strangers = new LinkedHashSet<>(labels);
    List<String> several = new ArrayList<>();
    Map<String, RecordingFiles> chosen = new LinkedHashMap<>();
    for (int i = 0; i < matches.length; i++) {
      if (matches[i] >= 0
          && strangers.remove(labels.get(matches[i]))
          && taking.contains(ids.get(i))) {
        List<RecordingFiles> own = requireNonNull(found.get(labels.get(matches[i])));
        chosen.put(
            ids.get(i), study.data().renameByRow() ? own.get(0).withNamesByRow() : own.get(0));
        if (own.size() > 1) {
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
                  (bids == null ? "narrow the pattern" : "set run or session") + " to choose")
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
