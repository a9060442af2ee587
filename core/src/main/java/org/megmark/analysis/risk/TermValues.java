package org.megmark.analysis.risk;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.Impute;
import org.megmark.analysis.InputName;
import org.megmark.analysis.Inputs;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.PredictionChecks;
import org.megmark.analysis.StudyOutline;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.Term;

/**
 * The terms of risk or survival models for the complete cases. Imputed means and clusters can be
 * learned anew from the training people of a fold.
 */
@Internal
public final class TermValues {
  private final People people;
  private final Impute impute;

  /** The same people before anything was imputed. */
  private final People asGiven;

  /** The participants columns that the terms and their adjustments read. */
  private final List<String> columns;

  /** The terms that are a participants column of numbers, each with its column. */
  private final Map<String, String> numbers = new LinkedHashMap<>();

  private final Map<String, Term> fixed = new LinkedHashMap<>();
  private final Map<String, ClusterTerm> clusters = new LinkedHashMap<>();

  /** The terms by name, with clusters as some training people gave them. */
  public record Values(Map<String, Term> variables, Map<String, RiskResult.Cluster> clusters) {
    public DesignMatrix design(List<String> model) {
      List<Term> terms = model.stream().map(name -> requireNonNull(variables.get(name))).toList();
      return DesignMatrix.intercept(terms.get(0).columns().get(0).length).with(terms);
    }
  }

  /** Checks the terms that are used or defined, before any recording is read. */
  public static void check(
      StudyOutline design, List<String> used, Map<String, RiskOptions.Term> defined) {
    SettingException.check(
        !used.isEmpty(),
        "models",
        "empty",
        "a list of lists of terms, such as [[\"Age\"], [\"Age\", \"MMSE\"]]");
    Stream.concat(used.stream(), defined.keySet().stream())
        .forEach(name -> TermSource.of(design, defined, name));
  }

  /** Reads the terms that are used; {@code enough} refuses complete cases that are too few. */
  public TermValues(
      List<String> used,
      Map<String, RiskOptions.Term> defined,
      Impute impute,
      Cohort everyone,
      Consumer<People> enough,
      List<Caution> cautions) {
    List<TermSource> sources =
        used.stream().map(name -> TermSource.of(everyone.design(), defined, name)).toList();
    this.impute = impute;
    List<String> adjust =
        sources.stream().flatMap(source -> source.term().adjust().stream()).distinct().toList();
    columns =
        Stream.concat(
                adjust.stream(),
                sources.stream()
                    .map(TermSource::input)
                    .filter(input -> input.set().isEmpty())
                    .map(InputName::source))
            .toList();
    People filled = impute.fill(everyone.people(), "models", columns, cautions);
    Cohort cohort =
        Covariates.completeCases(
            new Cohort(filled, everyone.features()), "terms", adjust, cautions);
    List<List<double[]>> values =
        sources.stream().map(source -> read(source, cohort, cautions)).toList();
    int[] complete =
        Indices.where(
            cohort.people().size(), i -> values.stream().allMatch(rows -> rows.get(i).length > 0));
    people = cohort.people().pick(complete);
    enough.accept(people);
    for (int k = 0; k < sources.size(); k++) {
      InputName input = sources.get(k).input();
      List<double[]> rows = values.get(k);
      (input.set().isEmpty()
              ? PredictionChecks.unevenMissing(
                  everyone.people(),
                  input.name(),
                  everyone.people().column("models", input.source())::isMissing)
              : PredictionChecks.unevenMissing(
                  cohort.people(), input.name(), i -> rows.get(i).length == 0))
          .map(sources.get(k)::concerning)
          .ifPresent(cautions::add);
    }
    asGiven = everyone.people().where(i -> people.ids().contains(filled.ids().get(i)));
    for (int k = 0; k < sources.size(); k++) {
      TermSource source = sources.get(k);
      double[][] rows =
          Arrays.stream(complete).mapToObj(values.get(k)::get).toArray(double[][]::new);
      if (source.term().cluster()) {
        clusters.put(
            source.name(), new ClusterTerm(source, new Cohort(people, cohort.features()), rows));
      } else {
        Term variable = variable(source, Dense.transpose(rows)[0]);
        fixed.put(source.name(), variable);
        if (source.input().set().isEmpty() && variable.levels().isEmpty()) {
          numbers.put(source.name(), source.input().source());
        }
      }
    }
  }

  public People people() {
    return people;
  }

  public Values inEveryone(int permutations, Seed seed) {
    return values(people, IntStream.range(0, people.size()).toArray(), permutations, seed);
  }

  /** With clusters and imputed means from the training people alone. */
  public Values learnedFrom(int[] train, int permutations, Seed seed) {
    People filled = impute.fill(asGiven, "models", columns, asGiven.table().pick(train));
    return values(filled, train, permutations, seed);
  }

  private Values values(People filled, int[] train, int permutations, Seed seed) {
    Values values = new Values(new LinkedHashMap<>(fixed), new LinkedHashMap<>());
    numbers.forEach(
        (name, column) ->
            values.variables.put(
                name, Term.number(name, filled.column("models", column).numbers())));
    clusters.forEach(
        (name, term) -> {
          ClusterTerm.Found found = term.find(filled, train, permutations, seed.child(name));
          values.variables.put(name, Term.number(name, found.values()));
          values.clusters.put(name, found.cluster());
        });
    return values;
  }

  private Term variable(TermSource source, double[] values) {
    if (Arrays.stream(values).allMatch(value -> value == values[0])) {
      throw new SettingException(
          "models",
          Text.format(
              "\"%s\" is constant among the %d people who have every term",
              source.name(), values.length),
          "remove it from the models");
    }
    InputName input = source.input();
    if (input.set().isEmpty() && Inputs.isCategory(people, people.table().column(input.source()))) {
      Levels levels = Levels.of(people.table().column(input.source()));
      return Term.factor(source.name(), levels.names(), levels.codes());
    }
    return Term.number(source.name(), values);
  }

  private static List<double[]> read(TermSource source, Cohort cohort, List<Caution> cautions) {
    List<double[]> rows = Parallel.map(cohort.people().size(), source.reader(cohort));
    if (rows.stream().allMatch(row -> row.length == 0)) {
      throw new SettingException(
          source.key(),
          "\"" + source.name() + "\" is missing for everyone analysed",
          "remove it from the models");
    }
    Caution lack =
        Caution.check("left-out", "Left out of every model for lack of " + source.name());
    cohort.people().tell(cautions, source.concerning(lack), i -> rows.get(i).length == 0);
    source.rangeCaution(cohort).ifPresent(cautions::add);
    return rows;
  }
}
