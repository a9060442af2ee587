package org.megmark.source.bem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.anatomy.Surface;
import org.megmark.base.InputException;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Spans;
import org.megmark.simulate.GeneratedAnatomy;
import org.megmark.source.Anatomy;
import org.megmark.source.geometry.RadialSurface;
import org.megmark.source.geometry.Scale;

class HeadLayersTest {
  private static final Anatomy HEAD = GeneratedAnatomy.TEMPLATE;

  /** The generated scalp's shape at a share of its size. */
  private static Surface shell(double share) {
    return RadialSurface.mesh(
        Vec3.ZERO, 2, ray -> share / new Scale(0.078, 0.095, 0.088).undo(ray).norm());
  }

  /** By the solid angle, which knows nothing of the rays that made the surfaces. */
  private static void assertInside(List<Vec3> points, Surface surface) {
    SolidAngles angles = new SolidAngles(surface);
    for (Vec3 point : Spans.spread(points, 300)) {
      assertThat(Vectors.sum(angles.from(point))).isCloseTo(1, within(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void madeSurfacesAreNestedRoundTheBrainAndNamed(boolean withScalp) {
    HeadLayers layers = HeadLayers.of(withScalp ? HEAD : HEAD.withHead(null, null));
    assertThat(layers.made())
        .containsExactlyElementsOf(
            List.of("inner skull", "outer skull", "scalp").subList(0, withScalp ? 2 : 3));
    assertInside(HEAD.positions(), layers.surfaces().get(0));
    assertInside(layers.surfaces().get(0).vertices(), layers.surfaces().get(1));
    assertInside(layers.surfaces().get(1).vertices(), layers.surfaces().get(2));
  }

  @Test
  void givenSurfacesAreTakenAsTheyAreWhicheverWayTheyWind() {
    Surface skull = shell(1.05);
    Surface inverted =
        new Surface(
            skull.vertices(),
            Arrays.stream(skull.triangles())
                .map(t -> new int[] {t[0], t[2], t[1]})
                .toArray(int[][]::new));
    HeadLayers layers =
        HeadLayers.of(HEAD.withHead(null, shell(1)).withOuterLayers(inverted, shell(1.1)));
    assertThat(layers.made()).isEmpty();
    assertThat(layers.surfaces().get(1).vertices()).isEqualTo(skull.vertices());
    assertThat(layers.surfaces().get(1).triangles()).isDeepEqualTo(skull.triangles());
  }

  @Test
  void aSurfaceWithAHoleIsClosed() {
    Surface whole = shell(1.1);
    Surface open =
        new Surface(
            whole.vertices(), Arrays.copyOf(whole.triangles(), whole.triangles().length - 2));
    HeadLayers layers =
        HeadLayers.of(HEAD.withHead(null, shell(1)).withOuterLayers(shell(1.05), open));
    assertInside(shell(1.05).vertices(), layers.scalp());
  }

  @Test
  void surfacesThatCrossAreRefusedByName() {
    Surface raised = shell(1.05).moved(Affine.rigid(Vec3.ZERO, new Vec3(0, 0, 0.008)));
    assertThatThrownBy(
            () ->
                HeadLayers.of(HEAD.withHead(null, shell(0.9)).withOuterLayers(raised, shell(1.1))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "anatomy generated", "the outer skull and the scalp cross", "3.6 mm");
    assertThatThrownBy(
            () ->
                HeadLayers.of(
                    HEAD.withHead(
                        shell(1.1), raised.moved(Affine.rigid(Vec3.ZERO, new Vec3(0, 0, 0.002))))))
        .hasMessageContaining("the inner skull and the scalp cross");
  }

  @Test
  void onlySourcesAtTheSkullAreMovedInwards() {
    Surface skull = RadialSurface.mesh(Vec3.ZERO, 4, ray -> 0.08);
    List<Vec3> sources = List.of(new Vec3(0, 0.0745, 0), new Vec3(0.081, 0, 0));
    InnerSources inner = InnerSources.of(sources, skull, "ball");
    assertThat(inner.moved()).isEqualTo(1);
    assertThat(inner.places().get(0)).isEqualTo(sources.get(0));
    assertThat(inner.places().get(1).x()).isCloseTo(0.076, within(3e-4));
  }
}
