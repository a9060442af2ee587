package org.megmark.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Graph;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.SensorLayout;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.stats.Classes;
import org.megmark.stats.linear.DesignMatrix;
import org.megmark.stats.linear.FreedmanLane;
import org.megmark.stats.resampling.Resampling;
import org.megmark.stats.tfce.GroupClusters;
import org.megmark.stats.tfce.Tfce;
import org.megmark.stats.tfce.TfceInference;

/** The permutation tests over sensors and frequencies and on a mesh, beside MNE-Python. */
final class TfceBenchmark implements Benchmark {
  private static final int PEOPLE = 117;
  private static final int CASES = 64;
  private static final int FREQUENCIES = 121;
  private static final int ROUNDS = 10_000;
  private static final int PEER_ROUNDS = 6;

  /** The step is that of Gaubert et al.'s code, which also shares the permutations among cores. */
  private static final String PEER =
      "MNE-Python (step 0.2; scaled from "
          + PEER_ROUNDS
          + " permutations on one core to all of them on all cores)";

  @Override
  public void run(Bench bench) throws IOException {
    sensors(bench);
    mesh(bench);
  }

  /** Sign flips on a lattice of triangles with as many vertices as fsaverage5. */
  private static void mesh(Bench bench) throws IOException {
    int side = 143;
    int rounds = 5000;
    List<int[]> edges = new ArrayList<>();
    for (int vertex = 0; vertex < side * side; vertex++) {
      for (int step : new int[] {1, side, side + 1}) {
        edges.add(new int[] {vertex, (vertex + step) % (side * side)});
      }
    }
    Graph mesh = Graph.of(side * side, edges);
    double[][] values = Dense.rows(38, person -> new Seed(person).draws().normals(mesh.size()));
    double seconds =
        bench.once(
            () -> {
              try (FreedmanLane model =
                  FreedmanLane.ofMean(values, DesignMatrix.intercept(values.length))) {
                TfceInference.run(
                    new Tfce(mesh, 1, 2),
                    model.t(),
                    rounds,
                    model.rounds(Resampling.ofPeople(values.length), new Seed(0)));
              }
            });

    double[] ends = edges.stream().flatMapToInt(Arrays::stream).asDoubleStream().toArray();
    Npy.write(bench.scratch().resolve("edges.npy"), NdArray.wrap(ends, edges.size(), 2));
    Npy.write(bench.scratch().resolve("values.npy"), NdArray.of(values));
    bench.compare(
        "TFCE on a mesh, 38 people x 20,449 vertices, 5,000 sign flips",
        seconds,
        PEER,
        rounds
            * bench.peerSeconds("tfce_mesh.py", bench.scratch(), PEER_ROUNDS)
            / Parallel.threads(),
        100);
  }

  private static void sensors(Bench bench) throws IOException {
    Recording room =
        new Simulation(SimulationOptions.of(SensorSystem.VECTORVIEW, 4, 10, 250)).emptyRoom();
    Graph sensors =
        SensorLayout.of(
                room.header().channels().stream().filter(c -> c.type() == ChannelType.MAG).toList())
            .neighbours();
    Graph grid = sensors.times(Graph.chain(FREQUENCIES));
    double[][] values = Dense.rows(PEOPLE, person -> new Seed(person).draws().normals(grid.size()));
    boolean[] isCase = SyntheticSet.isCase(PEOPLE, CASES);
    Classes groups = Classes.of("group", "case", "control", isCase);
    DesignMatrix none = DesignMatrix.intercept(PEOPLE);
    Resampling plan = Resampling.ofPeople(PEOPLE);
    GroupClusters.run(values, groups, none, grid, plan, ROUNDS / 10, new Seed(0));
    double seconds =
        bench.once(() -> GroupClusters.run(values, groups, none, grid, plan, ROUNDS, new Seed(0)));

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
        PEER,
        ROUNDS
            * bench.peerSeconds("tfce.py", bench.scratch(), CASES, PEER_ROUNDS)
            / Parallel.threads(),
        300);
  }
}
