package org.megmark.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.People;
import org.megmark.analysis.change.ChangeAnalysis;
import org.megmark.analysis.change.ChangeOptions;
import org.megmark.analysis.glm.GlmResult;
import org.megmark.analysis.glm.InputTests;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.format.table.Tsv;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.table.Column;
import org.megmark.table.Table;

/** The analysis {@code change} on many values over visits, beside R's lmerTest. */
final class ChangeBenchmark implements Benchmark {
  private static final int VALUES = 1000;

  /** lmerTest fits each value alone, so its time for these is scaled up. */
  private static final int PEER_VALUES = 100;

  @Override
  public void run(Bench bench) throws IOException {
    Draws draws = new Seed(1).draws();
    SyntheticVisits visits = SyntheticVisits.draw(new int[] {50, 50, 50}, 4, draws);
    double[][] values =
        visits.values(VALUES, new double[] {0, -0.1, -0.2}, new double[] {1, 1, 1}, draws);
    Cohort cohort = visits.cohort(values);
    ChangeOptions options =
        Settings.bind(ChangeOptions.DEFAULTS, Map.of("inputs", List.of("values")));
    List<GlmResult> fits = new ArrayList<>();
    double seconds =
        bench.warm(() -> fits.add(new ChangeAnalysis().run(options, cohort, new Seed(0))));
    People people = cohort.people();
    List<Column> columns = new ArrayList<>(people.identifyingColumns());
    columns.addAll(
        Indices.map(
            PEER_VALUES,
            v -> Column.of("y" + v, Vectors.of(values.length, row -> values[row][v]))));
    Path file = bench.scratch().resolve("visits.tsv");
    Tsv.write(file, new Table(columns));
    Optional<JsonNode> peer = bench.peer("change.R", file);
    bench.compare(
        "`change`, 1,000 values at " + people.size() + " visits of 150 people",
        seconds,
        "lmerTest (100 values on every core, scaled)",
        Bench.seconds(peer) * VALUES / PEER_VALUES,
        50);
    InputTests tests = requireNonNull(fits.get(0).inputs().get("values"));
    peer.ifPresent(
        json ->
            bench.report(
                "Its F, median relative difference from lmerTest",
                Text.number(
                    Vectors.median(
                        Vectors.of(
                            PEER_VALUES,
                            v ->
                                Math.abs(
                                    tests.test(v).f() / json.get("f").get(v).asDouble() - 1)))),
                ""));
  }
}
