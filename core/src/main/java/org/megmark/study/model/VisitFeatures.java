package org.megmark.study.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.PersonData;
import org.megmark.assess.RecordingSet;
import org.megmark.assess.TrainedModel;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.clean.maxwell.MaxwellOptions;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Parallel;
import org.megmark.recipe.Extraction;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Features;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.source.Anatomy;
import org.megmark.source.SourceInputs;
import org.megmark.study.Visit;
import org.megmark.study.extract.MaxwellFiles;
import org.megmark.study.extract.SourceFiles;
import org.megmark.study.extract.SubjectFiles;

/** Computes a model's feature sets from a visit's recording. */
@Internal
public final class VisitFeatures {
  private final TrainedModel model;
  private final Visit visit;
  private final VisitSettings settings;
  private final RecordingFiles files;

  /** One set's features, or why the recording gives none. */
  private record Outcome(
      @Nullable Features features, @Nullable String failure, List<String> notices) {}

  public VisitFeatures(TrainedModel model, Visit visit) {
    this.model = model;
    this.visit = visit;
    settings = new VisitSettings(visit.settings());
    files = RecordingFiles.of(visit.recording());
  }

  public PersonData observe(VisitValues values) {
    Map<String, NdArray> fromFiles = values.files();
    RecordingSource source = files.open();
    List<RecordingSet> sets = model.recordings();
    List<Outcome> outcomes = Parallel.map(sets.size(), k -> compute(sets.get(k), source));
    Map<String, Features> features = new LinkedHashMap<>();
    List<String> notices = new ArrayList<>(values.notices());
    notices.addAll(files.notices());
    for (int k = 0; k < sets.size(); k++) {
      Outcome outcome = outcomes.get(k);
      notices.addAll(outcome.notices());
      if (outcome.features() != null) {
        features.put(sets.get(k).name(), outcome.features());
        notices.addAll(outcome.features().info().notices());
      }
    }
    if (sets.isEmpty()) {
      notices.add("This model uses no recording, so the one given plays no part.");
    }
    if (visit.subject() != null && sets.stream().allMatch(set -> set.setup().template() == null)) {
      notices.add("The anatomy is not used, since this model has nothing in source space.");
    }
    if (visit.emptyRoom().isPresent() && sets.stream().noneMatch(RecordingSet::usesEmptyRoom)) {
      notices.add("The empty room is not used, since none was for the model's cohort.");
    }
    return new PersonData(
        SubjectFiles.name(visit.recording()),
        values.columns(),
        features,
        fromFiles,
        outcomes.stream().flatMap(outcome -> Stream.ofNullable(outcome.failure())).toList(),
        notices.stream().map(this::sentence).toList());
  }

  /** A fault with a place is one of a file. One without says that the samples will not do. */
  private Outcome compute(RecordingSet set, RecordingSource source) {
    List<String> notices = new ArrayList<>();
    FeatureOptions options = settings.over(set.setup().options());
    try {
      ModelAlignment conformed = ModelAlignment.to(set, options, source);
      notices.addAll(conformed.notices());
      Extraction extraction =
          Extraction.of(conformed.options())
              .withMaxwell(maxwell(set.setup(), options, source.header(), notices));
      Anatomy template = set.setup().template();
      extraction =
          template == null
              ? extraction.withChannels(set.setup().channels())
              : extraction.withSources(sources(set, options, template));
      return new Outcome(extraction.features(conformed.source()), null, notices);
    } catch (InputException e) {
      if (!e.place().isEmpty()) {
        throw e;
      }
      String hint =
          e.problem().startsWith("the unit of") ? "; state it, as with --set unit=uV" : "";
      return new Outcome(
          null, "The recording cannot be judged: " + e.problem() + hint + ".", notices);
    }
  }

  private MaxwellInputs maxwell(
      RecordingSet.Setup setup, FeatureOptions options, Header header, List<String> notices) {
    if (!options.cleaning().has(Maxwell.STEP) || !Maxwell.rebuildsChannels(header)) {
      return MaxwellInputs.NONE;
    }
    MaxwellOptions keys = options.cleaning().of(Maxwell.STEP);
    return ModelMaxwell.forRecording(
        setup,
        keys,
        MaxwellFiles.find(keys, Path.of(""), files.file(), files.participant()),
        notices);
  }

  /** An empty room changes dSPM's scale, so it is used only if the cohort had them. */
  private SourceInputs sources(RecordingSet set, FeatureOptions options, Anatomy template) {
    RecordingFiles.EmptyRoom room =
        visit
            .emptyRoom()
            .map(given -> new RecordingFiles.EmptyRoom(RecordingFiles.of(given), "it was given"))
            .orElse(files.emptyRoom());
    return SourceFiles.around(
            options.imaging().orElseThrow(),
            template,
            visit.subject(),
            files.withEmptyRoom(set.usesEmptyRoom() ? room : null))
        .load();
  }

  private String sentence(String notice) {
    String text = notice.replace(files.file() + ": ", "");
    boolean word = text.matches("(?s)[a-z]+ .*");
    return (word ? Character.toUpperCase(text.charAt(0)) + text.substring(1) : text)
        + (text.endsWith(".") ? "" : ".");
  }
}
