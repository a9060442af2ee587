package org.megmark.bench.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;

/**
 * Analyses simulated cohorts of known truth, and prints a Markdown table for each method. A
 * scenario with a cell outside its limits is run once more on ten times as many fresh cohorts, and
 * that cell takes the new figure.
 */
public final class CalibrationBenchmark {
  private static final List<Calibration> ALL =
      List.of(
          new CohortCalibration(),
          new SpectraCalibration(),
          new SlowingCalibration(),
          new FingerprintCalibration(),
          new RiskCalibration(),
          new StackingCalibration(),
          new FusionCalibration(),
          new GlmCalibration(),
          new ChangeCalibration(),
          new SurvivalCalibration(),
          new TrainCalibration(),
          new ValidateCalibration(),
          new NormsCalibration());

  private static final int COHORTS = 1000;
  private static final int SECOND_RUN_FACTOR = 10;

  private CalibrationBenchmark() {}

  /** Takes the names of methods, {@code --cohorts=N}, and {@code --once} for no second run. */
  public static void main(String... args) {
    List<String> names = ALL.stream().map(Calibration::name).toList();
    List<Calibration> chosen = new ArrayList<>();
    int cohorts = COHORTS;
    for (String word : args) {
      if (word.matches("--cohorts=[1-9]\\d{0,5}")) {
        cohorts = Integer.parseInt(word.substring(word.indexOf('=') + 1));
      } else if (names.contains(word)) {
        chosen.add(ALL.get(names.indexOf(word)));
      } else if (!word.equals("--once")) {
        System.err.println(
            "error: \""
                + word
                + "\" is not a method, --cohorts=N or --once; "
                + Names.suggest(word, names));
        System.exit(2);
      }
    }
    System.out.println(
        Text.format(
            "Percent of %,d cohorts in which a test rejects or an interval covers. Bold is outside the limits, italic a test under 2.5%%, and † from %,d more.",
            cohorts, SECOND_RUN_FACTOR * cohorts));
    for (Calibration method : chosen.isEmpty() ? ALL : chosen) {
      System.out.println("\n" + table(method, cohorts, !List.of(args).contains("--once")));
    }
  }

  private static String table(Calibration method, int cohorts, boolean secondRun) {
    Map<String, Map<String, Cell>> columns = new LinkedHashMap<>();
    for (Calibration.Scenario scenario : method.scenarios()) {
      Seed seed = new Seed(0).child(method.name()).child(scenario.name());
      Map<String, Cell> cells = new LinkedHashMap<>(run(scenario, cohorts, seed, false));
      if (secondRun && cells.values().stream().anyMatch(Cell::isOutside)) {
        Map<String, Cell> again =
            run(scenario, SECOND_RUN_FACTOR * cohorts, seed.child("again"), true);
        cells.replaceAll((row, cell) -> cell.isOutside() ? again.getOrDefault(row, cell) : cell);
      }
      columns.put(scenario.name(), cells);
    }
    List<String> lines = new ArrayList<>();
    lines.add(line("`" + method.name() + "`", columns.keySet().stream()));
    lines.add("|" + "---|".repeat(columns.size() + 1));
    for (String row :
        columns.values().stream().flatMap(cells -> cells.keySet().stream()).distinct().toList()) {
      lines.add(
          line(
              row,
              columns.values().stream()
                  .map(cells -> Optional.ofNullable(cells.get(row)).map(Cell::text).orElse(""))));
    }
    return String.join("\n", lines);
  }

  private static Map<String, Cell> run(
      Calibration.Scenario scenario, int cohorts, Seed seed, boolean repeated) {
    return Cell.of(
        Parallel.map(
            cohorts,
            k -> {
              Tally tally = new Tally();
              scenario.cohort().accept(seed.child(k), tally);
              return tally;
            }),
        repeated);
  }

  private static String line(String first, Stream<String> cells) {
    return "| " + first + " | " + cells.collect(Collectors.joining(" | ")) + " |";
  }
}
