package org.megmark.assess;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Appraisals;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Confounds;
import org.megmark.analysis.Input;
import org.megmark.analysis.InputName;
import org.megmark.analysis.Inputs;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.PredictionChecks;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.stacking.BaselineData;
import org.megmark.analysis.stacking.StackingAnalysis;
import org.megmark.analysis.stacking.StackingOptions;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.learn.appraisal.Appraiser;
import org.megmark.learn.appraisal.SampleSize;
import org.megmark.learn.stack.Stack;
import org.megmark.learn.stack.StackSettings;
import org.megmark.numeric.Seed;
import org.megmark.stats.Classes;
import org.megmark.table.Column;

/**
 * Trains a model for {@code assess}: the stack, its held-out performance and the norms. A fault in
 * the options is a {@link SettingException} with its key.
 */
@Internal
public record Training(ModelOptions options) {
  /** Checks the options before any recording is read, and gives the feature sets that they use. */
  public Set<String> check(StudyOutline design) {
    People people = design.people();
    if (!(people.outcome() instanceof Classes)) {
      throw new SettingException(
          "inputs",
          "a model tells cases from controls",
          "set group, case and control under [data]");
    }
    Inputs.check(design, "inputs", options.inputs());
    PredictionChecks.requireFolds(people, folds(people));
    Set<String> sets = new LinkedHashSet<>();
    options.inputs().stream()
        .map(name -> InputName.parse(design, "inputs", name).set())
        .filter(set -> !set.isEmpty())
        .forEach(sets::add);
    sets.addAll(new NormTraining(options).check(design));
    BaselineData.check(people, options.baseline());
    age(people);
    return sets;
  }

  /**
   * Fits the model on everyone, and validates the procedure on held-out people.
   *
   * @param cautions receives who was left out of what, which the model does not keep
   */
  public Development fit(
      String title,
      Cohort cohort,
      Map<String, RecordingSet.Setup> setups,
      List<FileInput> files,
      Seed seed,
      List<Caution> cautions) {
    StackingOptions stacking = options.stacking();
    Inputs.Loaded loaded = StackingAnalysis.load(stacking, cohort, cautions);
    People people = loaded.people();
    PredictionChecks.requireFolds(people, folds(people));
    NormTraining.Fitted norms = new NormTraining(options).fit(cohort, cautions);
    StackSettings settings = stacking.settings();
    HeldOut heldOut =
        new HeldOut(loaded.data(), settings, folds(people), options.repeats(), seed.child("folds"));
    Assessor.chance(heldOut.performance()).ifPresent(cautions::add);
    Population population = describe(title, people, norms.controls());
    List<String> used =
        Stream.of(
                loaded.inputs().stream().filter(input -> input.set().isEmpty()).map(Input::source),
                norms.covariates().stream().map(ColumnSummary::name),
                Stream.ofNullable(population.age()))
            .flatMap(names -> names)
            .distinct()
            .toList();
    Stack stack = heldOut.shipped(cautions);
    Appraiser appraiser = heldOut.appraiser();
    Optional<BaselineData> baseline = BaselineData.load(people, options.baseline(), cautions);
    TrainedModel model =
        new TrainedModel(
            population,
            heldOut.performance(),
            used.stream().map(name -> ColumnSummary.of(cohort.people(), "inputs", name)).toList(),
            people.table().names().stream().filter(name -> !used.contains(name)).toList(),
            setups.entrySet().stream()
                .map(
                    set ->
                        RecordingSet.of(
                            cohort.features(set.getKey()), set.getValue(), cohort.people().ids()))
                .toList(),
            files,
            loaded.inputs(),
            stack,
            heldOut.cutOffs(),
            norms.covariates(),
            norms.ofPower(),
            norms.ofMarkers(),
            norms.ofShape(),
            baseline.map(columns -> new Baseline(columns.inputs(), columns.fit())).orElse(null),
            SampleSize.of(
                appraiser.held(), people.observations().people(), loaded.data().parameters()),
            SeenPeople.of(stack, loaded.data()),
            null);
    ModelCautions.travel(model).ifPresent(cautions::add);
    return new Development(
        model,
        people,
        appraiser,
        heldOut.foldOfRows(),
        baseline.map(columns -> columns.heldOut(heldOut.splits())).orElse(null),
        List.copyOf(cautions));
  }

  private int folds(People people) {
    return Math.max(2, Math.min(options.folds(), PredictionChecks.smallerClass(people)));
  }

  /** The column that the key names; else "age", or a column of the model such as "age_years". */
  private Optional<Column> age(People people) {
    String named = options.age();
    if (named != null) {
      SettingException.check(
          holdsAges(Levels.unmixed(people, "age", named)),
          "age",
          "\"" + named + "\"",
          "a column of numbers");
      return people.table().find(named);
    }
    return Stream.of(List.of("age"), options.covariates(), options.inputs())
        .flatMap(List::stream)
        .filter(name -> name.matches("(?i)age([ _(.-].*|years?)?"))
        .flatMap(name -> people.table().find(name).stream())
        .filter(Training::holdsAges)
        .findFirst();
  }

  private static boolean holdsAges(Column column) {
    return column.isNumeric() && IntStream.range(0, column.size()).anyMatch(column::isNumber);
  }

  private Population describe(String title, People people, int controlsInNorms) {
    Classes groups = people.classes();
    Optional<Column> age = age(people);
    double[] range =
        age.map(
                column ->
                    Arrays.stream(column.numbers()).filter(Double::isFinite).summaryStatistics())
            .map(ages -> new double[] {Math.floor(ages.getMin()), Math.ceil(ages.getMax())})
            .orElse(new double[0]);
    return new Population(
        title,
        groups.column(),
        groups.name(true),
        groups.name(false),
        people.observations().people(groups.members(true)),
        people.observations().people(groups.members(false)),
        controlsInNorms,
        age.map(Column::name).orElse(null),
        range,
        Caution.texts(Confounds.of(people)),
        groups.labels().getOrDefault(groups.name(true), ""),
        groups.labels().getOrDefault(groups.name(false), ""),
        Math.max(1, Appraisals.site(people).map(site -> Levels.of(site).names().size()).orElse(1)));
  }
}
