package org.megmark.study.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.megmark.assess.FileInput;
import org.megmark.assess.ModelFile;
import org.megmark.assess.PersonData;
import org.megmark.assess.validation.TableValues;
import org.megmark.assess.validation.Validator;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.Features;
import org.megmark.study.Effort;
import org.megmark.study.RunOptions;
import org.megmark.study.cache.Cache;
import org.megmark.study.cohort.CohortFeatures;
import org.megmark.study.cohort.FeatureStage;
import org.megmark.study.cohort.Plan;
import org.megmark.study.config.StudyFile;
import org.megmark.study.files.OnePersonFiles;

/**
 * Computes a model's inputs for the people of a study, through the engine and the cache, and scores
 * it on them.
 *
 * @param cautions every doubt of the run
 */
@Internal
public record ValidationStage(Validator validator, List<Caution> cautions, Effort effort) {
  public static ValidationStage run(
      ModelFile file, StudyFile study, List<String> settings, RunOptions options) {
    VisitSettings described = VisitSettings.ofCohort(settings);
    Plan plan =
        Plan.of(
            new ValidationStudy(study, file).with(described, new Cache(options.cache()).open()));
    TableValues columns = new TableValues(file.model(), plan.people());
    columns.check();
    FeatureStage stage = new FeatureStage(plan, options);
    CohortFeatures features = stage.gather();
    Map<String, Function<String, NdArray>> files = new LinkedHashMap<>();
    for (FileInput set : file.model().files()) {
      if (features.loaded().containsKey(set.name())) {
        files.put(
            set.name(),
            study
                .tree()
                .within(
                    "features." + set.name(),
                    () -> OnePersonFiles.inLine(set, features.cohort().features(set.name()))));
      }
    }
    Validator validator =
        new Validator(
            file,
            study.top().title(),
            plan.people(),
            row -> person(plan.people().ids().get(row), columns.of(row), features, files),
            described.leastS());
    stage.log().add(validator.cautions());
    return new ValidationStage(validator, stage.log().all(), features.effort());
  }

  private static PersonData person(
      String id,
      Map<String, String> columns,
      CohortFeatures cohort,
      Map<String, Function<String, NdArray>> readers) {
    Map<String, Features> features = new LinkedHashMap<>();
    cohort
        .computed()
        .forEach(
            (name, set) ->
                set.info(id)
                    .ifPresent(
                        info ->
                            features.put(
                                name,
                                new Features(
                                    info,
                                    Grouping.each(
                                        set.outline().arrays(), array -> set.read(id, array))))));
    Map<String, NdArray> files = new LinkedHashMap<>();
    readers.forEach(
        (name, reader) -> {
          if (cohort.cohort().features(name).has(id)) {
            files.put(name, reader.apply(id));
          }
        });
    List<Caution> failures =
        cohort.missing().all().stream()
            .filter(
                lack ->
                    cohort.computed().containsKey(lack.features())
                        && lack.participants().contains(id))
            .map(
                lack ->
                    Caution.serious(
                            "unusable-recording",
                            "The recording cannot be judged: " + lack.message() + ".")
                        .inFeatures(lack.features()))
            .toList();
    return new PersonData("", columns, features, files, failures, List.of(), null);
  }
}
