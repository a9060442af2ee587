package org.megmark.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Dense;
import org.megmark.numeric.NdArray;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.spectral.markers.Markers;

/** All markers of two minutes of simulated 19-channel EEG, beside vectorised NumPy. */
final class MarkersBenchmark implements Benchmark {
  private static final double RATE_HZ = 250;

  /** A run is so short that the compiler needs many to finish. */
  private static final int WARM_UP_RUNS = 30;

  @Override
  public void run(Bench bench) throws IOException {
    Simulation simulation = new Simulation(SimulationOptions.of(SensorSystem.EEG, 1, 120, RATE_HZ));
    Recording all = simulation.record(simulation.person(0), 1).recording();
    Signal signal = all.signal().pick(all.header().where(channel -> channel.type().isBrain()));
    Supplier<Markers> work =
        () -> Markers.of(signal, RATE_HZ, List.of(new Span(0, signal.samples())));
    IntStream.range(0, WARM_UP_RUNS).forEach(run -> requireNonNull(work.get()));
    double seconds = bench.warm(() -> requireNonNull(work.get()));

    Npy.write(
        bench.scratch().resolve("signal.npy"),
        NdArray.of(Dense.rows(signal.channels(), signal::copy)));
    Npy.write(bench.scratch().resolve("markers.npy"), NdArray.of(work.get().values()));
    Optional<JsonNode> peer = bench.peer("markers.py", bench.scratch(), RATE_HZ);
    bench.compare(
        "Standard markers, " + signal.channels() + " channels, 250 Hz, 120 s",
        seconds,
        "NumPy",
        Bench.seconds(peer),
        10);
    bench.report("Their largest relative difference from NumPy", peer, "error", "", "1e-7");
  }
}
