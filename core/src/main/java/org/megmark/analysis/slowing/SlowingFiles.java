package org.megmark.analysis.slowing;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.Result;
import org.megmark.anatomy.Brain;
import org.megmark.base.Grouping;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NdArray;
import org.megmark.table.Rows;
import org.megmark.table.Table;

/** The tables, arrays and cortical overlays of a {@code slowing} result. */
final class SlowingFiles {
  private SlowingFiles() {}

  static Map<String, NdArray> arrays(SlowingResult result) {
    Map<String, NdArray> arrays = new LinkedHashMap<>();
    arrays.put("posi", NdArray.of(result.detail().posi().toArray(double[][]::new)));
    maps(result).forEach((name, map) -> arrays.put(name, NdArray.wrap(map)));
    arrays.put("band_z", byBand(result, BandShare::z));
    arrays.put("band_r", byBand(result, BandShare::r));
    arrays.put("case_power", byBand(result, BandShare::casePower));
    arrays.put("control_power", byBand(result, BandShare::controlPower));
    return arrays;
  }

  static Map<String, Result.Overlay> overlays(SlowingResult result) {
    Brain brain = result.detail().features().brain().orElse(null);
    if (brain == null) {
      return Map.of();
    }
    Map<String, double[]> maps = maps(result);
    result
        .bands()
        .forEach(
            (name, band) -> {
              maps.put("band_" + name + "_z", band.z());
              maps.put("band_" + name + "_r", band.r());
              maps.put("band_" + name + "_case_power", band.casePower());
              maps.put("band_" + name + "_control_power", band.controlPower());
            });
    return Grouping.values(
        maps,
        values ->
            new Result.Overlay(
                Arrays.copyOf(values, brain.left().size()),
                Arrays.copyOfRange(values, brain.left().size(), brain.cortexSize())));
  }

  static Map<String, Table> tables(SlowingResult result) {
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("cases", cases(result));
    tables.put("locations", locations(result));
    tables.put("clusters", clusters(result));
    if (!result.detail().profiles().isEmpty()) {
      tables.put("profiles", profiles(result));
    }
    if (!result.scores().isEmpty()) {
      tables.put("regressions", regressions(result));
    }
    return tables;
  }

  /** The tests that ran, by the start of their files' names. */
  private static Map<String, MapTest> tests(SlowingResult result) {
    Map<String, MapTest> tests = new LinkedHashMap<>();
    Optional.ofNullable(result.map()).ifPresent(test -> tests.put("", test));
    for (String name : result.scores().keySet()) {
      Optional.ofNullable(result.scores().get(name))
          .ifPresent(score -> tests.put("score_" + name + "_", score.map()));
    }
    Subgroups subgroups = result.subgroup();
    if (subgroups != null) {
      tests.put("subgroup_", subgroups.map());
      Optional.ofNullable(subgroups.interaction())
          .ifPresent(test -> tests.put("interaction_", test));
    }
    return tests;
  }

  private static Map<String, double[]> maps(SlowingResult result) {
    double[] mean = result.detail().meanMap();
    double[] untested = Arrays.stream(mean).map(any -> Double.NaN).toArray();
    Map<String, double[]> maps = new LinkedHashMap<>();
    maps.put("mean_posi", mean);
    maps.put("t", untested);
    maps.put("p_fwe", untested);
    tests(result)
        .forEach(
            (start, test) -> {
              maps.put(start + "t", test.t());
              maps.put(start + "p_fwe", test.p());
            });
    Optional.ofNullable(result.aic()).ifPresent(aic -> maps.put("delta_aic", aic.deltaAic()));
    Subtypes subtypes = result.subtypes();
    for (int i = 0; subtypes != null && i < subtypes.k(); i++) {
      maps.put("subtype_" + (i + 1), subtypes.maps().get(i));
    }
    return maps;
  }

  private static NdArray byBand(SlowingResult result, Function<BandShare, double[]> map) {
    return NdArray.of(
        Dense.transpose(result.bands().values().stream().map(map).toArray(double[][]::new)));
  }

  private static Table cases(SlowingResult result) {
    Subtypes subtypes = result.subtypes();
    Pathology pathology = result.pathology();
    Table.Builder table =
        Table.builder("participant_id", "mean_posi", "subtype", "coupling_z", "pathology_slope");
    for (String id : result.cases().keySet()) {
      Pathology.Line line = pathology == null ? null : pathology.lines().get(id);
      table.row(
          id,
          result.cases().get(id),
          subtypes == null ? null : subtypes.members().get(id),
          pathology == null ? null : pathology.coupling().z().get(id),
          line == null ? null : line.slope());
    }
    return table.build();
  }

  private static Table profiles(SlowingResult result) {
    Table.Builder table = Table.builder("location", "participant_id", "band", "z");
    List<String> ids = List.copyOf(result.cases().keySet());
    List<String> bands = List.copyOf(result.bands().keySet());
    for (SlowingResult.Profile profile : result.detail().profiles()) {
      for (int i = 0; i < ids.size(); i++) {
        for (int band = 0; band < bands.size(); band++) {
          table.row(profile.peak().location(), ids.get(i), bands.get(band), profile.z()[i][band]);
        }
      }
    }
    return table.build();
  }

  private static Table locations(SlowingResult result) {
    Locations locations = new Locations(result.detail().features());
    Rows<Integer> table =
        Rows.upTo(locations.names().size())
            .with("location", locations.names()::get)
            .with("region", locations::region);
    maps(result).forEach((name, map) -> table.with(name, at -> map[at]));
    return table.build();
  }

  private static Table clusters(SlowingResult result) {
    Table.Builder table =
        Table.builder("map", "location", "region", "x_mm", "y_mm", "z_mm", "size", "t", "p_fwe");
    tests(result)
        .forEach(
            (start, test) -> {
              for (MapTest.Peak peak : test.clusters()) {
                List<Double> mm =
                    Objects.requireNonNullElse(
                        peak.positionMm(), Collections.nCopies(3, Double.NaN));
                table.row(
                    start.isEmpty() ? "group" : start.substring(0, start.length() - 1),
                    peak.location(),
                    peak.region(),
                    mm.get(0),
                    mm.get(1),
                    mm.get(2),
                    peak.size(),
                    peak.t(),
                    peak.pFwe());
              }
            });
    return table.build();
  }

  private static Table regressions(SlowingResult result) {
    Table.Builder table =
        Table.builder("score", "model", "n", "slope", "se", "t", "df", "p", "partial_r", "bf10");
    for (String name : result.scores().keySet()) {
      ScoreEffect score = result.scores().get(name);
      if (score != null) {
        row(table, name, "overall", score.overall());
        row(table, name, "at_peak", score.atPeak());
        row(table, name, "at_own_peak", score.atOwnPeak());
        row(table, name, "interaction", score.interaction());
        score.bySubgroup().forEach((level, line) -> row(table, name, "at_peak:" + level, line));
      }
    }
    return table.build();
  }

  private static void row(
      Table.Builder table, String score, String model, @Nullable PartialRegression r) {
    if (r != null) {
      table.row(
          score, model, r.n(), r.slope(), r.se(), r.t(), r.df(), r.p(), r.partialR(), r.bf10());
    }
  }
}
