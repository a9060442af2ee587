package org.megmark.study.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Input;
import org.megmark.assess.PersonData;
import org.megmark.assess.RecordingSet;
import org.megmark.assess.RecordingView;
import org.megmark.assess.TrainedModel;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Parallel;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Features;
import org.megmark.study.extract.Alignment;
import org.megmark.study.extract.Extractor;
import org.megmark.study.extract.SubjectFiles;

/** Computes a model's feature sets from a visit's recording. */
@Internal
public final class VisitFeatures {
  private final @Nullable Path recording;
  private final VisitSettings settings;
  private final @Nullable Path subject;
  private final @Nullable Path emptyRoom;

  /** One set's features, or why the recording gives none. */
  private record Outcome(
      @Nullable Features features,
      @Nullable Caution failure,
      List<Caution> cautions,
      List<RecordingView> view) {}

  /** The recording, the subject and the empty room are null unless the user names them. */
  public VisitFeatures(
      @Nullable Path recording,
      List<String> settings,
      @Nullable Path subject,
      @Nullable Path emptyRoom) {
    this.recording = recording;
    this.settings = new VisitSettings(settings);
    this.subject = subject;
    this.emptyRoom = emptyRoom;
  }

  public PersonData observe(TrainedModel model, VisitValues values) {
    Map<String, NdArray> fromFiles = values.files();
    if (recording == null) {
      return withoutRecording(model, values, fromFiles);
    }
    RecordingFiles found = RecordingFiles.of(recording);
    RecordingFiles files =
        emptyRoom == null
            ? found
            : found.withEmptyRoom(
                new RecordingFiles.EmptyRoom(RecordingFiles.of(emptyRoom), "it was given"));
    List<RecordingSet> sets = model.recordings();
    List<Outcome> outcomes = Parallel.map(sets.size(), k -> compute(sets.get(k), files));
    Map<String, Features> features = new LinkedHashMap<>();
    List<Caution> failures = new ArrayList<>();
    List<Caution> cautions = new ArrayList<>(values.cautions());
    for (int k = 0; k < sets.size(); k++) {
      String name = sets.get(k).name();
      Outcome outcome = outcomes.get(k);
      Optional.ofNullable(outcome.features()).ifPresent(own -> features.put(name, own));
      Optional.ofNullable(outcome.failure()).ifPresent(why -> failures.add(why.inFeatures(name)));
      outcome.cautions().forEach(caution -> cautions.add(caution.inFeatures(name)));
    }
    if (sets.isEmpty()) {
      files.open();
      cautions.add(
          VisitValues.unused("this model uses no recording, so the one given plays no part"));
    }
    if (subject != null && sets.stream().allMatch(set -> set.setup().template() == null)) {
      cautions.add(
          VisitValues.unused(
              "the anatomy is not used, since this model has nothing in source space"));
    }
    if (emptyRoom != null && sets.stream().noneMatch(RecordingSet::usesEmptyRoom)) {
      cautions.add(
          VisitValues.unused("the empty room is not used, since none was for the model's cohort"));
    }
    cautions.replaceAll(caution -> caution.place().equals(files.path()) ? caution.at("") : caution);
    return new PersonData(
        SubjectFiles.name(recording),
        values.columns(),
        features,
        fromFiles,
        failures,
        cautions,
        outcomes.stream().flatMap(outcome -> outcome.view().stream()).findFirst().orElse(null));
  }

  /** Sets that only norms use are done without. */
  private static PersonData withoutRecording(
      TrainedModel model, VisitValues values, Map<String, NdArray> fromFiles) {
    List<String> needing =
        model.inputs().stream()
            .filter(input -> model.recording(input.set()).isPresent())
            .map(Input::name)
            .toList();
    if (!needing.isEmpty()) {
      throw new InputException(
          "there is no recording, and the model takes " + Text.and(needing) + " from one",
          "name the person's recording after the model");
    }
    return new PersonData(
        "", values.columns(), Map.of(), fromFiles, List.of(), values.cautions(), null);
  }

  /** A fault with a place is one of a file. One without says that the samples will not do. */
  private Outcome compute(RecordingSet set, RecordingFiles files) {
    List<Caution> cautions = new ArrayList<>(files.cautions());
    FeatureOptions options = settings.over(set.setup().options());
    settings.inheritedRate(set.setup().options(), files.file()).ifPresent(cautions::add);
    List<RecordingView> view = new ArrayList<>();
    try {
      Features features =
          Extractor.forModel(set, options, files, subject)
              .features(
                  Alignment.to(set), cautions, cleaned -> view.add(RecordingView.of(cleaned)));
      return new Outcome(features, null, features.info().cautions(), view);
    } catch (InputException e) {
      if (!e.place().isEmpty()) {
        throw e;
      }
      // The fault's own remedy is for a study, whose settings a model does not let anyone change.
      boolean unit = e instanceof SettingException setting && setting.key().equals("unit");
      Caution failure =
          Caution.serious("unusable-recording", "The recording cannot be judged: " + e.problem())
              .withRemedy(unit ? "state it, as with --set unit=uV" : "");
      return new Outcome(null, failure, cautions, List.of());
    }
  }
}
