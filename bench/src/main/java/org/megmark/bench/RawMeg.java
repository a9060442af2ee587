package org.megmark.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.megmark.format.Recordings;
import org.megmark.format.fif.FifWriter;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.Extraction;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recipe.Features;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulatedRecording;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;

/** The simulated 306-channel, 1 kHz recordings that the benchmarks of raw MEG share. */
final class RawMeg {
  private RawMeg() {}

  /** Writes a recording with every artefact, or with all but movement. */
  static SimulatedRecording.Planted write(Path file, double seconds, boolean moving) {
    Artefact[] artefacts =
        Arrays.stream(Artefact.values())
            .filter(artefact -> moving || artefact != Artefact.MOVEMENT)
            .toArray(Artefact[]::new);
    Simulation simulation =
        new Simulation(
            SimulationOptions.of(SensorSystem.VECTORVIEW, 2, seconds, 1000)
                .withArtefacts(artefacts));
    SimulatedRecording made = simulation.record(simulation.person(1), 1);
    FifWriter.write(file, made.recording());
    return made.planted();
  }

  /** The wavelet recipe with its default steps, from the file on, without a limit on the length. */
  static Features features(Path file) {
    FeatureOptions options =
        FeatureOptions.bind(Map.of("recipe", "wavelet", "crop", Map.of("duration_s", 0)));
    return Extraction.of(options).features(Recordings.open(file));
  }

  /** The same as a command in a new process: the run of median length among three. */
  static Bench.Usage command(Bench bench, Path file) throws IOException {
    Path out = Files.createTempDirectory(bench.scratch(), "features");
    return bench.medianMegmark(
        run ->
            List.of(
                "features", file, "--out", out.resolve("run" + run), "--set", "crop.duration_s=0"));
  }

  /** White noise of this standard deviation, the same in every run. */
  static Recording noise(Header header, int samples, double sd) {
    Signal.Builder noise = Signal.builder(header.channels().size(), samples);
    for (int c = 0; c < header.channels().size(); c++) {
      noise.write(c, 0, Vectors.scale(new Seed(c).draws().normals(samples), sd));
    }
    return new Recording(header, noise.build());
  }
}
