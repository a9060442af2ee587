package org.megmark.analysis.risk;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.Covariates;
import org.megmark.analysis.Inputs;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.table.Column;

/** The values of every term for the people who are complete in all the models. */
final class Terms {
  private final People people;
  private final Map<String, Variable> fixed = new LinkedHashMap<>();
  private final Map<String, ClusterTerm> clusters = new LinkedHashMap<>();

  /** The terms by name, with clusters as some training people gave them. */
  record Values(Map<String, Variable> variables, Map<String, RiskResult.Cluster> clusters) {
    List<Variable> of(List<String> model) {
      return model.stream().map(name -> requireNonNull(variables.get(name))).toList();
    }
  }

  Terms(List<TermSource> sources, Cohort everyone, List<String> notices) {
    List<String> adjust =
        sources.stream().flatMap(source -> source.term().adjust().stream()).distinct().toList();
    Cohort cohort = Covariates.complete(everyone, "terms", adjust, notices);
    List<List<double[]>> values =
        sources.stream().map(source -> read(source, cohort, notices)).toList();
    int[] complete =
        IntStream.range(0, cohort.people().size())
            .filter(i -> values.stream().allMatch(rows -> rows.get(i).length > 0))
            .toArray();
    people = cohort.people().pick(complete);
    RiskAnalysis.requireGroups(people, " with every term");
    for (int k = 0; k < sources.size(); k++) {
      TermSource source = sources.get(k);
      double[][] rows =
          Arrays.stream(complete).mapToObj(values.get(k)::get).toArray(double[][]::new);
      if (source.term().cluster()) {
        clusters.put(
            source.name(), new ClusterTerm(source, new Cohort(people, cohort.features()), rows));
      } else {
        fixed.put(source.name(), variable(source, Dense.transpose(rows)[0]));
      }
    }
  }

  People people() {
    return people;
  }

  Values learnedFrom(int[] train, int permutations, Seed seed) {
    Values values = new Values(new LinkedHashMap<>(fixed), new LinkedHashMap<>());
    clusters.forEach(
        (name, term) -> {
          ClusterTerm.Found found = term.find(train, permutations, seed.child(name));
          values.variables.put(name, Variable.of(name, found.values()));
          values.clusters.put(name, found.cluster());
        });
    return values;
  }

  private Variable variable(TermSource source, double[] numbers) {
    if (Arrays.stream(numbers).allMatch(value -> value == numbers[0])) {
      throw new SettingException(
          "models",
          Text.format(
              "\"%s\" is constant among the %d people who have every term",
              source.name(), numbers.length),
          "remove it from the models");
    }
    Optional<Column> column =
        source.input().set().isEmpty()
            ? people.table().find(source.input().source())
            : Optional.empty();
    return column
        .filter(c -> Inputs.isCategory(people, c))
        .map(c -> Variable.of(source.name(), Levels.of(c)))
        .orElseGet(() -> Variable.of(source.name(), numbers));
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
