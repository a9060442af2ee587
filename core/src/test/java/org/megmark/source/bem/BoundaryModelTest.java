package org.megmark.source.bem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.anatomy.Surface;
import org.megmark.format.fif.BemSurfaces;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Coil;
import org.megmark.source.forward.Sarvas;
import org.megmark.source.geometry.Directions;
import org.megmark.source.geometry.RadialSurface;
import org.megmark.testing.SharedData;

class BoundaryModelTest {
  private static final List<Double> RADII = List.of(0.080, 0.086, 0.092);
  private static final List<Double> CONDUCTIVITIES = List.of(0.3, 0.006, 0.3);
  private static final List<Vec3> AXES = Affine.IDENTITY.columns().subList(0, 3);
  private static final List<Vec3> SOURCES =
      List.of(
          new Vec3(0.005, 0.01, -0.01), new Vec3(0.03, -0.02, 0.03), new Vec3(-0.04, 0.03, 0.04));

  private static Surface sphere(int level, double radius) {
    return RadialSurface.mesh(Vec3.ZERO, level, ray -> radius);
  }

  /**
   * The potential on concentric spheres, as a series of Legendre polynomials. Each term is a r^n +
   * b / r^(n + 1) in each shell, carried inwards from a scalp through which no current leaves.
   */
  private static double analytic(
      Vec3 electrode, Vec3 source, Vec3 moment, List<Double> conductivities) {
    double x = electrode.unit().dot(source.unit());
    double radial = moment.dot(source.unit());
    double tangential = moment.dot(electrode.unit()) - x * radial;
    double[] legendre = {1, x};
    double slope = 1;
    double sum = 0;
    for (int n = 1; n < 80; n++) {
      double potential = 1;
      double current = 0;
      for (int shell = 2; shell > 0; shell--) {
        double falling = (n * potential - current / conductivities.get(shell)) / (2 * n + 1);
        double ratio = RADII.get(shell - 1) / RADII.get(shell);
        double a = (potential - falling) * Math.pow(ratio, n);
        double b = falling * Math.pow(ratio, -n - 1);
        potential = a + b;
        current = conductivities.get(shell) * (n * a - (n + 1) * b);
      }
      double falling = (n * potential - current / conductivities.get(0)) / (2 * n + 1);
      sum +=
          Math.pow(source.norm() / RADII.get(0), n - 1)
              / falling
              * (n * radial * legendre[1] + tangential * slope);
      slope = (n + 1) * legendre[1] + x * slope;
      legendre =
          new double[] {legendre[1], ((2 * n + 1) * x * legendre[1] - n * legendre[0]) / (n + 1)};
    }
    return sum / (4 * Math.PI * conductivities.get(0) * RADII.get(0) * RADII.get(0));
  }

  /** As [3 * source + axis][electrode], against the average. */
  private static double[][] potentials(
      List<Surface> layers,
      List<Double> conductivities,
      List<Vec3> electrodes,
      List<Vec3> sources) {
    try (BoundaryModel model = new BoundaryModel(layers, conductivities)) {
      return Dense.mapRows(
          Dense.transpose(
              BemLeadField.ofElectrodes(model.transferToElectrodes(electrodes), layers, sources)),
          Vectors::centered);
    }
  }

  private static double worstError(double[][] found, IntFunction<double[]> expected) {
    return IntStream.range(0, found.length)
        .mapToDouble(
            k ->
                Vectors.norm(Vectors.minus(found[k], expected.apply(k)))
                    / Vectors.norm(expected.apply(k)))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.006, 0.03})
  void potentialsConvergeToThoseOfConcentricSpheres(double skull) {
    List<Double> conductivities = List.of(0.33, skull, 0.4);
    List<Vec3> electrodes =
        Directions.even(40).stream().map(ray -> ray.times(RADII.get(2))).toList();
    double[] errors =
        Vectors.of(
            2,
            step ->
                worstError(
                    potentials(
                        RADII.stream().map(r -> sphere(step + 2, r)).toList(),
                        conductivities,
                        electrodes,
                        SOURCES),
                    k ->
                        Vectors.centered(
                            Vectors.of(
                                electrodes,
                                e ->
                                    analytic(
                                        e, SOURCES.get(k / 3), AXES.get(k % 3), conductivities)))));
    // Halving the edges tends to quarter the error. Edges of 14 mm are still long for layers of 6
    // mm.
    assertThat(errors[1]).isLessThan(errors[0] / 2.4).isLessThan(0.1);
  }

  @Test
  void oneLayerGivesTheFieldOfASphere() {
    List<List<Coil.Point>> coils =
        Directions.even(40).stream()
            .map(
                ray ->
                    List.of(
                        new Coil.Point(
                            ray.times(0.11), ray.plus(new Vec3(0.3, -0.8, 0.5)).unit(), 1)))
            .toList();
    Surface skull = sphere(4, 0.08);
    try (BoundaryModel model = new BoundaryModel(List.of(skull), List.of(0.3))) {
      double[][] fields =
          Dense.transpose(
              BemLeadField.ofCoils(model.transferToCoils(coils), skull, coils, SOURCES));
      double error =
          worstError(
              fields,
              k ->
                  Vectors.of(
                      coils,
                      coil ->
                          Sarvas.lead(coil, Vec3.ZERO, SOURCES.get(k / 3)).dot(AXES.get(k % 3))));

      assertThat(error).isLessThan(0.02);
    }
  }

  @Test
  void solidAnglesSumToOneInsideAndToNothingOutside() {
    SolidAngles angles =
        new SolidAngles(RadialSurface.mesh(Vec3.ZERO, 3, ray -> 0.08 + 0.02 * ray.x() * ray.y()));
    assertThat(Vectors.sum(angles.from(new Vec3(0, 0.01, 0.078)))).isCloseTo(1, within(1e-4));
    assertThat(Vectors.sum(angles.from(new Vec3(0, 0.01, 0.082)))).isCloseTo(0, within(1e-4));
  }

  /** From MNE-Python 1.3, on the sample subject's three surfaces of 642 vertices, in V per A m. */
  @Test
  void aRealHeadsLeadFieldAgreesWithMne() {
    Path file = SharedData.path("anatomy/three-layers/sample-1280-1280-1280-bem.fif");
    List<Surface> layers =
        Stream.of(
                BemSurfaces.readInnerSkull(file),
                BemSurfaces.readOuterSkull(file),
                BemSurfaces.readScalp(file))
            .map(Optional::orElseThrow)
            .toList();
    List<Vec3> electrodes =
        List.of(
            new Vec3(0, 0, 0.116),
            new Vec3(-0.08, 0, 0.04),
            new Vec3(0.06, 0.06, 0.07),
            new Vec3(0, -0.1, 0.04),
            new Vec3(0.07, -0.05, 0.06));
    double[][] mne = {
      {-63.61, -51.76, 22.35, -17.88, 110.9},
      {56.42, 10.44, 86.67, -74.72, -78.79},
      {117.82, -33.1, -24.04, -32.09, -28.59},
      {36.69, -146.52, 46.01, 22.09, 41.74},
      {15.83, -26.36, 54.04, -35.93, -7.58},
      {55.26, -15.59, -1.71, -23.46, -14.49}
    };
    List<Vec3> sources = List.of(new Vec3(0.03, -0.02, 0.08), new Vec3(-0.05, 0.02, 0.04));
    assertThat(worstError(potentials(layers, CONDUCTIVITIES, electrodes, sources), k -> mne[k]))
        .isLessThan(0.01);
  }
}
