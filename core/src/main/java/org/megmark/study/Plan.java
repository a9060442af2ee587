package org.megmark.study;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Design;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.InputName;
import org.megmark.analysis.People;
import org.megmark.assess.ModelOptions;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.freesurfer.SubjectFolder;
import org.megmark.study.files.FileFeatures;
import org.megmark.study.files.Participants;

/**
 * What a study will compute, from the files that exist. Making it checks every key, column and
 * name, and reads no recording.
 *
 * @param recordings by feature set and then by id; someone who has none is absent
 * @param table the participants table; null where the recordings alone name the people
 */
record Plan(
    StudyFile study,
    @Nullable Path table,
    Participants participants,
    Map<String, Map<String, RecordingFiles>> recordings,
    Map<String, FileFeatures> fileSets,
    Surroundings surroundings,
    List<String> notices) {

  static Plan of(StudyFile study) {
    DataOptions data = study.data();
    Surroundings surroundings = Surroundings.of(study);
    List<String> notices = new ArrayList<>(study.notices());
    Discovery discovery = new Discovery(study);
    Path table =
        data.participants() == null
            ? discovery.table()
            : study.dataPath("participants", data.participants());
    Participants participants =
        study
            .tree()
            .within(
                "data",
                () -> Exclusions.apply(participants(data, table, discovery), data.exclude()));
    notices.addAll(participants.notices());
    Map<String, FileFeatures> fileSets = new LinkedHashMap<>();
    study
        .fileTables()
        .forEach(
            (name, keys) ->
                fileSets.put(
                    name,
                    study
                        .tree()
                        .within(
                            "features." + name,
                            () ->
                                FileFeatures.plan(
                                    name,
                                    keys,
                                    study.folder(),
                                    surroundings.freesurferFolder(),
                                    keys.containsKey("maps") ? surroundings.templateBrain() : null,
                                    participants))));
    Map<String, Map<String, RecordingFiles>> recordings = new LinkedHashMap<>();
    Plan plan = new Plan(study, table, participants, recordings, fileSets, surroundings, notices);
    Design design = plan.design();
    for (AnalysisTable<?, ?> analysis : study.analyses()) {
      study.tree().check(analysis.key(), () -> analysis.check(design));
    }
    Map<String, Object> model = study.model();
    if (model != null) {
      study
          .tree()
          .check("model", () -> checkNames(Settings.bind(ModelOptions.DEFAULTS, model), design));
    }
    for (RecipeTable recipe : study.recipes()) {
      study.tree().check(recipe.key(), () -> surroundings.brain(recipe.options()));
      recordings.put(recipe.name(), discovery.choose(recipe, participants, notices));
    }
    return plan;
  }

  People people() {
    return participants.people();
  }

  Design design() {
    Map<String, FeatureOutline> outlines = new HashMap<>();
    study.recipes().forEach(recipe -> outlines.put(recipe.name(), recipe.outline()));
    fileSets.forEach((name, set) -> outlines.put(name, set.outline()));
    return new Design(people(), inOrder(outlines));
  }

  Map<String, RecordingFiles> recordings(RecipeTable recipe) {
    return requireNonNull(recordings.get(recipe.name()));
  }

  /** Something for each feature set, in the study file's order. */
  <T> Map<String, T> inOrder(Map<String, T> bySet) {
    Map<String, T> ordered = new LinkedHashMap<>();
    study.featureNames().forEach(name -> ordered.put(name, requireNonNull(bySet.get(name))));
    return ordered;
  }

  /** The files that this process reads itself: all but the recordings and what goes with them. */
  List<Path> files() {
    List<Path> files = new ArrayList<>(List.of(study.path()));
    if (table != null) {
      files.add(table);
    }
    fileSets.values().forEach(set -> files.addAll(set.files()));
    if (surroundings.template() != null
        && study.fileTables().values().stream().anyMatch(keys -> keys.containsKey("maps"))) {
      files.addAll(SubjectFolder.files(requireNonNull(surroundings.templateFolder())));
    }
    return files;
  }

  /** Whether the cohort suffices for the model matters only to training. */
  private static void checkNames(ModelOptions model, Design design) {
    model.inputs().forEach(name -> InputName.parse(design, "inputs", name));
    model.norms().forEach(name -> design.features("norms", name));
    model.covariates().forEach(name -> design.people().column("covariates", name));
  }

  private static Participants participants(
      DataOptions data, @Nullable Path table, Discovery discovery) {
    Participants.Selection selection =
        new Participants.Selection(data.group(), data.caseName(), data.controlName(), data.site());
    if (table != null) {
      return Participants.read(table, selection);
    }
    if (!selection.equals(Participants.Selection.EVERYONE)
        || (data.bids() == null && data.recordings() == null)) {
      throw new SettingException(
          "participants",
          "the study has no participants table",
          "set participants under [data] to a table with a row for each person");
    }
    return Participants.of(
        discovery.ids(), "the list of recordings (the study has no participants table)");
  }
}
