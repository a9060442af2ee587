package org.megmark.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.megmark.base.Text;
import org.megmark.format.npy.Npy;

/** From a raw 120 s file to wavelet features, beside MNE, autoreject and meeglet. */
final class ChainBenchmark implements Benchmark {
  private static final String PEER = "MNE, autoreject and meeglet";
  private static final double LEAST_SHARE = 0.01;

  @Override
  public void run(Bench bench) throws IOException {
    Path file = bench.scratch().resolve("rest_raw.fif");
    String bad = String.join(",", RawMeg.write(file, 120, false).badChannels());
    double warm = bench.warm(() -> RawMeg.features(file));
    Map<String, Double> shares = StepTimes.shares(() -> RawMeg.features(file), 5);
    Bench.Usage process = RawMeg.command(bench, file);
    Path ours = bench.scratch().resolve("power.npy");
    Npy.write(ours, RawMeg.features(file).array("power"));
    Optional<JsonNode> peer = bench.peer("chain.py", file, ours, bad);
    double theirs = Bench.seconds(peer);
    bench.compare(
        "Raw MEG to wavelet features, 306 channels, 1 kHz, 120 s, warm", warm, PEER, theirs, 30);
    bench.compare("The same as a whole process", process.seconds(), PEER, theirs, 20);
    bench.report("Its peak memory", Text.number(process.peakGb()) + " GB", "under 1 GB");
    bench.report(
        "Its warm seconds by step",
        shares.entrySet().stream()
            .filter(step -> step.getValue() >= LEAST_SHARE)
            .map(step -> step.getKey() + " " + Text.fixed(warm * step.getValue(), 2))
            .collect(Collectors.joining(", ")),
        "");
    peer.ifPresent(
        json -> bench.report("The peers' seconds by step", json.get("steps").asText(), ""));
    bench.report("The peers' peak memory", peer, "peak_gb", " GB", "");
    bench.report(
        "Sensor-mean power against the peers', worst frequency", peer, "mean_db", " dB", "0.5 dB");
    bench.report(
        "Power against the peers', worst sensor and frequency", peer, "worst_db", " dB", "");
  }
}
