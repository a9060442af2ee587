package org.megmark.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.fusion.FusionAnalysis;
import org.megmark.analysis.fusion.FusionOptions;
import org.megmark.analysis.fusion.FusionResult;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.numeric.Seed;
import org.megmark.study.files.FileFeatures;
import org.megmark.study.files.Participants;

/** 1,000 repeats of late fusion on BioFIND at fixed lambda, against the same procedure in NumPy. */
final class FusionBenchmark implements Benchmark {
  private static final int REPEATS = 1000;

  /** The peer's time is in proportion to its repeats, so it runs fewer. */
  private static final int PEER_REPEATS = 100;

  @Override
  public void run(Bench bench) throws IOException {
    Optional<Path> data = bench.data("biofind");
    if (data.isEmpty()) {
      bench.report("Late fusion on BioFIND", "not run: no data", "");
      return;
    }
    Path folder = data.get();
    Participants people =
        Participants.read(
            folder.resolve("groups.tsv"),
            new Participants.Selection("group", "MCI", "control", null));
    Map<String, FeatureSet> sets = new LinkedHashMap<>();
    Map.of("mri", "ROIdata.csv", "meg", "GRDVARGAMMA1.csv")
        .forEach(
            (name, file) ->
                sets.put(
                    name,
                    FileFeatures.plan(
                            name,
                            Map.of("table", file, "header", false),
                            folder,
                            null,
                            null,
                            people)
                        .load()
                        .set()));
    FusionOptions options =
        Settings.bind(
            FusionOptions.DEFAULTS,
            Map.of(
                "inputs",
                List.of("mri", "meg"),
                "protocol",
                "paper",
                "stages",
                "late",
                "repeats",
                REPEATS,
                "lambda",
                Map.of("mri", 0.1606, "meg", 0.2172, "late", 0.5244)));
    List<FusionResult> result = new ArrayList<>();
    double seconds =
        bench.once(
            () ->
                result.add(
                    new FusionAnalysis()
                        .run(options, new Cohort(people.people(), sets), new Seed(0))));
    Optional<JsonNode> peer = bench.peer("fusion.py", folder, PEER_REPEATS);
    bench.compare(
        "Late fusion on BioFIND, 1,000 repeats",
        seconds,
        "NumPy, 10 x the time of 100 repeats",
        Bench.seconds(peer) * REPEATS / PEER_REPEATS,
        10);
    bench.report(
        "Its balanced accuracy",
        Text.fixed(requireNonNull(result.get(0).balancedAccuracy().get("late")), 3)
            + peer.map(json -> "; NumPy " + Text.fixed(json.get("late").asDouble(), 3)).orElse(""),
        "the paper's 0.756");
  }
}
