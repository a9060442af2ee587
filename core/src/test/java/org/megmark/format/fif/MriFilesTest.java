package org.megmark.format.fif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.anatomy.Surface;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.simulate.GeneratedAnatomy;
import org.megmark.testing.SharedData;

/** The values from real files are those that MNE-Python 1.3 reads. */
class MriFilesTest {
  @TempDir Path folder;

  @Test
  void readsTheFilesOfFsaverage() {
    Path bem = SharedData.path("anatomy/fsaverage5/bem");
    Surface scalp = BemSurfaces.readScalp(bem.resolve("fsaverage-head.fif")).orElseThrow();
    assertThat(scalp.size()).isEqualTo(2033);
    assertThat(scalp.vertices().get(0).distance(new Vec3(-0.08270434, -0.01890772, 0.0182912)))
        .isLessThan(1e-8);
    assertThat(scalp.triangles()[0]).containsExactly(5, 2, 0);
    assertThat(BemSurfaces.readInnerSkull(bem.resolve("fsaverage-head.fif"))).isEmpty();
    assertThat(
            BemSurfaces.readInnerSkull(bem.resolve("fsaverage-inner_skull-bem.fif"))
                .orElseThrow()
                .size())
        .isEqualTo(10242);
    assertThat(
            Fiducials.read(bem.resolve("fsaverage-fiducials.fif"))
                .get(1)
                .distance(new Vec3(0.0015, 0.0851, -0.0348)))
        .isLessThan(1e-4);
    Affine map =
        Transforms.readHeadToMri(SharedData.path("anatomy/sample/sample_audvis_trunc-trans.fif"));
    assertThat(map.ez().distance(new Vec3(0.0348942, -0.58300853, 0.81171638))).isLessThan(1e-7);
    assertThat(map.shift().distance(new Vec3(0.00206991, 0.01130214, -0.02755522)))
        .isLessThan(1e-7);
  }

  @Test
  void whatIsWrittenComesBack() {
    Path file = folder.resolve("a.fif");
    Surface ball = GeneratedAnatomy.icosphere(1);
    BemSurfaces.writeScalp(file, ball);
    Surface read = BemSurfaces.readScalp(file).orElseThrow();
    assertThat(read.triangles()).isDeepEqualTo(ball.triangles());
    assertThat(read.vertices().get(41).distance(ball.vertices().get(41))).isLessThan(1e-7);
    List<Vec3> landmarks = List.of(new Vec3(-0.5, 0, 0), new Vec3(0, 0.25, 0), new Vec3(0.5, 0, 0));
    Fiducials.write(file, landmarks);
    assertThat(Fiducials.read(file)).isEqualTo(landmarks);
  }

  @Test
  void aTransformIsReadByItsFramesAndMustBeRigid() {
    Path file = folder.resolve("a-trans.fif");
    Affine map = Affine.rigid(new Vec3(0.1, 0.2, 0.3), new Vec3(0.01, 0.02, -0.03));
    MriFiles.write(
        file,
        out -> out.transform(new FifTransform(FifTransform.MRI, FifTransform.HEAD, map.inverse())));
    assertThat(
            Transforms.readHeadToMri(file)
                .apply(new Vec3(1, 1, 1))
                .distance(map.apply(new Vec3(1, 1, 1))))
        .isLessThan(1e-6);

    MriFiles.write(
        file, out -> out.transform(new FifTransform(FifTransform.DEVICE, FifTransform.HEAD, map)));
    assertThatThrownBy(() -> Transforms.readHeadToMri(file))
        .hasMessageContaining("holds no transform between the head and");
    TransformFiles.writeHeadToMri(
        file, new Affine(map.ex().times(-1), map.ey(), map.ez(), map.shift()));
    assertThatThrownBy(() -> Transforms.readHeadToMri(file)).hasMessageContaining("mirrors");
    assertThatThrownBy(
            () -> Fiducials.read(SharedData.path("formats/fif/sample_audvis_trunc_raw_sss.fif")))
        .hasMessageContaining("not in FreeSurfer's surface RAS");
  }
}
