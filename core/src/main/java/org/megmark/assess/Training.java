package org.megmark.assess;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.Input;
import org.megmark.analysis.InputName;
import org.megmark.analysis.Inputs;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.PredictionChecks;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.stacking.StackingAnalysis;
import org.megmark.analysis.stacking.StackingOptions;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.learn.stack.StackSettings;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.recipe.Recipe;
import org.megmark.recipe.Recipes;
import org.megmark.stats.Classes;
import org.megmark.table.Column;

/**
 * Trains a model for {@code assess}: the stack, its held-out performance and the norms. A fault in
 * the options is a {@link SettingException} with its key.
 */
@Internal
public record Training(ModelOptions options) {
  private static final String NORMS = "norms";
  private static final String COVARIATES = "covariates";

  /** The mean of a category with fewer controls would come close to one person's features. */
  private static final int FEWEST_IN_CATEGORY = 3;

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
    String[] normed =
        Recipes.ALL.stream()
            .filter(recipe -> recipe.normed().isPresent())
            .map(Recipe::name)
            .toArray(String[]::new);
    options.norms().forEach(name -> sets.add(design.features(NORMS, name, normed).name()));
    People controls = controls(people.firstVisits());
    if (!options.norms().isEmpty()) {
      requireControls(controls.size(), covariates(controls), "");
    }
    age(people);
    return sets;
  }

  /**
   * Fits the model on everyone, and validates the procedure on held-out people.
   *
   * @param cautions receives who was left out of what, which the model does not keep
   */
  public TrainedModel fit(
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
    People controls =
        controls(
            Covariates.completeCases(
                    cohort.firstVisits(), COVARIATES, options.covariates(), cautions)
                .people());
    List<ColumnSummary> covariates = options.norms().isEmpty() ? List.of() : covariates(controls);
    List<Norms> norms =
        options.norms().stream()
            .map(name -> norms(cohort.features(name), controls, covariates))
            .toList();
    StackSettings settings = stacking.settings();
    HeldOut heldOut =
        new HeldOut(loaded.data(), settings, folds(people), options.repeats(), seed.child("folds"));
    int inNorms =
        options.norms().stream()
            .mapToInt(name -> controls.having(cohort.features(name)::has).size())
            .min()
            .orElse(0);
    Assessor.chance(heldOut.performance()).ifPresent(cautions::add);
    Population population = describe(title, people, inNorms);
    List<String> used =
        Stream.of(
                loaded.inputs().stream().filter(input -> input.set().isEmpty()).map(Input::source),
                covariates.stream().map(ColumnSummary::name),
                Stream.ofNullable(population.age()))
            .flatMap(names -> names)
            .distinct()
            .toList();
    return new TrainedModel(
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
        heldOut.shipped(cautions),
        heldOut.cutOffs(),
        covariates,
        norms);
  }

  private int folds(People people) {
    return Math.max(2, Math.min(options.folds(), PredictionChecks.smallerClass(people)));
  }

  /** The controls who have every covariate. */
  private People controls(People people) {
    boolean[] isCase = people.classes().isCase();
    boolean[] lacking = Covariates.missing(people, COVARIATES, options.covariates());
    return people.pick(Indices.where(people.size(), i -> !isCase[i] && !lacking[i]));
  }

  private List<ColumnSummary> covariates(People controls) {
    // This refuses columns that are constant or collinear among the controls.
    Covariates.of(controls, COVARIATES, options.covariates());
    return options.covariates().stream()
        .map(name -> ColumnSummary.of(controls, COVARIATES, name))
        .toList();
  }

  private static Norms norms(FeatureSet set, People everyControl, List<ColumnSummary> covariates) {
    People controls = everyControl.having(set::has);
    requireControls(controls.size(), covariates, " and the features " + set.outline().name());
    covariates.forEach(trait -> requireCategories(trait, controls));
    double[][] terms =
        Dense.rows(
            controls.size(),
            i ->
                covariates.stream()
                    .flatMapToDouble(
                        trait ->
                            Arrays.stream(trait.terms(controls.table().column(trait.name()), i)))
                    .toArray());
    return Norms.fit(set, controls.ids(), terms);
  }

  private static void requireControls(int count, List<ColumnSummary> covariates, String what) {
    int fewest = Norm.fewest(covariates.stream().mapToInt(ColumnSummary::width).sum());
    if (count < fewest) {
      throw new SettingException(
          NORMS,
          Text.format(
              "%s every covariate%s, and norms need at least %d",
              Text.count(count, "control has", "controls have"), what, fewest),
          "add controls, name fewer covariates, or remove the key norms");
    }
  }

  private static void requireCategories(ColumnSummary trait, People controls) {
    Column column = controls.table().column(trait.name());
    for (int k = 0; k < trait.levels().size(); k++) {
      int level = k;
      if (IntStream.range(0, controls.size()).filter(i -> trait.level(column, i) == level).count()
          < FEWEST_IN_CATEGORY) {
        throw new SettingException(
            COVARIATES,
            Text.format(
                "fewer than %d controls have %s = %s",
                FEWEST_IN_CATEGORY, trait.name(), trait.levels().get(level)),
            "merge that category with another, or remove " + trait.name() + " from covariates");
      }
    }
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
        Caution.texts(PredictionChecks.confounds(people)));
  }
}
