package org.megmark.analysis.slowing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.TwoGroups;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Protocol;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.recipe.Space;
import org.megmark.recording.Band;
import org.megmark.stats.Classes;
import org.megmark.stats.linear.DesignMatrix;

/** Validation of the options, people and covariates of a {@code slowing} analysis. */
final class SlowingChecks {
  private SlowingChecks() {}

  static void check(SlowingOptions options, StudyOutline design) {
    FeatureOutline outline = design.features("features", options.features(), "band-power");
    requireSlope(outline.name(), outline.bands());
    People people = design.people();
    requirePeople(people, "");
    covariates(options, adjustable(options, new Cohort(people, Map.of()), new ArrayList<>()));
    requireScores(people, "scores", options.scores(), options.adjust());
    if (!options.mediators().isEmpty() && options.scores().isEmpty()) {
      throw new SettingException(
          "mediators", "there is no score for them to mediate", "name the outcome first in scores");
    }
    requireScores(
        people,
        "mediators",
        options.mediators(),
        Stream.concat(options.adjust().stream(), options.scores().stream().limit(1)).toList());
    if (options.subgroup() != null) {
      Subgroups.levels(cases(people), options.subgroup());
    }
    if (options.pathology() != null) {
      design.features("pathology", options.pathology(), "maps");
      if (outline.space() != Space.SOURCE) {
        throw PathologyMaps.notOnVertices();
      }
    }
  }

  static People cases(People people) {
    return people.pick(people.classes().members(true));
  }

  /** Those with the covariates. Under the paper's protocol the controls need none. */
  static People adjustable(SlowingOptions options, Cohort cohort, List<Caution> cautions) {
    boolean[] isCase = cohort.people().classes().isCase();
    IntPredicate modelled = i -> isCase[i] || options.protocol() == Protocol.STRICT;
    List<String> complete =
        Covariates.completeCases(cohort.where(modelled), "adjust", options.adjust(), cautions)
            .people()
            .ids();
    People people =
        cohort
            .where(i -> !modelled.test(i) || complete.contains(cohort.people().ids().get(i)))
            .people();
    requirePeople(people, options.adjust().isEmpty() ? "" : " with " + Text.and(options.adjust()));
    return people;
  }

  /** Over everyone, or under the paper's protocol over the cases alone. */
  static DesignMatrix covariates(SlowingOptions options, People people) {
    if (options.protocol() == Protocol.PAPER) {
      return Covariates.of(cases(people), "adjust", options.adjust());
    }
    DesignMatrix covariates = Covariates.of(people, "adjust", options.adjust());
    if (covariates.degreesOfFreedom() >= 2) {
      Covariates.requireApart(covariates, "adjust", people.classes());
    }
    return covariates;
  }

  static void requireSlope(String features, List<Band> bands) {
    if (!Posi.accepts(bands)) {
      throw new SettingException(
          "features",
          "[features." + features + "] has fewer than two bands with different centres",
          "the index is a slope across bands; give it more, or remove its bands key");
    }
  }

  static void requirePeople(People people, String condition) {
    Classes groups = people.classes();
    int controls = groups.controls();
    if (controls < 2) {
      throw new InputException(
          people.source(),
          Text.format(
              "there are too few controls: %s = \"%s\" has %s%s",
              groups.column(),
              groups.name(false),
              Text.count(controls, "usable person", "usable people"),
              condition),
          "z-scores need the spread of at least two controls, and better twenty; add people, or see"
              + " who was left out and why");
    }
    TwoGroups.requireTwoEach(groups, people.source());
  }

  private static void requireScores(
      People people, String key, List<String> names, List<String> taken) {
    List<String> seen = new ArrayList<>();
    taken.forEach(name -> seen.add(people.column(key, name).name()));
    for (String name : names) {
      if (!Levels.holdsQuantities(people, key, name)) {
        throw new SettingException(
            key,
            "column \"" + name + "\" of " + people.source() + " holds categories",
            "name a column of numbers");
      }
      String column = people.column(key, name).name();
      if (seen.contains(column)) {
        throw new SettingException(
            key, "column \"" + name + "\" would enter one model twice", "remove it from " + key);
      }
      seen.add(column);
    }
  }
}
