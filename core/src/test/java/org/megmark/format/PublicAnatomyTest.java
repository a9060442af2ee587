package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.anatomy.Hemisphere;
import org.megmark.anatomy.Volume;
import org.megmark.format.freesurfer.SubjectFolder;
import org.megmark.format.gifti.Gifti;
import org.megmark.format.nifti.Nifti;
import org.megmark.numeric.Vec3;
import org.megmark.testing.SharedData;

/** Values from nibabel 5.0.0 on public files, and header fields that those files do not use. */
class PublicAnatomyTest {
  @TempDir Path folder;

  @Test
  void fsaverage5EqualsNibabel() {
    Hemisphere left = SubjectFolder.hemisphere(SharedData.path("anatomy/fsaverage5"), "lh");
    assertNear(left.white().vertices().get(5000), -35.90583038, -7.20722675, -5.35085392);
    assertThat(left.white().triangles()[777]).containsExactly(468, 4508, 4506);
    assertThat(left.sulc()[5000]).isCloseTo(0.49443415, within(1e-7));
    assertThat(left.atlases().values())
        .extracting(atlas -> atlas.names().get(atlas.labels()[5000]))
        .containsExactly("7Networks_4", "insula");

    assertThat(Images.overlay(SharedData.path("anatomy/gifti/thick_left.gii.gz"))[5000])
        .isCloseTo(4.0497656, within(1e-6));
  }

  @Test
  void voxelsAndSurfacesReachScannerRasAsInNibabel() {
    Volume aseg = Images.volume(SharedData.path("anatomy/sample/mri/aseg.mgz"));
    assertThat(
            IntStream.range(0, aseg.values().length)
                .mapToDouble(i -> aseg.values()[i] * (i % 7))
                .sum())
        .isEqualTo(3426654);
    assertNear(aseg.voxelToScanner().apply(new Vec3(1, 2, 3)), 120.7264, -110.9609, 95.712);
    assertNear(
        SubjectFolder.surfaceToScanner(SharedData.path("anatomy/sample")).orElseThrow().shift(),
        -5.2736206,
        9.0390854,
        -27.287964);
  }

  @Test
  void aBigEndianPairWithScaledIntegersAndAQuaternion() throws IOException {
    ByteBuffer header =
        ByteBuffer.allocate(348)
            .putInt(348)
            .putShort(70, (short) 4)
            .putShort(252, (short) 1)
            .put(344, "ni1".getBytes(StandardCharsets.US_ASCII));
    header.position(40).asShortBuffer().put(new short[] {3, 2, 1, 1});
    header.position(76).asFloatBuffer().put(new float[] {-1, 1, 2, 3});
    header.position(112).asFloatBuffer().put(new float[] {0.5f, 10});
    // A quarter turn about z takes (1, 2, -3) to (-2, 1, -3).
    header
        .position(256)
        .asFloatBuffer()
        .put(new float[] {0, 0, (float) Math.sqrt(0.5), 100, 200, 300});
    Files.write(folder.resolve("v.hdr"), header.array());
    Path voxels = Files.write(folder.resolve("v.img"), new byte[] {0, 4, -1, -2});
    assertThat(Nifti.read(voxels).values()).containsExactly(12, 9);
    assertNear(Nifti.read(voxels).voxelToScanner().apply(new Vec3(1, 1, 1)), 98, 201, 297);
    Files.write(folder.resolve("v.hdr"), header.putShort(252, (short) 0).array());
    assertThatThrownBy(() -> Nifti.read(voxels))
        .hasMessageContaining("left cannot be told from right");
  }

  @Test
  void giftiAsTextBesideItsSurface() throws IOException {
    String array =
        "<DataArray Intent='NIFTI_INTENT_%s' Dimensionality='1' Dim0='3' Encoding='ASCII'>"
            + "<Data>%s</Data></DataArray>";
    String arrays = array.formatted("POINTSET", "1 2 3") + array.formatted("SHAPE", "4.5\nNaN 6");
    Path file = Files.writeString(folder.resolve("s.gii"), "<GIFTI>" + arrays + "</GIFTI>");
    assertThat(Gifti.readValues(file)).isEqualTo(new double[] {4.5, Double.NaN, 6});
  }

  private static void assertNear(Vec3 metres, double... millimetres) {
    assertThat(metres.times(1e3).toArray()).containsExactly(millimetres, within(1e-4));
  }
}
