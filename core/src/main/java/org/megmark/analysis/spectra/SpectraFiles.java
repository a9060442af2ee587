package org.megmark.analysis.spectra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Indices;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vectors;
import org.megmark.recording.SensorLayout;
import org.megmark.table.Column;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/** The tidy tables and the arrays of a {@code spectra} result. */
final class SpectraFiles {
  private SpectraFiles() {}

  static Map<String, Table> tables(SpectraResult result) {
    Map<String, Table> tables = new LinkedHashMap<>();
    List<String> measures = new ArrayList<>();
    List<Contrast.Cluster> clusters = new ArrayList<>();
    for (Measure measure : Measure.values()) {
      Contrast contrast = result.contrast(measure).orElse(null);
      if (contrast == null) {
        continue;
      }
      tables.put(measure.label(), byFrequency(result.frequencies(), contrast));
      tables.put(measure.label() + "_sensors", bySensor(result, contrast.maps()));
      tables.put(measure.label() + "_people", byPerson(result, contrast.maps().people()));
      measures.addAll(Collections.nCopies(contrast.clusters().size(), measure.label()));
      clusters.addAll(contrast.clusters());
    }
    if (!tables.isEmpty()) {
      tables.put("clusters", clusters(measures, clusters));
      tables.put("neighbours", neighbours(result));
    }
    if (!result.manova().isEmpty()) {
      tables.put("manova", manova(result));
    }
    return tables;
  }

  static Map<String, NdArray> arrays(SpectraResult result) {
    Map<String, NdArray> arrays = new LinkedHashMap<>();
    arrays.put("frequencies", NdArray.wrap(result.frequencies()));
    for (Measure measure : Measure.values()) {
      result
          .contrast(measure)
          .map(Contrast::maps)
          .ifPresent(
              maps -> {
                arrays.put(measure.label() + "_difference", maps.difference());
                arrays.put(measure.label() + "_t", maps.t());
                arrays.put(measure.label() + "_tfce", maps.tfce());
                arrays.put(measure.label() + "_p_tfce", maps.pTfce());
              });
    }
    return arrays;
  }

  private static Table byFrequency(double[] hz, Contrast contrast) {
    return Table.of(
        Column.of("frequency_hz", hz),
        Column.of("case_mean", contrast.cases().mean()),
        Column.of("control_mean", contrast.controls().mean()),
        Column.of("difference", contrast.difference()),
        Column.of("ci_low", contrast.ciLow()),
        Column.of("ci_high", contrast.ciHigh()),
        Column.of("t", contrast.t()),
        Column.of("p", contrast.p()),
        Column.of("tfce", contrast.tfce()),
        Column.of("p_tfce", contrast.pTfce()));
  }

  private static Table bySensor(SpectraResult result, Contrast.Maps maps) {
    double[] hz = result.frequencies();
    return Table.of(
        repeated("sensor", result.channels(), hz),
        cycled(hz, result.channels().size()),
        Column.of("difference", maps.difference().values()),
        Column.of("t", maps.t().values()),
        Column.of("p_tfce", maps.pTfce().values()));
  }

  private static Table byPerson(SpectraResult result, NdArray values) {
    double[] hz = result.frequencies();
    List<String> roles =
        Indices.map(result.isCase().length, i -> result.isCase()[i] ? "case" : "control");
    return Table.of(
        repeated("participant_id", result.participants(), hz),
        repeated("group", roles, hz),
        cycled(hz, roles.size()),
        Column.of("value", values.values()));
  }

  private static Column repeated(String name, List<String> labels, double[] hz) {
    return Column.of(
        name,
        labels.stream().flatMap(label -> Collections.nCopies(hz.length, label).stream()).toList());
  }

  private static Column cycled(double[] hz, int times) {
    return Column.of("frequency_hz", Vectors.of(times * hz.length, i -> hz[i % hz.length]));
  }

  private static Table neighbours(SpectraResult result) {
    Graph graph = SensorLayout.of(result.sensors()).neighbours();
    Table.Builder table = Table.builder("sensor", "neighbour");
    for (int sensor = 0; sensor < graph.size(); sensor++) {
      for (int other : graph.neighbours(sensor)) {
        table.row(result.channels().get(sensor), result.channels().get(other));
      }
    }
    return table.build();
  }

  private static Table manova(SpectraResult result) {
    Table.Builder table = Table.builder("measure", "frequency_hz", "f", "p", "p_fdr");
    result
        .manova()
        .forEach(
            (measure, test) -> {
              for (int f = 0; f < test.f().length; f++) {
                table.row(
                    measure, result.frequencies()[f], test.f()[f], test.p()[f], test.pFdr()[f]);
              }
            });
    return table.build();
  }

  private static Table clusters(List<String> measures, List<Contrast.Cluster> clusters) {
    return Rows.of(clusters, Column.of("measure", measures))
        .with("from_hz", Contrast.Cluster::fromHz)
        .with("to_hz", Contrast.Cluster::toHz)
        .with("points", Contrast.Cluster::points)
        .with("peak_sensor", Contrast.Cluster::peakSensor)
        .with("peak_hz", Contrast.Cluster::peakHz)
        .with("difference", Contrast.Cluster::difference)
        .with("t", Contrast.Cluster::t)
        .with("p_tfce", Contrast.Cluster::pTfce)
        .with("sensors", cluster -> String.join(", ", cluster.sensors()))
        .build();
  }
}
