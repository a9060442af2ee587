package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.anatomy.Volume;
import org.megmark.base.Caution;
import org.megmark.clean.Samples;
import org.megmark.format.edf.EdfWriter;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.freesurfer.Mgh;
import org.megmark.format.nifti.Nifti;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Annotation;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** What other programs leave in their files beside the samples. */
class MarksInFilesTest {
  @TempDir Path folder;

  private static EdfBytes edf() {
    return new EdfBytes(false)
        .signal("Fz", "uV", 50, i -> i % 7)
        .signal("Cz", "uV", 50, i -> i % 5);
  }

  @Test
  void fifAndEdfKeepTheChannelsOfAMark() {
    List<Annotation> marks =
        List.of(
            new Annotation(1, 2, "BAD_pop", List.of("T3", "O1")), new Annotation(4, 1, "BAD_all"));
    Recording recording =
        Samples.annotated(Samples.eeg(Samples.brain(1, 6)), marks.get(0), marks.get(1));
    FifWriter.write(folder.resolve("a.fif"), recording);
    EdfWriter.write(folder.resolve("a.edf"), recording);
    for (String name : List.of("a.fif", "a.edf")) {
      Recording read = Recordings.open(folder.resolve(name)).load();
      assertThat(read.header().annotations()).isEqualTo(marks);
      assertThat(read.goodSpans()).containsExactly(new Span(0, 400), new Span(500, 600));
    }
    assertThat(recording.pick(new int[] {8}).header().annotations().get(0).channels())
        .containsExactly("O1");
    assertThat(recording.pick(new int[] {0}).header().annotations()).containsExactly(marks.get(1));
  }

  @Test
  void listsOfMarksNeedNoZeroByteBetweenThem() throws IOException {
    Path file =
        edf()
            .annotations(
                "EDF+D", "+0.00||+0.00|REC START|$", "+1.00||+1.14|A|+1.5~0.25|B|$", "+2||+5|$")
            .write(folder.resolve("a.edf"), 3);
    assertThat(Recordings.open(file).header().annotations())
        .containsExactly(
            new Annotation(0, 0, "REC START"),
            new Annotation(1.14, 0, "A"),
            new Annotation(1.5, 0.25, "B"),
            new Annotation(2, 0, "+5"));
  }

  @Test
  void bytesAfterTheDeclaredRecordsAreLeftOut() throws IOException {
    for (int surplus : new int[] {1, 301, 900}) {
      Path file = edf().write(folder.resolve("a.edf"), 3);
      Files.write(file, new byte[surplus], StandardOpenOption.APPEND);
      RecordingSource source = Recordings.open(file);
      assertThat(source.samples()).isEqualTo(150);
      assertThat(source.notices()).anyMatch(text -> text.startsWith(surplus + " bytes after"));
    }
  }

  @Test
  void epochsThatEeglabHasMarkedAreBad() throws IOException {
    Matrix byEye = Mat5.newMatrix(1, 4);
    byEye.setDouble(1, 1);
    Matrix byRule = Mat5.newLogical(1, 4);
    byRule.setBoolean(3, true);
    Path file = folder.resolve("a.set");
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("nbchan", Mat5.newScalar(2))
            .addArray("pnts", Mat5.newScalar(10))
            .addArray("trials", Mat5.newScalar(4))
            .addArray("srate", Mat5.newScalar(10))
            .addArray("data", Mat5.newMatrix(new int[] {2, 10, 4}))
            .addArray("reject", Mat5.newStruct().set("rejmanual", byEye).set("rejkurt", byRule)),
        file.toFile());
    RecordingSource source = Recordings.open(file);
    assertThat(source.load().goodSpans()).containsExactly(new Span(0, 10), new Span(20, 30));
    assertThat(source.cautions()).extracting(Caution::code).contains("marked-epochs");
  }

  private static Volume volume() {
    Affine map =
        new Affine(new Vec3(2e-3, 0, 0), new Vec3(0, 2e-3, 0), new Vec3(0, 0, 2e-3), Vec3.ZERO);
    return new Volume(2, 2, 1, new float[] {1, 2, 3, 4}, map);
  }

  @Test
  void anMghFileMaySayWhatItsValuesAre() throws IOException {
    Path file = folder.resolve("a.mgh");
    Mgh.write(file, volume());
    Files.write(file, ByteBuffer.wrap(Files.readAllBytes(file)).putInt(0, 0x101).array());
    assertThat(Mgh.read(file).values()).containsExactly(1, 2, 3, 4);
  }

  /** The qform of an otherwise empty header is the identity, scaled by the voxels' size. */
  private List<String> doubts(int qformCode, int offset, float value) throws IOException {
    Path file = folder.resolve("a.nii");
    Nifti.write(file, volume());
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    Files.write(file, bytes.putShort(252, (short) qformCode).putFloat(offset, value).array());
    List<String> doubts = new ArrayList<>();
    Images.volume(file, caution -> doubts.add(caution.message()));
    return doubts;
  }

  @Test
  void anImageWhoseFormsDisagreeGetsACaution() throws IOException {
    int firstOfSform = 280;
    int shiftOfSform = 292;
    assertThat(doubts(2, firstOfSform, 2)).isEmpty();
    assertThat(doubts(1, firstOfSform, -2)).singleElement().asString().contains("mirror");
    assertThat(doubts(2, shiftOfSform, 30)).singleElement().asString().contains("places");
    assertThat(doubts(1, shiftOfSform, 30)).as("scanner and template space may differ").isEmpty();
  }
}
