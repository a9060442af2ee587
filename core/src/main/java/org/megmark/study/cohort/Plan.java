package org.megmark.study.cohort;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.InputName;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.anatomy.Brain;
import org.megmark.assess.ModelOptions;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.freesurfer.SubjectFolder;
import org.megmark.format.table.Tsv;
import org.megmark.study.Roster;
import org.megmark.study.config.AnalysisTable;
import org.megmark.study.config.DataOptions;
import org.megmark.study.config.RecipeTable;
import org.megmark.study.config.SettingsTree;
import org.megmark.study.config.StudyFile;
import org.megmark.study.extract.DataRoots;
import org.megmark.study.files.DeclaredCodes;
import org.megmark.study.files.FileFeatures;
import org.megmark.study.files.Participants;

/**
 * What a study will compute, from the files that exist. Making it checks every key, column and
 * name, and reads no recording.
 *
 * @param recordings by feature set and then by id; someone who has none is absent
 * @param table the participants table; null where the recordings alone name the people
 */
@Internal
public record Plan(
    StudyFile study,
    @Nullable Path table,
    Participants participants,
    Map<String, Map<String, RecordingFiles>> recordings,
    Map<String, FileFeatures> fileSets,
    DataRoots roots,
    ReviewTable review,
    List<Caution> cautions) {

  public static final String NOT_SELECTED = "not-selected";

  public static Plan of(StudyFile study) {
    DataOptions data = study.data();
    DataRoots roots =
        DataRoots.of(
            study.folder(),
            study.dataPath("freesurfer", data.freesurfer()),
            study.dataPath("template", data.template()));
    SettingsTree tree = study.tree();
    List<Caution> cautions = new ArrayList<>(study.cautions());
    RecordingDiscovery discovery = new RecordingDiscovery(study);
    Path table =
        data.participants() == null
            ? discovery.table()
            : study.dataPath("participants", data.participants());
    Participants listed =
        tree.within(
                "data",
                () -> Exclusions.apply(participants(data, table, discovery), data.exclude()))
            .in(study.dataPath("bids", data.bids()));
    ReviewTable review = ReviewTable.read(study, listed);
    Participants participants = review.applyTo(listed);
    cautions.addAll(participants.cautions());
    cautions.addAll(review.cautions());
    RepeatedPeople.inTable(participants.people()).ifPresent(cautions::add);
    Map<String, FileFeatures> fileSets = new LinkedHashMap<>();
    for (String name : study.fileTables().keySet()) {
      fileSets.put(
          name, tree.within("features." + name, () -> fileSet(study, name, roots, participants)));
    }
    Map<String, Map<String, RecordingFiles>> recordings = new LinkedHashMap<>();
    Plan plan = new Plan(study, table, participants, recordings, fileSets, roots, review, cautions);
    StudyOutline outline = plan.outline();
    for (AnalysisTable<?, ?> analysis : study.analyses()) {
      tree.check(analysis.key(), () -> analysis.check(outline));
    }
    Map<String, Object> model = study.model();
    if (model != null) {
      tree.check("model", () -> checkNames(Settings.bind(ModelOptions.DEFAULTS, model), outline));
    }
    for (RecipeTable recipe : study.recipes()) {
      if (recipe.model() == null) {
        tree.check(recipe.key(), () -> roots.template(recipe.options()));
      }
      recordings.put(recipe.name(), discovery.choose(recipe, participants, cautions));
    }
    return plan;
  }

  public People people() {
    return participants.people();
  }

  /** Those in the table whom the study does not ask for: one note for each reason. */
  public List<Caution> nonParticipants() {
    List<Caution> notes = new ArrayList<>();
    Grouping.by(participants.excluded(), Roster.Exclusion::reason)
        .forEach(
            (reason, group) -> {
              List<String> ids = group.stream().map(Roster.Exclusion::id).toList();
              String message =
                  reason
                      + " ("
                      + Text.count(ids.size(), "person", "people")
                      + "): "
                      + Names.list(ids);
              notes.add(Caution.note(NOT_SELECTED, message).at("left out").aboutPeople(ids));
            });
    return notes;
  }

  /** The rows of a study of visits as text, for a cache key: BIDS spreads them over many files. */
  public String visitsText() {
    return people().hasVisits() ? people().roles().visits() + Tsv.text(people().table()) : "";
  }

  public StudyOutline outline() {
    Map<String, FeatureOutline> outlines = new HashMap<>();
    study.recipes().forEach(recipe -> outlines.put(recipe.name(), recipe.outline()));
    fileSets.forEach((name, set) -> outlines.put(name, set.outline()));
    return new StudyOutline(people(), inOrder(outlines));
  }

  public Map<String, RecordingFiles> recordings(RecipeTable recipe) {
    return requireNonNull(recordings.get(recipe.name()));
  }

  /** Something for each feature set, in the study file's order. */
  public <T> Map<String, T> inOrder(Map<String, T> bySet) {
    Map<String, T> ordered = new LinkedHashMap<>();
    study.featureNames().forEach(name -> ordered.put(name, requireNonNull(bySet.get(name))));
    return ordered;
  }

  /** The files that this process reads itself: all but the recordings and what goes with them. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>(List.of(study.path()));
    if (table != null) {
      files.add(table);
    }
    review.file().ifPresent(files::add);
    fileSets.values().forEach(set -> files.addAll(set.files()));
    if (roots.template() != null
        && study.fileTables().values().stream().anyMatch(keys -> keys.containsKey("maps"))) {
      files.addAll(SubjectFolder.files(roots.template()));
    }
    return files;
  }

  private static FileFeatures fileSet(
      StudyFile study, String name, DataRoots roots, Participants participants) {
    Map<String, Object> keys = requireNonNull(study.fileTables().get(name));
    Path template = keys.containsKey("maps") ? roots.template() : null;
    Brain brain = template == null ? null : SubjectFolder.brain(template);
    return FileFeatures.plan(name, keys, study.folder(), roots.freesurfer(), brain, participants);
  }

  /** Whether the cohort suffices for the model matters only to training. */
  private static void checkNames(ModelOptions model, StudyOutline outline) {
    model.inputs().forEach(name -> InputName.parse(outline, "inputs", name));
    model.norms().forEach(name -> outline.features("norms", name));
    model.covariates().forEach(name -> outline.people().column("covariates", name));
  }

  private static Participants participants(
      DataOptions data, @Nullable Path table, RecordingDiscovery discovery) {
    Participants.Selection selection =
        new Participants.Selection(
            data.group(),
            data.caseName(),
            data.controlName(),
            data.site(),
            data.groups(),
            data.labels(),
            data.person(),
            data.time(),
            DeclaredCodes.of(data.missing()));
    if (table != null) {
      return Participants.read(table, selection, discovery::sessions);
    }
    if (Stream.of(data.group(), data.caseName(), data.controlName(), data.site())
            .anyMatch(Objects::nonNull)
        || !discovery.hasRecordings()) {
      throw new SettingException(
          "participants",
          "the study has no participants table",
          "set participants under [data] to a table with a row for each person");
    }
    return Participants.of(
        discovery.ids(),
        "the list of recordings (the study has no participants table)",
        selection,
        discovery::sessions);
  }
}
