package org.megmark.analysis.risk;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.Impute;
import org.megmark.analysis.InputName;
import org.megmark.analysis.Inputs;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.analysis.Predictability;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.table.Column;

/** The values of every term for the people who are complete in all the models. */
final class TermValues {
  private final People people;
  private final Impute impute;

  /** The same people before anything was imputed. */
  private final People asGiven;

  /** The participants columns that the terms and their adjustments read. */
  private final List<String> columns;

  /** The terms that are a participants column of numbers, each with its column. */
  private final Map<String, String> numbers = new LinkedHashMap<>();

  private final Map<String, Variable> fixed = new LinkedHashMap<>();
  private final Map<String, ClusterTerm> clusters = new LinkedHashMap<>();

  /** The terms by name, with clusters as some training people gave them. */
  record Values(Map<String, Variable> variables, Map<String, RiskResult.Cluster> clusters) {
    List<Variable> of(List<String> model) {
      return model.stream().map(name -> requireNonNull(variables.get(name))).toList();
    }
  }

  TermValues(List<TermSource> sources, Impute impute, Cohort everyone, List<String> notices) {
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
    People filled = impute.fill(everyone.people(), "models", columns, notices);
    Cohort cohort =
        Covariates.complete(new Cohort(filled, everyone.features()), "terms", adjust, notices);
    List<List<double[]>> values =
        sources.stream().map(source -> read(source, cohort, notices)).toList();
    int[] complete =
        IntStream.range(0, cohort.people().size())
            .filter(i -> values.stream().allMatch(rows -> rows.get(i).length > 0))
            .toArray();
    people = cohort.people().pick(complete);
    RiskAnalysis.requireGroups(people, " with every term");
    for (int k = 0; k < sources.size(); k++) {
      InputName input = sources.get(k).input();
      List<double[]> rows = values.get(k);
      (input.set().isEmpty()
              ? Predictability.unevenGaps(
                  everyone.people(),
                  input.name(),
                  everyone.people().column("models", input.source())::isMissing)
              : Predictability.unevenGaps(
                  cohort.people(), input.name(), i -> rows.get(i).length == 0))
          .ifPresent(notices::add);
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
        Variable variable = variable(source, Dense.transpose(rows)[0]);
        fixed.put(source.name(), variable);
        if (source.input().set().isEmpty() && variable.levels().isEmpty()) {
          numbers.put(source.name(), source.input().source());
        }
      }
    }
  }

  People people() {
    return people;
  }

  Values inEveryone(int permutations, Seed seed) {
    return values(people, IntStream.range(0, people.size()).toArray(), permutations, seed);
  }

  /** With clusters and imputed means from the training people alone. */
  Values learnedFrom(int[] train, int permutations, Seed seed) {
    return values(
        impute.fill(asGiven, "models", columns, asGiven.table().pick(train)),
        train,
        permutations,
        seed);
  }

  private Values values(People filled, int[] train, int permutations, Seed seed) {
    Values values = new Values(new LinkedHashMap<>(fixed), new LinkedHashMap<>());
    numbers.forEach(
        (name, column) ->
            values.variables.put(
                name, Variable.of(name, filled.column("models", column).numbers())));
    clusters.forEach(
        (name, term) -> {
          ClusterTerm.Found found = term.find(filled, train, permutations, seed.child(name));
          values.variables.put(name, Variable.of(name, found.values()));
          values.clusters.put(name, found.cluster());
        });
    return values;
  }

  private Variable variable(TermSource source, double[] values) {
    if (Arrays.stream(values).allMatch(value -> value == values[0])) {
      throw new SettingException(
          "models",
          Text.format(
              "\"%s\" is constant among the %d people who have every term",
              source.name(), values.length),
          "remove it from the models");
    }
    Optional<Column> column =
        source.input().set().isEmpty()
            ? people.table().find(source.input().source())
            : Optional.empty();
    return column
        .filter(c -> Inputs.isCategory(people, c))
        .map(c -> Variable.of(source.name(), Levels.of(c)))
        .orElseGet(() -> Variable.of(source.name(), values));
  }

  private static List<double[]> read(TermSource source, Cohort cohort, List<String> notices) {
    List<double[]> rows = Parallel.map(cohort.people().size(), source.reader(cohort));
    if (rows.stream().allMatch(row -> row.length == 0)) {
      throw new SettingException(
          source.key(),
          "\"" + source.name() + "\" is missing for everyone analysed",
          "remove it from the models");
    }
    Inputs.tell(
        notices,
        "Left out of every model for lack of " + source.name(),
        cohort.people(),
        i -> rows.get(i).length == 0);
    source.rangeNotice(cohort).ifPresent(notices::add);
    return rows;
  }
}
