package org.megmark.bench;

import java.io.IOException;
import java.util.Arrays;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Graph;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.SensorLayout;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.stats.GroupClusters;

/** The permutation test over sensors and frequencies, beside MNE-Python. */
final class TfceBenchmark implements Benchmark {
  private static final int PEOPLE = 117;
  private static final int CASES = 64;
  private static final int FREQUENCIES = 121;
  private static final int ROUNDS = 10_000;
  private static final int PEER_ROUNDS = 20;

  @Override
  public void run(Bench bench) throws IOException {
    Recording room =
        new Simulation(SimulationOptions.of(SensorSystem.VECTORVIEW, 4, 10, 250)).emptyRoom();
    Graph sensors =
        SensorLayout.of(
                room.header().channels().stream().filter(c -> c.type() == ChannelType.MAG).toList())
            .neighbours();
    Graph grid = sensors.times(Graph.chain(FREQUENCIES));
    double[][] values = new double[PEOPLE][];
    Arrays.setAll(values, person -> new Seed(person).draws().normals(grid.size()));
    boolean[] isCase = new boolean[PEOPLE];
    Arrays.fill(isCase, 0, CASES, true);
    double[][] none = new double[PEOPLE][0];
    GroupClusters.run(values, isCase, none, grid, ROUNDS / 10, new Seed(0));
    double seconds =
        bench.once(() -> GroupClusters.run(values, isCase, none, grid, ROUNDS, new Seed(0)));

    double[][] adjacent = new double[sensors.size()][sensors.size()];
    for (int sensor = 0; sensor < adjacent.length; sensor++) {
      for (int other : sensors.neighbours(sensor)) {
        adjacent[sensor][other] = 1;
      }
    }
    Npy.write(bench.scratch().resolve("neighbours.npy"), NdArray.of(adjacent));
    Npy.write(
        bench.scratch().resolve("values.npy"),
        NdArray.wrap(NdArray.of(values).values(), PEOPLE, sensors.size(), FREQUENCIES));
    bench.compare(
        "TFCE, 117 people x 121 frequencies x 102 sensors, 10,000 permutations",
        seconds,
        "MNE-Python (step 0.2; scaled from " + PEER_ROUNDS + " permutations)",
        ROUNDS * bench.peerSeconds("tfce.py", bench.scratch(), CASES, PEER_ROUNDS),
        300);
  }
}
