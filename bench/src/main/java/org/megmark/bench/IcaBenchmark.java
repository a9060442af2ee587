package org.megmark.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.megmark.clean.artefact.Components;
import org.megmark.clean.artefact.Picard;
import org.megmark.format.Recordings;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.Extraction;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Recording;

/**
 * The independent components of raw EEG with blinks, beside MNE-Python's Picard. Both get the same
 * samples, number of components, loss and tolerance.
 */
final class IcaBenchmark implements Benchmark {
  private static final int PEOPLE = 6;

  /** As many as the step takes from a minute. */
  private static final int COMPONENTS = 24;

  @Override
  public void run(Bench bench) throws IOException {
    Optional<Path> data = bench.data("eegmmidb");
    if (data.isEmpty()) {
      return;
    }
    List<Recording> recordings;
    try (Stream<Path> files = Files.list(data.get())) {
      Extraction cleaning =
          Extraction.of(
              FeatureOptions.bind(
                  Map.of(
                      "steps",
                      List.of("filter", "reference"),
                      "filter",
                      Map.of("high_pass_hz", 1, "low_pass_hz", 40))));
      recordings =
          files
              .filter(file -> file.toString().endsWith("R01.edf"))
              .sorted()
              .limit(PEOPLE)
              .map(file -> cleaning.clean(Recordings.open(file)).recording())
              .toList();
    }
    List<double[][]> signals =
        recordings.stream()
            .map(own -> Dense.rows(own.channels().size(), own.signal()::copy))
            .toList();
    double seconds =
        bench.warm(
            () -> signals.forEach(signal -> requireNonNull(Components.of(signal, COMPONENTS))));
    int[] poles = ChannelNames.match(List.of("Fp1", "Fp2"), recordings.get(0).header().names());
    for (int k = 0; k < signals.size(); k++) {
      Npy.write(bench.scratch().resolve("signal" + k + ".npy"), NdArray.of(signals.get(k)));
      Npy.write(
          bench.scratch().resolve("patterns" + k + ".npy"),
          NdArray.of(Components.of(signals.get(k), COMPONENTS).patterns()));
    }
    Optional<JsonNode> peer =
        bench.peer(
            "ica.py",
            bench.scratch(),
            signals.size(),
            Picard.TOLERANCE,
            Picard.MOST_ITERATIONS,
            poles[0],
            poles[1]);
    bench.compare(
        "ICA of "
            + signals.size()
            + " recordings, 64 channels, 160 Hz, 61 s, "
            + COMPONENTS
            + " components",
        seconds,
        "MNE-Python with Picard",
        Bench.seconds(peer),
        5);
    bench.report("The lowest r of their blink patterns with MNE-Python's", peer, "r", "", "0.99");
  }
}
