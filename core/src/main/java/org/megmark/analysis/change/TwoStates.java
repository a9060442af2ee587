package org.megmark.analysis.change;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.InputName;
import org.megmark.analysis.StudyOutline;
import org.megmark.analysis.glm.Axes;
import org.megmark.analysis.glm.Formula;
import org.megmark.analysis.glm.GlmResult;
import org.megmark.analysis.glm.InputTests;
import org.megmark.analysis.glm.LinearTests;
import org.megmark.analysis.glm.Measures;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.stats.glm.Variance;

/** Each person's second state less their first: the mean difference, and any effect on it. */
final class TwoStates {
  private TwoStates() {}

  static void check(ChangeOptions options, StudyOutline design) {
    Measures.check(design, "first", List.of(options.first()));
    Measures.check(design, "second", List.of(options.first(), options.second()));
    LinearTests.check(formula(options, design, ""), Variance.UNEQUAL, design.people());
    if (!options.effect().isBlank()) {
      LinearTests.check(
          formula(options, design, options.effect()), Variance.UNEQUAL, design.people());
    }
  }

  static GlmResult run(ChangeOptions options, Cohort cohort, Seed seed) {
    List<Caution> cautions = new ArrayList<>();
    String name = options.second() + " - " + options.first();
    Formula mean = formula(options, cohort.design(), "");
    Map<String, InputTests> inputs = new LinkedHashMap<>();
    InputTests overall = test(options, mean, cohort, seed, cautions);
    inputs.put(name, overall);
    if (overall.leastP() >= InputTests.ALPHA) {
      cautions.add(
          Caution.check(
              "too-few-to-test",
              Text.format(
                  "With %d people the least possible p is %s, so no change can be significant, however large.",
                  overall.people().size(), Text.number(overall.leastP()))));
    }
    String effect = options.effectIn(cohort.people());
    try {
      if (!effect.isBlank()) {
        Formula formula = formula(options, cohort.design(), effect);
        inputs.put(name + " by " + effect, test(options, formula, cohort, seed, cautions));
      }
    } catch (SettingException e) {
      if (!options.effect().isBlank()) {
        throw e;
      }
      // Nobody asked for this comparison, so it must not stop the one that they did ask for.
      cautions.add(
          Caution.note(
              "not-tested", "The groups' changes were not compared: " + e.problem() + "."));
    }
    return GlmResult.of(mean, inputs, cautions);
  }

  private static Formula formula(ChangeOptions options, StudyOutline design, String effect) {
    return Formula.parse(design, effect, options.adjust(), options.categories(), Map.of());
  }

  private static InputTests test(
      ChangeOptions options, Formula formula, Cohort cohort, Seed seed, List<Caution> cautions) {
    LinearTests model = new LinearTests(formula, Variance.UNEQUAL, cohort, cautions);
    Measures differences =
        minus(
            Measures.read(model.cohort(), "second", options.second(), options.range()),
            Measures.read(model.cohort(), "first", options.first(), options.range()));
    return model.run(
        differences,
        "second",
        List.of(options.second(), options.first()),
        options.permutations(),
        seed,
        cautions);
  }

  /** Values are matched by name, so that the order of a table's columns does not matter. */
  private static Measures minus(Measures second, Measures first) {
    Axes axes = second.axes();
    List<String> names = Indices.map(axes.size(), axes::name);
    List<String> earlier = Indices.map(first.axes().size(), first.axes()::name);
    Map<String, Integer> places = Grouping.zip(earlier, k -> k);
    boolean inOrder = names.equals(earlier) || (names.size() == 1 && earlier.size() == 1);
    if (!inOrder
        && (names.size() != earlier.size() || !places.keySet().equals(Set.copyOf(names)))) {
      List<String> odd =
          Stream.concat(
                  names.stream().filter(name -> !places.containsKey(name)),
                  earlier.stream().filter(Predicate.not(Set.copyOf(names)::contains)))
              .toList();
      throw new SettingException(
          "second",
          Text.format(
              "%s and %s differ in their values: only one has %s",
              first.name(), second.name(), Names.list(odd)),
          "give both the same recipe, settings and channels, or the same columns");
    }
    int[] order =
        IntStream.range(0, names.size())
            .map(k -> inOrder ? k : requireNonNull(places.get(names.get(k))))
            .toArray();
    if (!axes.entry(0).unit().equals(first.axes().entry(order[0]).unit())) {
      throw new SettingException(
          "second",
          first.name() + " and " + second.name() + " are on different scales",
          "name the same array in both");
    }
    InputName own = second.input();
    return new Measures(
        new InputName(second.name() + " - " + first.name(), own.set(), own.array(), own.part()),
        names.size() > 1 || names.equals(earlier) ? axes : Axes.scalar(axes.entry(0).unit()),
        Dense.rows(
            second.values().length,
            row -> Vectors.minus(second.values()[row], Vectors.pick(first.values()[row], order))));
  }
}
