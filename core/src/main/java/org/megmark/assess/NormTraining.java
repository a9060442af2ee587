package org.megmark.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.Caution;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.recipe.MarkersRecipe;
import org.megmark.recipe.Recipe;
import org.megmark.recipe.Recipes;
import org.megmark.table.Column;

/** Fits a model's norms to the first visits of its controls. */
record NormTraining(ModelOptions options) {
  private static final String NORMS = "norms";
  private static final String COVARIATES = "covariates";

  /** The mean of a category with fewer controls would come close to one person's features. */
  private static final int FEWEST_IN_CATEGORY = 3;

  /**
   * The norms of every kind.
   *
   * @param ofShape from the first set that has norms; null without any
   * @param controls the fewest behind any of them
   */
  record Fitted(
      List<ColumnSummary> covariates,
      List<Norms> ofPower,
      List<MarkerNorms> ofMarkers,
      @Nullable ShapeNorms ofShape,
      int controls) {}

  /** Checks the options before any recording is read, and gives the feature sets that they use. */
  List<String> check(StudyOutline design) {
    String[] normed =
        Recipes.ALL.stream()
            .filter(recipe -> recipe.normed().isPresent() || recipe instanceof MarkersRecipe)
            .map(Recipe::name)
            .toArray(String[]::new);
    List<String> sets =
        options.norms().stream().map(name -> design.features(NORMS, name, normed).name()).toList();
    People controls = controls(design.people().firstVisits());
    if (!sets.isEmpty()) {
      requireControls(controls.size(), covariates(controls), "");
    }
    return sets;
  }

  Fitted fit(Cohort cohort, List<Caution> cautions) {
    People everyControl =
        controls(
            Covariates.completeCases(
                    cohort.firstVisits(), COVARIATES, options.covariates(), cautions)
                .people());
    List<ColumnSummary> covariates =
        options.norms().isEmpty() ? List.of() : covariates(everyControl);
    List<Norms> ofPower = new ArrayList<>();
    List<MarkerNorms> ofMarkers = new ArrayList<>();
    ShapeNorms ofShape = null;
    int fewest = 0;
    for (String name : options.norms()) {
      FeatureSet set = cohort.features(name);
      People controls = everyControl.having(set::has);
      double[][] terms = terms(name, controls, covariates);
      if (set.outline().kind().equals(MarkersRecipe.NAME)) {
        ofMarkers.add(MarkerNorms.fit(set, controls.ids(), terms));
      } else {
        ofPower.add(Norms.fit(set, controls.ids(), terms));
      }
      fewest = ofShape == null ? controls.size() : Math.min(fewest, controls.size());
      ofShape = ofShape == null ? ShapeNorms.fit(set, controls.ids(), terms) : ofShape;
    }
    return new Fitted(covariates, ofPower, ofMarkers, ofShape, fewest);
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

  private static double[][] terms(String set, People controls, List<ColumnSummary> covariates) {
    requireControls(controls.size(), covariates, " and the features " + set);
    covariates.forEach(trait -> requireCategories(trait, controls));
    return Dense.rows(
        controls.size(),
        i ->
            covariates.stream()
                .flatMapToDouble(
                    trait -> Arrays.stream(trait.terms(controls.table().column(trait.name()), i)))
                .toArray());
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
}
