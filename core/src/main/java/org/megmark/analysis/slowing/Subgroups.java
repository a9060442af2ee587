package org.megmark.analysis.slowing;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.base.Grouping;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.Protocol;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.numeric.Seed;

/**
 * The two subgroups of cases. Every contrast is the second less the first.
 *
 * @param n the number of cases in each, in alphabetical order
 * @param overall the mean index on the subgroup
 * @param interaction where the first score goes with the index more steeply in the second subgroup
 * @param members each case's subgroup, by id
 */
@Internal
public record Subgroups(
    String column,
    Map<String, Integer> n,
    @Nullable PartialRegression overall,
    MapTest map,
    @Nullable MapTest interaction,
    @JsonIgnore Map<String, String> members) {
  /** The fewest cases in which a line leaves a residual. */
  static final int LEAST_FOR_A_SLOPE = 3;

  /** The column's categories among the cases, which must not be more than two. */
  static Levels levels(People cases, String column) {
    Levels levels = Levels.of(cases.column("subgroup", column));
    if (levels.names().size() > 2) {
      throw new SettingException(
          "subgroup",
          Text.format(
              "column \"%s\" of %s has %d values among the cases (%s)",
              column, cases.source(), levels.names().size(), Names.list(levels.names())),
          "name a column with two, or write n/a for the cases in neither subgroup");
    }
    return levels;
  }

  static @Nullable Subgroups of(SlowingContext context, String column) {
    List<String> names = context.subgroups();
    List<String> scores = context.options().scores();
    MapTester tester = context.tester();
    Seed seed = context.seed().child("subgroup");
    CaseMaps cases = context.cases().grouped();
    Protocol protocol = context.options().protocol();
    MapTest map =
        cases.hasInEachSubgroup(2)
            ? tester.ofSubgroups(cases, cases.subgroup(), cases.covariates(), protocol, seed)
            : null;
    if (map == null) {
      context.notTested(
          column,
          "The subgroups of "
              + column
              + " were not compared: that needs two values with two cases each, which the"
              + " covariates do not explain.");
      return null;
    }
    Map<String, String> members =
        Grouping.zip(cases.ids(), i -> names.get((int) cases.subgroup()[i]));
    Map<String, Integer> counts =
        Grouping.each(names, name -> Collections.frequency(members.values(), name));
    MapTest interaction = null;
    if (!scores.isEmpty()) {
      interaction = interaction(cases, scores.get(0), tester, protocol, seed.child("interaction"));
      if (interaction == null) {
        context.notTested(
            scores.get(0),
            "The subgroups are too small to compare their maps of " + scores.get(0) + ".");
      }
    }
    return new Subgroups(
        column,
        counts,
        PartialRegression.onSubgroup(cases, cases.means(), protocol),
        map,
        interaction,
        members);
  }

  private static @Nullable MapTest interaction(
      CaseMaps all, String name, MapTester tester, Protocol protocol, Seed seed) {
    CaseMaps cases = all.having(List.of(name));
    if (!cases.hasInEachSubgroup(LEAST_FOR_A_SLOPE)) {
      return null;
    }
    double[] score = cases.column(name);
    return tester.ofSubgroups(
        cases, cases.interaction(score), cases.mainEffects(score), protocol, seed);
  }
}
