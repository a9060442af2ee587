package org.megmark.analysis;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.numeric.NdArray;
import org.megmark.table.Table;

/**
 * An analysis's outcome: a record whose components are its keys in {@code results.json}. Components
 * that only the files or the report need are marked {@code @JsonIgnore}.
 */
@Internal
public interface Result {
  /** What the reader must know to trust the figures. The study lists them with all others. */
  @JsonIgnore
  List<Caution> cautions();

  /** The text of each caution. */
  @JsonProperty
  default List<String> notices() {
    return Caution.texts(cautions());
  }

  /** Tidy tables by file name, without ".tsv". */
  default Map<String, Table> tables() {
    return Map.of();
  }

  /** Arrays by file name, without ".npy". */
  default Map<String, NdArray> arrays() {
    return Map.of();
  }

  /** Maps on the cortex by file name, each written as one overlay for each hemisphere. */
  default Map<String, Overlay> overlays() {
    return Map.of();
  }

  /** One value for each vertex of either hemisphere. */
  record Overlay(double[] left, double[] right) {}
}
