package org.megmark.analysis.glm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.glm.ValueTest.Growth;
import org.megmark.analysis.glm.ValueTest.Paired;
import org.megmark.analysis.glm.ValueTest.Regression;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/** The tables of a {@link GlmResult}: a row for each test, for each contrast and for each slope. */
final class TidyTables {
  private TidyTables() {}

  /** One value of one input, and one of its contrasts or slopes. */
  private record Row<T>(String name, InputTests input, int value, Optional<T> item) {}

  static Map<String, Table> of(Map<String, InputTests> inputs) {
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("tests", tests(inputs));
    tables.put("contrasts", contrasts(inputs));
    Table slopes = slopes(inputs);
    if (slopes.rows() > 0) {
      tables.put("slopes", slopes);
    }
    return tables;
  }

  private static Table tests(Map<String, InputTests> inputs) {
    Columns<ValueTest> table = new Columns<>(inputs, List::of, true);
    table.add("n", ValueTest::n).add("f", ValueTest::f).add("t", ValueTest::t);
    table.add("df_effect", ValueTest::dfEffect).add("df", ValueTest::df);
    table.add("estimate", test -> only(test, Contrast::estimate));
    table.add("ci_low", test -> only(test, contrast -> contrast.ci()[0]));
    table.add("ci_high", test -> only(test, contrast -> contrast.ci()[1]));
    table.add("g", test -> only(test, Contrast::g));
    table.add("partial_r", test -> test.detail() instanceof Regression fit ? fit.partialR() : null);
    table.add("p", ValueTest::p).add("p_fwe", ValueTest::pFwe).add("p_fdr", ValueTest::pFdr);
    List<ValueTest.Detail> kinds =
        inputs.values().stream().map(i -> i.strongest().detail()).toList();
    if (kinds.get(0) instanceof Paired) {
      table.add("n_higher", test -> test.detail() instanceof Paired pairs ? pairs.nHigher() : null);
    } else if (kinds.get(0) instanceof Growth) {
      table.add("n_visits", test -> test.detail() instanceof Growth fit ? fit.nVisits() : null);
      table.add("singular", test -> test.detail() instanceof Growth fit && fit.singular() ? 1 : 0);
    }
    return table.rows.build();
  }

  private static double only(ValueTest test, ToDoubleFunction<Contrast> figure) {
    return test.dfEffect() == 1 ? figure.applyAsDouble(test.contrasts().get(0)) : Double.NaN;
  }

  private static Table contrasts(Map<String, InputTests> inputs) {
    Columns<Contrast> table = new Columns<>(inputs, ValueTest::contrasts, false);
    table.add("a", Contrast::a).add("b", Contrast::b).add("of", Contrast::of);
    table.add("estimate", Contrast::estimate).add("se", Contrast::se).add("df", Contrast::df);
    table.add("ci_low", row -> row.ci()[0]).add("ci_high", row -> row.ci()[1]);
    table
        .add("g", Contrast::g)
        .add("g_low", row -> row.gCi()[0])
        .add("g_high", row -> row.gCi()[1]);
    return table.add("p", Contrast::p).add("p_fwe", Contrast::pFwe).rows.build();
  }

  private static Table slopes(Map<String, InputTests> inputs) {
    Columns<Map.Entry<String, ValueTest.Slope>> table =
        new Columns<>(
            inputs,
            test ->
                test.detail() instanceof Growth fit
                    ? List.copyOf(fit.slopes().entrySet())
                    : List.of(),
            false);
    table.add("group", Map.Entry::getKey).add("estimate", row -> row.getValue().estimate());
    table.add("se", row -> row.getValue().se()).add("df", row -> row.getValue().df());
    table
        .add("ci_low", row -> row.getValue().ci()[0])
        .add("ci_high", row -> row.getValue().ci()[1]);
    return table.add("p", row -> row.getValue().p()).rows.build();
  }

  /** A table that starts with the columns that name a value. */
  private static final class Columns<T> {
    private final Rows<Row<T>> rows;

    Columns(Map<String, InputTests> inputs, Function<ValueTest, List<T>> items, boolean untested) {
      List<Row<T>> all = new ArrayList<>();
      inputs.forEach(
          (name, input) -> {
            for (int value = 0; value < input.values(); value++) {
              if (input.tests().containsKey(value)) {
                for (T item : items.apply(input.test(value))) {
                  all.add(new Row<>(name, input, value, Optional.of(item)));
                }
              } else if (untested) {
                all.add(new Row<>(name, input, value, Optional.empty()));
              }
            }
          });
      rows =
          Rows.of(all)
              .with("input", Row::name)
              .with("value", row -> row.input.valueName(row.value))
              .with("location", row -> row.input.measures().axes().location(row.value))
              .with("frequency_hz", row -> row.input.measures().axes().entry(row.value).hz())
              .with("unit", row -> row.input.measures().axes().entry(row.value).unit());
    }

    Columns<T> add(String heading, Function<T, @Nullable Object> cell) {
      rows.with(heading, row -> row.item.isPresent() ? cell.apply(row.item.get()) : null);
      return this;
    }
  }
}
