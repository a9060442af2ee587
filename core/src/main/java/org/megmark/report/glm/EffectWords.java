package org.megmark.report.glm;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.megmark.analysis.glm.Axes;
import org.megmark.analysis.glm.Contrast;
import org.megmark.analysis.glm.Effect;
import org.megmark.analysis.glm.InputTests;
import org.megmark.analysis.glm.ValueTest;
import org.megmark.analysis.glm.ValueTest.Growth;
import org.megmark.analysis.glm.ValueTest.Paired;
import org.megmark.analysis.glm.ValueTest.Regression;
import org.megmark.analysis.glm.Variable;
import org.megmark.anatomy.Brain;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.report.RegionNames;

/**
 * One input's tests in plain words. Only a family-wise p makes a claim, and two levels are said to
 * differ only if their own contrast does.
 */
record EffectWords(InputTests input) {
  String finding() {
    int peak = input.ranked().get(0);
    ValueTest test = input.test(peak);
    String name = input.measures().name();
    if (input.leastP() >= InputTests.ALPHA) {
      long alike =
          input.tests().values().stream()
              .filter(one -> Math.max(higher(one), lower(one)) == one.n())
              .count();
      return Text.format(
          "With %d people the least possible p is %s, so no change can be significant. %s %s",
          input.people().size(),
          Text.number(input.leastP()),
          input.values() == 1
              ? "In this sample,"
              : Text.format(
                  "Of the %d values of %s, %d moved the same way in everyone. The steadiest:",
                  input.values(), name, alike),
          subject(peak) + " " + claim(test, false) + ".");
    }
    boolean clear = test.pFwe() < InputTests.ALPHA;
    if (input.values() == 1) {
      return (clear
              ? subject(peak) + " " + claim(test, true)
              : "There is no clear " + topic() + " " + subject(peak))
          + " ("
          + figures(peak, clear)
          + ")."
          + (clear ? pairs() : "")
          + slopes(peak);
    }
    if (!clear) {
      return Text.format(
          "There is no clear %s %s, after correction for its %d values (least family-wise %s).",
          topic(), name, input.tests().size(), Text.pEquals(test.pFwe()));
    }
    return Text.format(
        "There is a %s %s, at %d of its %d values (family-wise p < %s). Most clearly, %s %s (family-wise %s).%s",
        topic(),
        name,
        input.significant(),
        input.tests().size(),
        Text.number(InputTests.ALPHA),
        subject(peak),
        claim(test, true),
        Text.pEquals(test.pFwe()),
        pairs());
  }

  /** A value as a sentence has it. */
  String subject(int value) {
    Axes axes = input.measures().axes();
    String place = place(axes, value / axes.entries().size());
    Axes.Entry entry = axes.entry(value);
    if (!entry.words().equals(entry.name()) && place.isEmpty()) {
      return entry.words();
    }
    if (input.values() == 1) {
      return input.measures().name();
    }
    boolean named = axes.set() == null || (axes.sensors().isEmpty() && axes.brain().isEmpty());
    String where =
        Stream.of(place, entry.words())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    return named && entry.words().isEmpty() ? where : input.measures().name() + " at " + where;
  }

  private static String place(Axes axes, int location) {
    String own = RegionNames.of(axes.locations().get(location));
    return axes.brain()
        .flatMap(brain -> brain.atlas(Brain.DESIKAN))
        .filter(atlas -> atlas.labels()[location] >= 0)
        .map(
            atlas -> own + " (" + RegionNames.of(atlas.names().get(atlas.labels()[location])) + ")")
        .orElse(own);
  }

  /** What is tested, up to the preposition before the input's name. */
  String topic() {
    Effect effect = input.effect();
    if (effect == null) {
      return "mean difference in";
    }
    String first = effect.variables().get(0).name();
    if (overTime()) {
      return effect.variables().size() == 1
          ? "change over time in"
          : "link between " + first + " and the rate of change of";
    }
    if (effect.isGrouping()) {
      return "difference " + among(effect) + " in";
    }
    return effect.variables().size() == 1
        ? "link between " + first + " and"
        : "interaction of "
            + Text.and(effect.variables().stream().map(Variable::name).toList())
            + " in";
  }

  private static String among(Effect effect) {
    List<String> labels = effect.categories().get(0).labels();
    return labels.size() > 4
        ? "among the " + labels.size() + " levels of " + effect.categories().get(0).name()
        : (labels.size() == 2 ? "between " : "among ") + Text.and(labels);
  }

  /** The predicate of a sentence about one value. */
  private String claim(ValueTest test, boolean general) {
    Effect effect = input.effect();
    Contrast first = test.contrasts().get(0);
    boolean up = first.estimate() > 0;
    if (effect == null) {
      return Text.format(
          "%s %s in %s than in %s%s in %d of %d people",
          general ? "is" : "was",
          up ? "higher" : "lower",
          first.a(),
          first.b(),
          general ? " on average, and" : "",
          up ? higher(test) : lower(test),
          test.n());
    }
    String name = effect.variables().get(0).name();
    if (overTime() && effect.variables().size() == 1) {
      return (up ? "rises" : "falls") + " over time";
    }
    if (overTime() && effect.categories().isEmpty()) {
      return "has a " + (up ? "higher" : "lower") + " slope over time where " + name + " is higher";
    }
    if (overTime() || effect.isGrouping()) {
      return test.dfEffect() > 1
          ? (overTime() ? "changes at rates that differ " : "differs ") + among(effect)
          : order(0, up);
    }
    return effect.variables().size() == 1
        ? "is " + (up ? "higher" : "lower") + " where " + name + " is higher"
        : "shows the interaction " + effect.name();
  }

  private String order(int contrast, boolean up) {
    String direction = up ? "higher" : "lower";
    return (overTime() ? "has a " + direction + " slope" : "is " + direction)
        + " in "
        + label(contrast, " than in ");
  }

  /** A contrast's name, with its two levels joined by these words. */
  String label(int contrast, String joint) {
    Effect effect = input.effect();
    if (effect == null || effect.categories().isEmpty()) {
      Contrast only = input.test(input.tests().keySet().iterator().next()).contrasts().get(0);
      return only.b().isEmpty() ? only.a() : only.a() + joint + only.b();
    }
    Effect.Comparison pair = effect.comparisons().get(contrast);
    List<String> labels = effect.categories().get(0).labels();
    return labels.get(pair.levelA())
        + joint
        + labels.get(pair.levelB())
        + (pair.of().isEmpty() ? "" : ", of " + pair.of());
  }

  /** Which levels differ, where there are three or four. */
  private String pairs() {
    Effect effect = input.effect();
    ValueTest peak = input.strongest();
    if (effect == null
        || peak.dfEffect() < 2
        || peak.dfEffect() > 3
        || !(overTime() || effect.isGrouping())) {
      return "";
    }
    List<String> clear = new ArrayList<>();
    List<String> unclear = new ArrayList<>();
    for (int k = 0; k < peak.contrasts().size(); k++) {
      int contrast = k;
      long count =
          input.tests().values().stream()
              .filter(test -> test.contrasts().get(contrast).pFwe() < InputTests.ALPHA)
              .count();
      if (count == 0) {
        unclear.add(label(k, " from "));
      } else if (input.values() == 1) {
        clear.add(order(k, peak.contrasts().get(k).estimate() > 0));
      } else {
        clear.add(label(k, " differs from ") + " at " + Text.count(count, "value", "values"));
      }
    }
    return (clear.isEmpty()
            ? ""
            : (input.values() == 1 ? " It " : " Pair by pair, ") + Text.and(clear) + ".")
        + (unclear.isEmpty()
            ? ""
            : (input.values() > 1
                    ? " No single value"
                    : overTime() ? " No difference in slope" : " No difference")
                + " clearly separates "
                + String.join(", or ", unclear)
                + ".");
  }

  private String figures(int value, boolean clear) {
    ValueTest test = input.test(value);
    String p = Text.pEquals(test.p());
    if (test.detail() instanceof Growth fit
        && test.p() < InputTests.ALPHA
        && !Text.p(fit.pRobust()).equals(Text.p(test.p()))
        && fit.pRobust() > test.p()) {
      p += ", or " + Text.pEquals(fit.pRobust()) + " if spreads may differ";
    }
    if (test.dfEffect() > 1) {
      return statistic(test) + ", " + p;
    }
    Contrast only = test.contrasts().get(0);
    String size =
        test.detail() instanceof Regression fit && Double.isFinite(fit.partialR())
            ? "partial r = " + Text.fixed(fit.partialR(), 2) + ", "
            : Double.isFinite(only.g()) ? "g = " + Text.fixed(only.g(), 2) + ", " : "";
    return Text.format(
        "%s %s%s, 95%% interval %s; %s%s",
        only.b().isEmpty() ? "slope" : clear ? "difference" : label(0, " less ") + ":",
        Text.number(only.estimate()),
        unit(value, " ", ""),
        range(only.ci()),
        size,
        p);
  }

  private String slopes(int value) {
    Effect effect = input.effect();
    if (effect == null
        || !(input.test(value).detail() instanceof Growth fit)
        || fit.slopes().size() == 1
        || fit.slopes().size() > 4) {
      return "";
    }
    List<ValueTest.Slope> slopes = List.copyOf(fit.slopes().values());
    return " Per "
        + input.people().timeUnit()
        + " it changes by "
        + Text.and(
            Indices.map(
                slopes.size(),
                k -> Text.number(slopes.get(k).estimate()) + " in " + effect.cellNames().get(k)))
        + ".";
  }

  /** A value's unit between these words, with the unit of time for a slope; or nothing. */
  String unit(int value, String before, String after) {
    String unit =
        input.measures().axes().entry(value).unit()
            + (overTime() ? " per " + input.people().timeUnit() : "");
    return unit.isBlank() ? "" : before + unit.strip() + after;
  }

  boolean overTime() {
    return input.tests().values().iterator().next().detail() instanceof Growth;
  }

  static String statistic(ValueTest test) {
    return test.dfEffect() == 1
        ? "t(" + Text.number(test.df()) + ") = " + Text.number(test.t())
        : "F(" + test.dfEffect() + ", " + Text.number(test.df()) + ") = " + Text.number(test.f());
  }

  static String range(double[] interval) {
    return Text.number(interval[0]) + " to " + Text.number(interval[1]);
  }

  private static int higher(ValueTest test) {
    return test.detail() instanceof Paired pairs ? pairs.nHigher() : 0;
  }

  private static int lower(ValueTest test) {
    return test.detail() instanceof Paired pairs ? pairs.nLower() : 0;
  }
}
