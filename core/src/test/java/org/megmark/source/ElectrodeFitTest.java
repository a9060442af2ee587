package org.megmark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.InputException;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.HeadPoint;
import org.megmark.simulate.GeneratedAnatomy;
import org.megmark.source.bem.HeadLayers;
import org.megmark.source.coregistration.ElectrodeFit;
import org.megmark.source.coregistration.Landmarks;
import org.megmark.source.geometry.MeshPoint;
import org.megmark.source.geometry.Scale;
import org.megmark.study.extract.SourceFiles;
import org.megmark.testing.SharedData;

class ElectrodeFitTest {
  private static final Anatomy HEAD = GeneratedAnatomy.TEMPLATE;
  private static final HeadLayers LAYERS = HeadLayers.of(HEAD);
  private static final List<String> NAMES =
      List.of("Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" "));
  private static final List<Vec3> USUAL = fit(NAMES, e -> null, List.of()).places();

  private static ElectrodeFit fit(
      List<String> names, IntFunction<@Nullable Vec3> position, List<HeadPoint> points) {
    return ElectrodeFit.of(
        Indices.map(
            names.size(),
            e -> Channel.of(names.get(e), ChannelType.EEG).withPosition(position.apply(e))),
        points,
        GeneratedAnatomy.INPUTS,
        LAYERS.scalp());
  }

  private static double worstMm(List<Vec3> found, List<Vec3> expected) {
    return 1000
        * IntStream.range(0, found.size())
            .mapToDouble(e -> found.get(e).distance(expected.get(e)))
            .max()
            .orElseThrow();
  }

  @Test
  void aSphericalLayoutOfAnySizeAndNamesLandsWhereTheNamesDo() {
    List<String> numbered = Indices.map(NAMES.size(), e -> "E" + (e + 1));
    ElectrodeFit found =
        fit(numbered, e -> Electrodes.position(NAMES.get(e)).orElseThrow().times(0.9), List.of());
    assertThat(found.fit().method()).isEqualTo("layout");
    assertThat(worstMm(found.places(), USUAL)).isLessThan(0.01);
  }

  /** A cap that is turned on a smaller head: only the fiducials can tell. */
  @Test
  void digitisedElectrodesKeepTheirPlacesOnAScaledTemplate() {
    Affine turn = Affine.rigid(new Vec3(0.1, 0, 0.15), Vec3.ZERO);
    List<Vec3> truth =
        USUAL.stream().map(p -> MeshPoint.nearest(HEAD.scalp(), turn.apply(p)).place()).toList();
    Scale size = new Scale(0.9, 0.95, 0.92);
    Landmarks own = Landmarks.of(size.points(HEAD.landmarks().toList()));
    Affine toHead = own.headFrame().inverse();
    List<HeadPoint> fiducials =
        Indices.map(
            3,
            k -> new HeadPoint(HeadPoint.Kind.LANDMARK, k + 1, own.moved(toHead).toList().get(k)));
    ElectrodeFit found = fit(NAMES, e -> toHead.apply(size.point(truth.get(e))), fiducials);
    assertThat(found.fit().method()).isEqualTo("icp");
    assertThat(worstMm(found.places(), truth)).isLessThan(2);
    assertThat(worstMm(USUAL, truth)).isGreaterThan(10);
  }

  @Test
  void withoutFiducialsTheNamesOrTheHeadFramePlaceTheCap() {
    Affine anywhere = Affine.rigid(new Vec3(0.3, 0.1, 1), new Vec3(0.01, 0.02, -0.03));
    assertThat(
            worstMm(
                fit(NAMES, e -> anywhere.apply(USUAL.get(e).times(0.93)), List.of()).places(),
                USUAL))
        .isLessThan(2);
    Affine toHead = HEAD.landmarks().headFrame().inverse();
    List<String> numbered = Indices.map(NAMES.size(), e -> "E" + (e + 1));
    assertThat(
            worstMm(
                fit(numbered, e -> toHead.apply(USUAL.get(e)).times(0.93), List.of()).places(),
                USUAL))
        .isLessThan(3);
  }

  @Test
  void anElectrodeOffTheScalpOrWithoutAPlaceIsRefusedByName() {
    assertThatThrownBy(
            () ->
                fit(NAMES, e -> USUAL.get(e).times(NAMES.get(e).equals("P3") ? 1.5 : 1), List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "1 electrode lies over 20 mm from the scalp of generated", "P3 (4");
    assertThatThrownBy(() -> fit(List.of("Cz", "Pz", "X7"), e -> null, List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("no position (X7)", "montage");
  }

  /** MNE-Python's standard_1005, which was laid out on another MRI in the same space, in mm. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theLayoutOnFsaverageIsNearAPublishedOne(boolean withBem) {
    Anatomy whole =
        SourceFiles.template(SourceOptions.DEFAULTS, null, SharedData.path("anatomy/fsaverage5"));
    Anatomy anatomy = withBem ? whole : whole.withHead(null, null);
    double[] mm = {
      -29, 84, -7, -70, 42, -11, 0, 59, 66, -65, -12, 64, 0, -9, 100, 85, -15, -9, 56, -79, 57, -72,
      -73, -2, -29, -112, 9
    };
    ElectrodeFit found =
        ElectrodeFit.of(
            Stream.of("Fp1 F7 Fz C3 Cz T8 P4 P7 O1".split(" "))
                .map(name -> Channel.of(name, ChannelType.EEG))
                .toList(),
            List.of(),
            new SourceInputs(anatomy, null, null, null, List.of()),
            HeadLayers.of(anatomy).scalp());
    assertThat(worstMm(found.places(), Indices.map(9, e -> Vec3.of(mm, 3 * e).times(1e-3))))
        .isLessThan(15);
  }
}
