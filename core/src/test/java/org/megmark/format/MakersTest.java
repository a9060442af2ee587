package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.megmark.format.support.Siblings.nameOf;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.format.bids.BidsDataset;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.Siblings;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The readers of KIT, 4D, Nihon Kohden, EGI, FieldTrip and FIF epochs, on files with known content.
 */
class MakersTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"3, 16, 4", "4, 16, 4.096", "4, 32, 4.096"})
  void kitCountsBecomeTeslaAndVolts(int revision, int bits, double rangeV) throws IOException {
    Recording read = Recordings.open(MegFiles.kit(folder, revision, bits)).load();
    assertThat(read.channels())
        .extracting(Channel::name, Channel::type)
        .containsExactly(
            tuple("MEG 001", ChannelType.MAG),
            tuple("MEG 002", ChannelType.REF),
            tuple("TRIGGER 001", ChannelType.STIM),
            tuple("Cz", ChannelType.EEG));
    holds(read, 0, 0, rangeV / 4096 / 10 * 1e-9);
    holds(read, 2, 2, rangeV / 4096);
    holds(read, 3, 3, 4e-6);
  }

  @Test
  void kitMarkersPlaceTheHead() throws IOException {
    Path file = MegFiles.kit(folder, 4, 16);
    Files.copy(folder.resolve("a_mrk.sqd"), folder.resolve("ab.mrk"));
    Header header = Recordings.open(file).header();
    assertThat(inHead(header, 0).distance(new Vec3(0, 0.02, 0.14))).isLessThan(1e-9);
    assertThat(header.headPoints().get(7).position().distance(new Vec3(0, 0.02, 0.12)))
        .isLessThan(1e-9);
    assertThat(Recordings.files(file))
        .extracting(Siblings::nameOf)
        .containsExactly("a.con", "a_mrk.sqd", "a.elp", "a_hsp.txt");
    assertThatThrownBy(() -> Recordings.open(folder.resolve("a_mrk.sqd")))
        .hasMessageContaining("marker coils");
    Files.delete(folder.resolve("a_mrk.sqd"));
    assertThat(Recordings.open(file).header().meg().deviceToHead()).isNull();
    assertThat(Recordings.open(file).cautions())
        .extracting(Caution::code)
        .contains("missing-positions");
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT16", "INT32", "FLOAT32", "FLOAT64"})
  void fourDIsCalibratedByItsConfig(NumberType type) throws IOException {
    MegFiles.fourD(folder, type);
    Recording read = Recordings.open(folder).load();
    assertThat(read.header().names()).containsExactly("A1", "A2", "TRIGGER", "MxA");
    holds(read, 0, 2, 2e-15);
    holds(read, 3, 3, 2e-15);
    assertThat(inHead(read.header(), 0).distance(new Vec3(0, 0.02, 0.12))).isLessThan(1e-9);
    assertThat(Spans.segments(RecordingSource.of(read)))
        .containsExactly(new Span(0, 3), new Span(3, 6));
    assertThat(Recordings.files(folder))
        .extracting(Siblings::nameOf)
        .containsExactly("c,rfDC", "config", "hs_file");
  }

  @Test
  void nihonKohdenHasItsNamesMarksAndJoin() throws IOException {
    Path file = EegFiles.nihon(folder);
    Recording read = Recordings.open(file).load();
    assertThat(read.channels())
        .extracting(Channel::name, Channel::type)
        .containsExactly(
            tuple("Fp2", ChannelType.EEG),
            tuple("EKG", ChannelType.ECG),
            tuple("DC03", ChannelType.MISC));
    holds(read, 1, 1, 3200e-6 / 32768);
    holds(read, 2, 2, 12.0029 / 32768);
    assertThat(read.header().annotations())
        .extracting(Annotation::onsetS, Annotation::text)
        .containsExactly(
            tuple(1.0, Annotation.GAP),
            tuple(1.1, "Eyes closed"),
            tuple(1.2, "Mrs *** moves"),
            tuple(1.3, "born ***"),
            tuple(1.4, "\u9589\u773c"));
    assertThat(read.header().acquisition().date()).isEqualTo("2020-01-02T13:04:05Z");
    assertThat(Recordings.files(file)).hasSize(4);
  }

  @Test
  void theSamplesOfBrainVisionAreNoRecording() throws IOException {
    Fixtures.brainVision(folder, StandardCharsets.UTF_8);
    assertThat(Recordings.isRecording(folder.resolve("a.eeg"))).isFalse();
    assertThatThrownBy(() -> Recordings.open(folder.resolve("a.eeg")))
        .hasMessageContaining(".vhdr");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7})
  void egiSimpleBinaryOfEveryVersion(int version) throws IOException {
    RecordingSource source = Recordings.open(EegFiles.egi(folder, version));
    holds(source.load(), 1, 1, 1e-6);
    assertThat(source.header().annotations()).contains(new Annotation(0.04, 0, "eyec"));
    assertThat(Spans.segments(source)).hasSize(1 + version % 2);
  }

  @Test
  void anMffPauseKeepsItsLength() throws IOException {
    RecordingSource source = Recordings.open(EegFiles.mff(folder));
    assertThat(Vectors.scale(source.load().signal().copy(1), 0.5e6))
        .containsExactly(new double[] {100, 101, 102, 0, 0, 0, 0, 103, 104, 105}, within(1e-9));
    assertThat(Spans.segments(source)).containsExactly(new Span(0, 3), new Span(7, 10));
    assertThat(source.header().annotations().get(1).onsetS()).isCloseTo(0.08, within(1e-9));
    assertThat(source.header().names()).containsExactly("E1", "VREF");
    assertThat(source.header().channels().get(0).position().distance(new Vec3(0, 0.05, 0.09)))
        .isLessThan(1e-9);
  }

  @Test
  void xmlPullsInNoOtherFile() throws IOException {
    Path set = EegFiles.mff(folder);
    Path other = Files.writeString(folder.resolve("other.txt"), "elsewhere");
    Path events = set.resolve("Events_User.xml");
    Files.writeString(
        events,
        Files.readString(events)
            .replace("<a>", "<!DOCTYPE a [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><a>")
            .replace("eyec", "&e;"));
    assertThatThrownBy(() -> Recordings.open(set))
        .hasMessageContaining("document type")
        .hasMessageNotContaining("elsewhere");
  }

  @Test
  void fieldTripTrialsAreEpochs() throws IOException {
    RecordingSource source = Recordings.open(EegFiles.fieldTrip(folder));
    holds(source.load(), 1, 1, 1e-6);
    assertThat(source.header().channels())
        .extracting(Channel::type)
        .containsExactly(ChannelType.EEG, ChannelType.EOG);
    assertThat(source.header().annotations())
        .containsExactly(
            new Annotation(0, 0.04, "7"),
            new Annotation(0.04, 0, Annotation.GAP),
            new Annotation(0.04, 0.08, "8"));
  }

  @Test
  void fifEpochsKeepTheirConditionsAndMarks() throws IOException {
    RecordingSource source = Recordings.open(MegFiles.fifEpochs(folder));
    holds(source.load(), 1, 1, 1e-6);
    assertThat(source.header().annotations())
        .extracting(Annotation::text)
        .containsExactly("open", Annotation.GAP, "closed", "BAD_move");
    assertThat(Spans.good(source)).containsExactly(new Span(0, 3), new Span(3, 4));
  }

  @Test
  void noNameOrBirthDateIsRead() throws IOException {
    for (Path path : all()) {
      RecordingSource source = Recordings.open(path);
      assertThat(source.header() + " " + source.cautions())
          .doesNotContainIgnoringCase("Winterfeld", "Margareth")
          .doesNotContain("1941");
    }
  }

  @Test
  void aCutFileIsRefused() throws IOException {
    for (Path path : all()) {
      Path samples = Files.isDirectory(path) ? path.resolve("signal1.bin") : path;
      try (RandomAccessFile file = new RandomAccessFile(samples.toFile(), "rw")) {
        file.setLength(file.length() - 20);
      }
      assertThatThrownBy(() -> Recordings.open(path))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(samples.toString(), "truncated");
    }
  }

  @Test
  void anInflatedLengthIsRefused() throws IOException {
    List<Path> files = all();
    int[] lengthsAt = {MegFiles.KIT_LENGTH_AT, 48 + 96, EegFiles.NIHON_DURATION_AT, 30, 8};
    for (int k = 0; k < lengthsAt.length; k++) {
      Path path = files.get(k);
      Path samples = Files.isDirectory(path) ? path.resolve("signal1.bin") : path;
      Files.write(
          samples,
          ByteBuffer.wrap(Files.readAllBytes(samples)).putInt(lengthsAt[k], 0x20000020).array());
      assertThatThrownBy(() -> Recordings.open(path))
          .isInstanceOf(InputException.class)
          .hasMessageFindingMatch("should hold|the file holds");
    }
  }

  /** Reading a damaged size must not allocate it. */
  @Test
  void aSpoiledHdf5SizeTakesNoMemory() throws IOException {
    Path file = ValidFiles.eeglabAsHdf5(folder);
    byte[] valid = Files.readAllBytes(file);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    String text = new String(valid, StandardCharsets.ISO_8859_1);
    Recordings.open(file);
    // An object header has its version and flags, then its size: here four bytes of 512 MB.
    Files.write(
        file,
        ByteBuffer.wrap(valid)
            .put(text.indexOf("OHDR") + 5, new byte[] {2, 0, 0, 0, 0x20})
            .array());
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThatThrownBy(() -> Recordings.open(file))
        .hasMessageContaining("HDF5 structure cannot be read");
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(50_000_000);
  }

  @Test
  void bidsFindsEachMaker() throws IOException {
    Path kit = Files.createDirectories(folder.resolve("sub-1/meg"));
    Files.move(MegFiles.kit(kit, 4, 16), kit.resolve("sub-1_task-rest_meg.con"));
    Files.move(kit.resolve("a_mrk.sqd"), kit.resolve("sub-1_task-rest_acq-pre_markers.sqd"));
    Files.move(kit.resolve("a.elp"), kit.resolve("sub-1_acq-ELP_headshape.pos"));
    MegFiles.fourD(
        Files.createDirectories(folder.resolve("sub-2/meg/sub-2_task-rest_meg")), NumberType.INT16);
    Files.writeString(
        folder.resolve("sub-2/meg/sub-2_task-rest_channels.tsv"),
        "name\tstatus\nMEG 001\tgood\nMEG 002\tbad\nSTI 014\tgood\nRFM 001\tgood\n");
    List<Path> eeg =
        List.of(
            EegFiles.nihon(folder),
            EegFiles.mff(folder),
            EegFiles.egi(folder, 4),
            EegFiles.fieldTrip(folder),
            Files.writeString(folder.resolve("a.txt"), "1 2\n3 4\n5 6\n"));
    Files.writeString(folder.resolve("task-rest_eeg.json"), "{\"SamplingFrequency\": 128}");
    for (int k = 3; k < 8; k++) {
      Files.move(
          eeg.get(k - 3),
          Files.createDirectories(folder.resolve("sub-" + k + "/eeg"))
              .resolve("sub-" + k + "_task-rest_eeg" + nameOf(eeg.get(k - 3)).substring(1)));
    }
    List<RecordingSource> found =
        BidsDataset.scan(folder).select("rest", null, null).stream()
            .map(RecordingFiles::open)
            .toList();
    assertThat(found)
        .extracting(RecordingSource::format)
        .containsExactly("kit", "4d", "nihon-kohden", "mff", "egi", "fieldtrip", "matrix");
    assertThat(found.get(0).header().meg().deviceToHead()).isNotNull();
    assertThat(found.get(1).header().where(Channel::bad)).containsExactly(1);
    assertThat(found.get(6).header().rateHz()).isEqualTo(128);
  }

  private List<Path> all() throws IOException {
    return List.of(
        MegFiles.kit(folder, 4, 16),
        MegFiles.fourD(folder, NumberType.INT16),
        EegFiles.nihon(folder),
        EegFiles.egi(folder, 4),
        EegFiles.mff(folder),
        EegFiles.fieldTrip(folder),
        MegFiles.fifEpochs(folder));
  }

  private static Vec3 inHead(Header header, int channel) {
    return header
        .meg()
        .deviceToHead()
        .apply(header.channels().get(channel).coil().placement().shift());
  }

  private static void holds(Recording read, int channel, int stored, double unit) {
    assertThat(Vectors.scale(read.signal().copy(channel), 1 / unit))
        .containsExactly(Vectors.of(read.samples(), t -> Fixtures.value(stored, t)), within(1e-3));
  }
}
