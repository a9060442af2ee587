package org.megmark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Hemisphere;
import org.megmark.anatomy.Parcellation;
import org.megmark.anatomy.Surface;
import org.megmark.anatomy.Volume;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Graph;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Coil;
import org.megmark.simulate.GeneratedAnatomy;
import org.megmark.source.forward.OverlappingSpheres;
import org.megmark.source.forward.Sarvas;
import org.megmark.source.forward.SphereLeadField;
import org.megmark.source.geometry.ClosedSurface;
import org.megmark.source.geometry.Scale;

class GeometryTest {
  private static final Anatomy TEMPLATE = GeneratedAnatomy.TEMPLATE;

  private static Hemisphere ball(Surface sphere) {
    int[] labels = sphere.vertices().stream().mapToInt(v -> v.z() > 0 ? 0 : 1).toArray();
    Parcellation halves = new Parcellation(List.of("north", "south"), labels);
    return new Hemisphere(
        new Surface(
            sphere.vertices().stream().map(v -> v.times(0.05)).toList(), sphere.triangles()),
        sphere,
        null,
        null,
        Map.of(Brain.DESIKAN, halves));
  }

  private static Anatomy balls(Surface sphere, int vertices) {
    return Anatomy.of("balls", ball(sphere), ball(sphere), vertices);
  }

  @Test
  void sarvasGivesTheValueOfMne() {
    Vec3 lead =
        Sarvas.lead(new Vec3(0.03, 0.04, 0.11), new Vec3(0, 0.6, 0.8), new Vec3(0.01, -0.02, 0.06));
    assertThat(lead.times(1e6).toArray())
        .containsExactly(new double[] {6.57923725, -2.08320043, -1.79093969}, within(1e-8));
  }

  @Test
  void theFastLeadFieldEqualsTheFormula() {
    Affine place = Affine.rigid(new Vec3(0.3, -0.2, 0.5), new Vec3(0.02, 0.03, 0.11));
    List<Coil.Point> coil = new Coil(3012, place).points(Affine.IDENTITY);
    Vec3 centre = new Vec3(0.004, -0.01, 0.002);
    List<Vec3> sources = TEMPLATE.positions().subList(0, 37);
    try (Matrix lead = new SphereLeadField(List.of(coil), List.of(centre)).at(sources)) {
      for (int i = 0; i < sources.size(); i++) {
        Vec3 expected = Sarvas.lead(coil, centre, sources.get(i));
        Vec3 found = new Vec3(lead.get(0, 3 * i), lead.get(0, 3 * i + 1), lead.get(0, 3 * i + 2));
        assertThat(found.distance(expected) / expected.norm()).isLessThan(1e-11);
      }
    }
  }

  @Test
  void everySphereOnPartOfARoundSkullHasItsCentre() {
    Vec3 centre = new Vec3(0.003, -0.01, 0.02);
    Surface unit = GeneratedAnatomy.icosphere(3);
    int[][] cap =
        Arrays.stream(unit.triangles())
            .filter(t -> unit.vertices().get(t[0]).z() > -0.4)
            .toArray(int[][]::new);
    Surface skull =
        new Surface(unit.vertices().stream().map(v -> centre.plus(v.times(0.08))).toList(), cap);
    OverlappingSpheres spheres = new OverlappingSpheres(ClosedSurface.of(skull, Scale.NONE));
    for (int type : new int[] {3012, 3024, 5001}) {
      Coil coil = new Coil(type, Affine.rigid(new Vec3(0.4, 0.1, 0), new Vec3(0.02, -0.04, 0.13)));
      assertThat(spheres.centre(coil.points(Affine.IDENTITY)).orElseThrow().distance(centre))
          .isLessThan(1e-5);
    }
  }

  @Test
  void theHullLiesThreeMillimetresOutsideABall() {
    ClosedSurface hull =
        ClosedSurface.around(ball(GeneratedAnatomy.icosphere(4)).white().vertices());
    assertThat(hull.points()).allMatch(point -> Math.abs(point.norm() - 0.053) < 1e-4);
    assertThat(hull.height(new Vec3(0, 0.06, 0))).isCloseTo(0.007, within(3e-4));
  }

  @Test
  void aSubdividedIcosahedronIsReducedToACoarserOne() {
    Surface coarse = GeneratedAnatomy.icosphere(3);
    Hemisphere reduced = balls(GeneratedAnatomy.icosphere(5), 1000).brain().left();
    assertThat(reduced.sphere().vertices()).isEqualTo(coarse.vertices());
    Graph found = reduced.white().graph();
    Graph expected = coarse.graph();
    for (int v = 0; v < coarse.size(); v++) {
      assertThat(found.neighbours(v)).isEqualTo(expected.neighbours(v));
    }
    assertThat(balls(coarse, 1000).brain().size()).isEqualTo(2 * 642);
  }

  @Test
  void anyOtherCortexIsReducedToAClosedMeshOfTheSizeAskedFor() {
    Surface nested = GeneratedAnatomy.icosphere(5);
    int[] order = new Seed(1).draws().permutation(nested.size());
    Vec3[] shuffled = new Vec3[order.length];
    Arrays.stream(order).forEach(v -> shuffled[order[v]] = nested.vertices().get(v));
    int[][] triangles =
        Arrays.stream(nested.triangles())
            .map(t -> Arrays.stream(t).map(v -> order[v]).toArray())
            .toArray(int[][]::new);
    Anatomy reduced = balls(new Surface(List.of(shuffled), triangles), 1000);
    Surface white = reduced.brain().left().white();
    assertThat(reduced.brain().size()).isEqualTo(1000);
    assertThat(white.triangles().length).isEqualTo(2 * 500 - 4);
    List<Vec3> normals = white.normals();
    int[] labels = reduced.brain().atlas(Brain.DESIKAN).orElseThrow().labels();
    for (int v = 0; v < white.size(); v++) {
      Vec3 outward = white.vertices().get(v).unit();
      assertThat(normals.get(v).dot(outward)).isGreaterThan(0.99);
      assertThat(reduced.normals().get(v).dot(outward)).isGreaterThan(0.9999);
      assertThat(labels[v]).isEqualTo(outward.z() > 0 ? 0 : 1);
    }
  }

  @Test
  void aSmoothMapKeepsItsValuesOnTheWayToTheTemplate() {
    Affine turn = Affine.rigid(new Vec3(0.4, 0.2, -0.7), Vec3.ZERO);
    Anatomy own = balls(GeneratedAnatomy.icosphere(4).moved(turn), 15_000);
    Anatomy template = balls(GeneratedAnatomy.icosphere(3), 15_000);
    double[] values =
        IntStream.range(0, own.brain().size())
            .mapToDouble(v -> own.brain().position(v).unit().x() + (v < 2562 ? 0 : 10))
            .toArray();
    List<SourceWeights> blends =
        new TemplateMap(new SourceInputs(template, own, null, null, List.of())).locations();
    assertThat(blends).hasSize(2 * 642);
    for (int v = 0; v < blends.size(); v++) {
      assertThat(blends.get(v).apply(values))
          .isCloseTo(template.brain().position(v).unit().x() + (v < 642 ? 0 : 10), within(0.025));
    }
    assertThat(new TemplateMap(new SourceInputs(own, own, null, null, List.of())).locations())
        .map(blend -> blend.apply(values))
        .containsExactlyElementsOf(Arrays.stream(values).boxed().toList());
  }

  @Test
  void theCerebellumGoesThroughBothTalairachTransforms() {
    float[] labels = new float[40 * 40 * 40];
    Arrays.fill(labels, 0, 40 * 40 * 6, 8);
    Affine voxels =
        new Affine(
            new Vec3(-0.002, 0, 0),
            new Vec3(0, 0.002, 0),
            new Vec3(0, 0, 0.002),
            new Vec3(0.04, -0.08, -0.05));
    Volume aseg = new Volume(40, 40, 40, labels, voxels);
    Affine shift = Affine.rigid(Vec3.ZERO, new Vec3(0, 0.008, 0.012));
    Anatomy template =
        TEMPLATE
            .withCerebellum(CerebellarGrid.of(aseg, Affine.IDENTITY))
            .withTalairach(Affine.IDENTITY);
    Anatomy own = TEMPLATE.withCerebellum(CerebellarGrid.of(aseg, shift)).withTalairach(shift);
    assertThat(template.brain().cerebellum()).hasSize(20 * 20 * 3);
    double[] heights = own.positions().stream().mapToDouble(Vec3::z).toArray();
    List<SourceWeights> blends =
        new TemplateMap(new SourceInputs(template, own, null, null, List.of())).locations();
    for (int v = template.brain().cortexSize(); v < template.brain().size(); v++) {
      assertThat(blends.get(v).apply(heights))
          .isCloseTo(template.brain().position(v).z() - 0.012, within(1e-9));
    }
  }

  @Test
  void smoothingSpreadsAPointToTheWidthAskedFor() {
    Brain brain = balls(GeneratedAnatomy.icosphere(5), 30_000).brain();
    int seed = 5000;
    double[] point = new double[brain.size()];
    point[seed] = 1;
    double[] spread = new Smoothing(brain, 0.01).apply(point);
    double variance =
        IntStream.range(0, brain.size())
            .mapToDouble(
                v -> spread[v] * Math.pow(brain.position(v).distance(brain.position(seed)), 2) / 2)
            .sum();
    assertThat(Vectors.sum(spread)).isCloseTo(1, within(1e-3));
    assertThat(2.3548 * Math.sqrt(variance)).isCloseTo(0.01, within(0.001));
  }
}
