package org.megmark.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.analysis.Cohort;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.analysis.slowing.SlowingAnalysis;
import org.megmark.analysis.slowing.SlowingOptions;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Hemisphere;
import org.megmark.anatomy.Surface;
import org.megmark.base.Settings;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Graph;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.recipe.BandPowerOptions;
import org.megmark.recipe.Space;
import org.megmark.recording.Band;

/** The whole {@code slowing} analysis of two groups on a mesh, beside MNE-Python's TFCE alone. */
final class MeshBenchmark implements Benchmark {
  private static final int CASES = 38;
  private static final int PEOPLE = 58;
  private static final int SIDE = 87;
  private static final int ROUNDS = 5000;
  private static final int PEER_ROUNDS = 10;

  @Override
  public void run(Bench bench) throws IOException {
    Brain brain = new Brain(sheet(), sheet(), List.of());
    Graph mesh = brain.graph();

    List<NdArray> power =
        IntStream.range(0, PEOPLE).mapToObj(i -> power(mesh, new Seed(i))).toList();
    List<Band> bands = Band.fromSetting(BandPowerOptions.DEFAULTS.bands());
    FeatureOutline outline = new FeatureOutline("bands", "band-power", Space.SOURCE, bands);
    FeatureSet set =
        new SyntheticSet(
            outline, brain.size(), new double[0], Optional.of(brain), (i, array) -> power.get(i));
    Cohort cohort = SyntheticSet.cohort(PEOPLE, CASES, Map.of("bands", set));

    analyse(cohort, ROUNDS / 10);
    double seconds = bench.once(() -> analyse(cohort, ROUNDS));

    double[] ends =
        IntStream.range(0, mesh.size())
            .flatMap(
                v -> Arrays.stream(mesh.neighbours(v)).flatMap(other -> IntStream.of(v, other)))
            .asDoubleStream()
            .toArray();
    Npy.write(bench.scratch().resolve("edges.npy"), NdArray.wrap(ends, ends.length / 2, 2));
    Npy.write(
        bench.scratch().resolve("power.npy"),
        NdArray.of(power.stream().map(NdArray::values).toArray(double[][]::new)));
    bench.compare(
        "Slowing on a mesh, 58 people x 15,138 vertices, 5,000 permutations",
        seconds,
        "MNE-Python TFCE (step 0.2; scaled from " + PEER_ROUNDS + " permutations)",
        ROUNDS * bench.peerSeconds("mesh.py", bench.scratch(), CASES, PEER_ROUNDS),
        100);
  }

  private static void analyse(Cohort cohort, long rounds) {
    new SlowingAnalysis()
        .run(
            Settings.bind(
                SlowingOptions.DEFAULTS, Map.of("features", "bands", "permutations", rounds)),
            cohort,
            new Seed(0));
  }

  /** A flat lattice of triangles, with six neighbours to a vertex as on a cortex. */
  private static Hemisphere sheet() {
    List<Vec3> vertices = new ArrayList<>();
    List<int[]> triangles = new ArrayList<>();
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        int v = vertices.size();
        vertices.add(new Vec3(0, 0.002 * row, 0.002 * column));
        if (row + 1 < SIDE && column + 1 < SIDE) {
          triangles.add(new int[] {v, v + 1, v + SIDE + 1});
          triangles.add(new int[] {v, v + SIDE + 1, v + SIDE});
        }
      }
    }
    Surface surface = new Surface(vertices, triangles.toArray(int[][]::new));
    return new Hemisphere(surface, surface, null, null, Map.of());
  }

  /** Noise, smoothed as source maps are. */
  private static NdArray power(Graph mesh, Seed seed) {
    double[][] bands = Dense.rows(4, band -> seed.child(band).draws().normals(mesh.size()));
    for (int pass = 0; pass < 5; pass++) {
      for (double[] map : bands) {
        for (int v = 0; v < map.length; v++) {
          for (int other : mesh.neighbours(v)) {
            map[v] += map[other];
          }
          map[v] /= 1 + mesh.neighbours(v).length;
        }
      }
    }
    return NdArray.of(Dense.transpose(bands));
  }
}
