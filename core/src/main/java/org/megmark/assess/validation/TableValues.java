package org.megmark.assess.validation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.megmark.analysis.People;
import org.megmark.assess.ColumnSummary;
import org.megmark.assess.Scorer;
import org.megmark.assess.TrainedModel;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.stats.Classes;

/**
 * The cells of another cohort's participants table that a model's probability needs: its input
 * columns and the age.
 */
@Internal
public record TableValues(TrainedModel model, People people) {
  /**
   * Refuses, before any recording is read, a study without two groups, or a cell that the model
   * cannot take.
   */
  public void check() {
    Classes groups = people.groups();
    if (groups == null || groups.names().size() != 2) {
      throw new InputException(
          people.source(),
          "a validation needs to know who is a case and who a control",
          "set group, case and control under [data]");
    }
    Scorer scorer = new Scorer(model, null);
    for (int row = 0; row < people.size(); row++) {
      Map<String, String> cells = of(row);
      try {
        scorer.check(cells);
      } catch (InputException e) {
        throw new InputException(
            people.source(),
            people.ids().get(row) + " has " + e.place() + ": " + e.problem(),
            e.remedy());
      }
    }
  }

  /**
   * One person's cells as text, by the model's names of the columns. One that is absent is left
   * out.
   */
  public Map<String, String> of(int row) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (ColumnSummary trait : model.traits()) {
      boolean isInput =
          model.inputs().stream()
              .anyMatch(input -> input.set().isEmpty() && input.source().equals(trait.name()));
      boolean isAge = trait.name().equals(model.cohort().age());
      people
          .table()
          .find(trait.name())
          .or(
              () ->
                  Optional.ofNullable(isAge ? people.roles().age() : null)
                      .map(people.table()::column))
          // An age such as "85+" must not stop a model that only checks it.
          .filter(column -> isInput || (isAge && column.isNumber(row)))
          .ifPresent(
              column ->
                  cells.put(
                      trait.name(),
                      trait.levels().isEmpty() && column.isNumber(row)
                          ? Double.toString(column.number(row))
                          : column.text(row)));
    }
    return cells;
  }
}
