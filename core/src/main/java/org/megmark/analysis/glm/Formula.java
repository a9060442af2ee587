package org.megmark.analysis.glm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.InputName;
import org.megmark.analysis.People;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Indices;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Term;
import org.megmark.table.Column;
import org.megmark.table.Spelling;

/**
 * The right side of a model, as the keys {@code effect} and {@code adjust} spell it. A term is a
 * column, one number of a feature set, or several joined by colons; an interaction brings its lower
 * terms with it.
 *
 * @param effect the names in the tested term; empty where the mean is tested
 * @param covariates every other term, the lower ones first
 * @param categories columns of numbers that stand for categories
 */
@Internal
public record Formula(List<String> effect, List<List<String>> covariates, List<String> categories) {
  private static final int HIGHEST_ORDER = 3;

  /**
   * Checks the names. {@code own} maps the spellings of any variable that the method supplies, such
   * as time, to its name.
   */
  public static Formula parse(
      StudyOutline design,
      String effect,
      List<String> adjust,
      List<String> categories,
      Map<String, String> own) {
    List<String> tested = effect.isBlank() ? List.of() : names(design, "effect", effect, own);
    List<List<String>> given = new ArrayList<>();
    for (String term : adjust) {
      given.add(names(design, "adjust", term, own));
      if (!term.contains("*")
          && Set.copyOf(given.get(given.size() - 1)).equals(Set.copyOf(tested))) {
        throw new SettingException(
            "adjust", "\"" + term + "\" is the effect itself", "remove it from adjust");
      }
    }
    List<String> coded =
        categories.stream().map(name -> design.people().column("categories", name).name()).toList();
    return new Formula(List.of(), given, coded).testing(tested);
  }

  /** This formula with another effect, beside which any earlier one stays as a covariate. */
  public Formula testing(List<String> tested) {
    Map<Set<String>, List<String>> terms = new LinkedHashMap<>();
    for (List<String> term :
        Stream.concat(Stream.of(tested, effect), covariates.stream()).toList()) {
      for (int subset = 1; subset < 1 << term.size(); subset++) {
        int bits = subset;
        List<String> lower = Indices.select(term, k -> (bits >> k & 1) == 1);
        terms.putIfAbsent(Set.copyOf(lower), lower);
      }
    }
    terms.remove(Set.copyOf(tested));
    return new Formula(
        tested,
        terms.values().stream().sorted(Comparator.comparingInt(List::size)).toList(),
        categories);
  }

  private static List<String> names(
      StudyOutline design, String key, String term, Map<String, String> own) {
    boolean plain = design.people().table().find(term).isPresent();
    List<String> names =
        (plain ? Stream.of(term) : Arrays.stream(term.split("[:*]", -1)))
            .map(String::strip)
            .map(name -> own.getOrDefault(Spelling.fold(name), name))
            .map(name -> own.containsValue(name) ? name : known(design, key, name))
            .toList();
    SettingException.check(
        names.size() <= HIGHEST_ORDER && Set.copyOf(names).size() == names.size(),
        key,
        "\"" + term + "\"",
        "one name, or an interaction of two or three different ones");
    return names;
  }

  private static String known(StudyOutline design, String key, String name) {
    return design
        .people()
        .table()
        .find(name)
        .map(Column::name)
        .orElseGet(() -> InputName.parse(design, key, name).name());
  }

  /** The name of every variable, those of the effect first. */
  public List<String> names() {
    return Stream.concat(effect.stream(), covariates.stream().flatMap(List::stream))
        .distinct()
        .toList();
  }

  /** Refuses an input that is one of the variables. */
  public void requireApart(StudyOutline design, String key, List<String> inputs) {
    for (String input : inputs) {
      if (names().contains(known(design, key, input))) {
        throw new SettingException(
            key, "\"" + input + "\" is also a term of the model", "remove it from one of the two");
      }
    }
  }

  /** Reads the variables that are not among those that the method supplies. */
  public Map<String, Variable> read(Cohort cohort, Variable... own) {
    return Grouping.each(
        names(),
        name ->
            Stream.of(own)
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .orElseGet(
                    () -> Variable.read(cohort, key(name), name, categories.contains(name))));
  }

  /** The rows that have every variable; a caution names the others. */
  public static int[] complete(
      People people, Map<String, Variable> variables, List<Caution> cautions) {
    variables.forEach(
        (name, variable) ->
            people.tell(
                cautions,
                Caution.check("left-out", "Left out of this analysis for lack of " + name)
                    .aboutColumn(people.table().find(name).isPresent() ? name : ""),
                row -> Double.isNaN(variable.values()[row])));
    return Indices.where(
        people.size(),
        row -> variables.values().stream().noneMatch(v -> Double.isNaN(v.values()[row])));
  }

  /** The effect in these rows; null where the mean is tested. Its empty levels stay. */
  public @Nullable Effect effect(Map<String, Variable> variables, int[] rows) {
    return effect.isEmpty()
        ? null
        : new Effect(
            effect.stream().map(name -> requireNonNull(variables.get(name)).pick(rows)).toList());
  }

  /**
   * The covariates' design in these rows. Refuses too few rows, a constant, and a term that is
   * collinear, the effect included; {@code input} is what the rows have.
   */
  public DesignMatrix design(Map<String, Variable> variables, int[] rows, String input) {
    Map<String, Variable> used = Grouping.values(variables, v -> v.pick(rows).pruned());
    String among = Text.format("the %d rows that have %s and every term", rows.length, input);
    used.forEach(
        (name, variable) -> {
          if (Arrays.stream(variable.values()).distinct().count() < 2) {
            throw new SettingException(
                key(name),
                "\"" + name + "\" does not vary among " + among,
                "remove it from " + key(name));
          }
        });
    List<Term> terms =
        Stream.concat(covariates.stream(), Stream.of(effect).filter(term -> !term.isEmpty()))
            .map(
                term ->
                    new Effect(term.stream().map(name -> requireNonNull(used.get(name))).toList())
                        .term())
            .toList();
    int coefficients = 1 + terms.stream().mapToInt(Term::width).sum();
    if (rows.length < coefficients + 2) {
      throw new SettingException(
          covariates.isEmpty() ? "method" : "adjust",
          "too few people: "
              + among
              + " cannot test a model of "
              + Text.count(coefficients, "coefficient", "coefficients"),
          "it needs at least " + (coefficients + 2) + "; add people, or name fewer terms");
    }
    DesignMatrix design = DesignMatrix.intercept(rows.length);
    for (int k = 0; k < terms.size(); k++) {
      DesignMatrix wider = design.with(List.of(terms.get(k)));
      if (!wider.aliased().isEmpty()) {
        throw collinear(design, terms.get(k), k < covariates.size() ? "adjust" : "effect", among);
      }
      design = k < covariates.size() ? wider : design;
    }
    return design;
  }

  private static SettingException collinear(
      DesignMatrix before, Term term, String key, String among) {
    List<String> others = before.terms().stream().map(Term::name).toList();
    return new SettingException(
        key,
        Text.format("\"%s\" is collinear with %s among %s", term.name(), Names.list(others), among),
        term.name().contains(":")
            ? "an interaction needs people in every cell, whose numbers vary; remove a term, or merge levels"
            : "their effects cannot be told apart; remove one of them from adjust");
  }

  private String key(String name) {
    return effect.contains(name) ? "effect" : "adjust";
  }
}
