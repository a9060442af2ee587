package org.megmark.analysis.glm;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.analysis.Result;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.table.Table;

/**
 * The result of a {@code glm} or a {@code change} analysis.
 *
 * @param effect the tested term; empty for the mean of paired differences
 * @param covariates every other term of the model
 */
@Internal
public record GlmResult(
    String effect, List<String> covariates, Map<String, InputTests> inputs, List<Caution> cautions)
    implements Result {

  public static GlmResult of(
      Formula formula, Map<String, InputTests> inputs, List<Caution> cautions) {
    return new GlmResult(
        String.join(":", formula.effect()),
        formula.covariates().stream().map(term -> String.join(":", term)).toList(),
        inputs,
        cautions.stream().distinct().toList());
  }

  @Override
  public Map<String, Table> tables() {
    return TidyTables.of(inputs);
  }

  /** On the cortex: t or F, and the family-wise p, unless there is a frequency axis. */
  @Override
  public Map<String, Overlay> overlays() {
    Map<String, Overlay> overlays = new LinkedHashMap<>();
    inputs.forEach(
        (name, input) -> {
          Axes axes = input.measures().axes();
          if (axes.hz().length == 0 && axes.brain().isPresent()) {
            int left = axes.brain().get().left().size();
            int cortex = axes.brain().get().cortexSize();
            Map<String, double[]> maps = new LinkedHashMap<>();
            boolean signed = input.strongest().dfEffect() == 1;
            maps.put(signed ? "t" : "f", input.map(signed ? ValueTest::t : ValueTest::f));
            maps.put("p_fwe", input.map(ValueTest::pFwe));
            for (int entry = 0; entry < axes.entries().size(); entry++) {
              String part = axes.entries().size() > 1 ? "_" + axes.entries().get(entry).name() : "";
              for (var map : maps.entrySet()) {
                double[] own = axes.atEntry(map.getValue(), entry);
                overlays.put(
                    name + part + "_" + map.getKey(),
                    new Overlay(Arrays.copyOf(own, left), Arrays.copyOfRange(own, left, cortex)));
              }
            }
          }
        });
    return overlays;
  }
}
