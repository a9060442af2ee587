package org.megmark.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.megmark.anatomy.Surface;
import org.megmark.base.Text;
import org.megmark.format.freesurfer.Surfaces;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.source.SourceOptions;
import org.megmark.source.bem.BemLeadField;
import org.megmark.source.bem.BoundaryModel;
import org.megmark.source.geometry.ClosedSurface;
import org.megmark.source.geometry.Directions;
import org.megmark.source.geometry.RadialSurface;
import org.megmark.source.geometry.Scale;

/** The three-layer boundary-element model of a real head, and its lead field for EEG. */
final class BemBenchmark implements Benchmark {
  private static final int ELECTRODES = 64;
  private static final int SOURCES = 20_484;
  private static final double LEAST_DEPTH = 0.005;
  private static final String TASK =
      "EEG head model and lead field: 3 surfaces of 2,562 vertices, 64 electrodes, 20,484 sources";

  @Override
  public void run(Bench bench) throws IOException {
    Optional<Path> folder = bench.data("anatomy/three-layers");
    if (folder.isEmpty()) {
      bench.report(TASK, "not run: needs the public data", "");
      return;
    }
    List<Surface> layers =
        Stream.of("inner_skull", "outer_skull", "outer_skin")
            .map(name -> Surfaces.read(folder.get().resolve(name + ".surf")))
            .toList();
    Vec3 centre = Vec3.centroid(layers.get(0).vertices());
    RadialSurface scalp = new RadialSurface(layers.get(2), centre);
    // The lattice runs from the top down, so its first part is a cap.
    List<Vec3> electrodes =
        Directions.even(ELECTRODES * 3 / 2).stream()
            .limit(ELECTRODES)
            .map(ray -> centre.plus(ray.times(scalp.radius(ray))))
            .toList();
    List<Vec3> sources = sources(layers.get(0), centre);

    List<double[][]> ours = new ArrayList<>();
    double seconds =
        bench.once(
            () -> {
              try (BoundaryModel model =
                  new BoundaryModel(layers, SourceOptions.DEFAULTS.conductivities())) {
                ours.add(
                    BemLeadField.ofElectrodes(
                        model.transferToElectrodes(electrodes), layers, sources));
              }
            });
    Path theirs = bench.scratch().resolve("lead-field.npy");
    Optional<JsonNode> peer =
        bench.peer(
            "bem.py",
            folder.get(),
            written(bench, "electrodes", electrodes),
            written(bench, "dipoles", sources),
            theirs);
    bench.compare(TASK, seconds, "MNE", Bench.seconds(peer), 5);
    if (peer.isPresent()) {
      double[][] found = referenced(ours.get(0));
      double[][] expected = referenced(Npy.read(theirs).toRows());
      double[] errors =
          Vectors.of(
              found.length,
              k -> Vectors.norm(Vectors.minus(found[k], expected[k])) / Vectors.norm(expected[k]));
      bench.report(
          "The two lead fields' largest difference, over dipoles 5 mm or more inside the skull",
          Text.number(100 * Vectors.quantile(errors, 1)) + "%",
          "under 2%");
    }
  }

  /** Evenly through the skull's inside, up to the least depth. */
  private static List<Vec3> sources(Surface skull, Vec3 centre) {
    RadialSurface radial = new RadialSurface(skull, centre);
    ClosedSurface closed = ClosedSurface.of(skull, Scale.NONE);
    Draws draws = new Seed(0).draws();
    return Stream.generate(() -> Vec3.of(draws.normals(3), 0).unit())
        .map(ray -> centre.plus(ray.times(radial.radius(ray) * Math.cbrt(draws.uniform()))))
        .filter(point -> closed.height(point) < -LEAST_DEPTH)
        .limit(SOURCES)
        .toList();
  }

  private static double[][] referenced(double[][] lead) {
    return Dense.mapRows(Dense.transpose(lead), Vectors::centered);
  }

  private static Path written(Bench bench, String name, List<Vec3> points) {
    Path file = bench.scratch().resolve(name + ".npy");
    Npy.write(file, NdArray.of(Dense.rows(points, Vec3::toArray)));
    return file;
  }
}
