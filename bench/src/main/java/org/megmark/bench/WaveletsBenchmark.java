package org.megmark.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.spectral.Morlet;
import org.megmark.spectral.WaveletFeatures;

/** The wavelet features of 102 channels, 250 Hz, 120 s and 121 frequencies, beside meeglet. */
final class WaveletsBenchmark implements Benchmark {
  private static final double RATE_HZ = 250;
  private static final int SAMPLES = 30_000;

  @Override
  public void run(Bench bench) throws IOException {
    double[][] samples =
        Dense.rows(102, c -> Vectors.scale(new Seed(c).draws().normals(SAMPLES), 1e-13));
    List<Morlet> wavelets =
        Arrays.stream(Morlet.frequencies(1, 64, 0.05))
            .mapToObj(hz -> new Morlet(hz, 0.35, RATE_HZ))
            .toList();
    Supplier<WaveletFeatures> work =
        () -> WaveletFeatures.of(Signal.wrap(samples), List.of(new Span(0, SAMPLES)), wavelets, 5);
    double seconds = bench.warm(() -> requireNonNull(work.get()));

    WaveletFeatures features = work.get();
    Path folder = bench.scratch();
    Npy.write(folder.resolve("signal.npy"), NdArray.of(samples));
    Npy.write(folder.resolve("power.npy"), features.power());
    Npy.write(folder.resolve("covariance.npy"), features.covariance());
    Npy.write(folder.resolve("dwpli.npy"), features.dwpli());
    Npy.write(folder.resolve("envelope.npy"), features.envelope());
    Optional<JsonNode> peer = bench.peer("wavelets.py", folder, RATE_HZ);
    bench.compare(
        "Wavelet features, 102 channels, 250 Hz, 120 s, 121 frequencies",
        seconds,
        "meeglet",
        Bench.seconds(peer),
        30);
    bench.report("Their largest relative difference from meeglet", peer, "error", "", "1e-7");
  }
}
