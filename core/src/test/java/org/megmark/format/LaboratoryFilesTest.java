package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.anatomy.Volume;
import org.megmark.base.Text;
import org.megmark.format.bids.PathPattern;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.fif.FifBlock;
import org.megmark.format.fif.FifTag;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.nifti.Nifti;
import org.megmark.format.npy.Npy;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Labels;
import org.megmark.format.table.Tables;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Affine;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vec3;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.MaxwellHistory;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.recording.Unit;
import org.megmark.study.files.Participants;
import org.megmark.table.Table;
import org.megmark.testing.SharedData;

/** Habits of recorders, exporters and spreadsheets that a clean sample never shows. */
class LaboratoryFilesTest {
  private static final int HISTORY_RECORD = 901;

  @TempDir Path folder;

  private Path write(String name, String text) {
    TextFiles.write(folder.resolve(name), text);
    return folder.resolve(name);
  }

  @Test
  void marksExportedAsBrainVisionCommentsStillCount() throws IOException {
    Files.write(folder.resolve("a.eeg"), new byte[2 * 100]);
    write(
        "a.vmrk",
        "[Marker Infos]\n"
            + "Mk1=Comment,BAD_muscle,11,10,0\n"
            + "Mk2=Comment,EDGE boundary,41,0,0\n"
            + "Mk3=boundary,,61,5,0\n"
            + "Mk4=Stimulus,bad,81,5,0\n"
            + "Mk5=Comment,eyes closed,91,5,0\n"
            + "Mk6=,,95,1,0\n"
            + "Mk7=DC Correction,,98,1,0\n");
    Path header =
        write(
            "a.vhdr",
            "[Common Infos]\nDataFile=a.eeg\nMarkerFile=a.vmrk\nDataFormat=BINARY\n"
                + "DataOrientation=MULTIPLEXED\nNumberOfChannels=1\nSamplingInterval=10000\n"
                + "[Binary Infos]\nBinaryFormat=INT_16\n[Channel Infos]\nCh1=Cz,,0.1,µV\n");
    Recording recording = Recordings.open(header).load();
    assertThat(recording.header().annotations().get(0).text()).isEqualTo("Comment/BAD_muscle");
    assertThat(recording.goodSpans())
        .containsExactly(
            new Span(0, 10),
            new Span(20, 40),
            new Span(40, 60),
            new Span(60, 97),
            new Span(97, 100));
  }

  @Test
  void theEyeLeadsOfSleepMontagesAreNotEeg() {
    assertThat(
            Stream.of("E1-M2", "E2:M1", "E1", "E12", "C3-M2").map(label -> Labels.type(label, "V")))
        .containsExactly(
            ChannelType.EOG, ChannelType.EOG, ChannelType.EEG, ChannelType.EEG, ChannelType.EEG);
  }

  @Test
  void aPatternFitsAnyCaseOfTheExtensionAndOfNothingElse() {
    Stream.of("a/rest_EC.edf", "b/rest_EC.EDF", "b/._rest_EC.edf", "c/rec_EO.edf")
        .forEach(name -> write(name, ""));
    for (String pattern : List.of("{participant}/rest_EC.edf", "{participant}/*EC*.edf")) {
      assertThat(PathPattern.find(folder, pattern))
          .extracting(PathPattern.Match::participant)
          .containsExactly("a", "b");
    }
  }

  @Test
  void spreadsheetsInOtherLanguagesKeepTheirMeaning() {
    Table table =
        Tables.read(
                write(
                    "t.csv",
                    "id;A\u0302ge;sex\n1;７１;F\n2;#NV;?\n3;６８．５;M\n4;70;#N/D\nMittelwert;70;\n"),
                "id")
            .table();
    assertThat(table.column("âge").numbers()).containsExactly(71, Double.NaN, 68.5, 70);
    assertThat(table.column("sex").levels()).containsExactly("F", "M");
  }

  @Test
  void theStudysWordsShowTheCodePage() throws IOException {
    for (List<String> region :
        List.of(
            List.of("windows-1252", "Malade", "Témoin"),
            List.of("windows-1250", "Paměť", "Zdravý"),
            List.of("windows-1251", "Болезнь", "Норма"),
            List.of("windows-31j", "軽度認知障害", "健常高齢者"))) {
      String text =
          Text.format("id;g\n1;%1$s\n2;%1$s\n3;%2$s\n4;%2$s\n", region.get(1), region.get(2));
      Path file =
          Files.write(folder.resolve("t.csv"), text.getBytes(Charset.forName(region.get(0))));
      Participants read =
          Participants.read(
              file, new Participants.Selection("g", region.get(1), region.get(2), null));
      assertThat(read.people().classes().isCase()).containsExactly(true, true, false, false);
      assertThat(read.cautions().get(0).text()).containsIgnoringCase(region.get(0));
    }
  }

  @Test
  void aRecordingIsWrittenWithItsWholeHistoryAndANewFilterOnTop() {
    Path vendor = SharedData.path("maxfilter/test_move_anon_erm_fineCal_raw_sss.fif");
    Recording recording = Recordings.open(vendor).load();
    Path copy = folder.resolve("copy.fif");
    FifWriter.write(copy, recording);
    assertThat(history(copy)).isNotEmpty().isEqualTo(history(vendor));

    MaxwellHistory newer =
        new MaxwellHistory(
            "newer", 6, 2, Vec3.ZERO, false, new boolean[0], 0, 0, false, false, false);
    Header header = recording.header();
    FifWriter.write(
        copy, new Recording(header.withMeg(header.meg().withMaxwell(newer)), recording.signal()));
    assertThat(history(copy).subList(1, history(copy).size())).isEqualTo(history(vendor));
    assertThat(Recordings.open(copy).header().meg().maxwell())
        .extracting(MaxwellHistory::creator, MaxwellHistory::rank)
        .containsExactly("newer", 48);
  }

  private static List<List<ByteBuffer>> history(Path file) {
    return FifBlock.read(file).find(HISTORY_RECORD).stream()
        .map(record -> content(record).toList())
        .toList();
  }

  private static Stream<ByteBuffer> content(FifBlock block) {
    return Stream.concat(
        block.tags().stream().map(FifTag::bytes),
        block.children().stream().flatMap(LaboratoryFilesTest::content));
  }

  @Test
  void aChannelWithoutARangeIsBadAndIsScaledOnce() throws IOException {
    Path file =
        new EdfBytes(false)
            .signal("Cz", "uV", 10, i -> 30000)
            .physicalLimit("0")
            .write(folder.resolve("sub-1_eeg.edf"), 1);
    write("sub-1_channels.tsv", "name\ttype\tunits\nCz\tEEG\tuV\n");
    Recording recording = RecordingFiles.of(file).open().load();
    assertThat(recording.signal().copy(0)[0]).isCloseTo(1e-6, within(1e-15));
    assertThat(recording.channels().get(0).bad()).isTrue();
  }

  @Test
  void labelsAndUnitsOfOtherRecorders() {
    assertThat(Stream.of("IEOG", "BIP12", "EEG Fp1-G2").map(label -> Labels.type(label, "V")))
        .containsExactly(ChannelType.EOG, ChannelType.MISC, ChannelType.EEG);
    assertThat(Stream.of("EEG Fp1-G2", "FP1-AA").map(ChannelNames::canonical)).containsOnly("FP1");
    for (String codePage : List.of("GBK", "IBM437", "windows-31j")) {
      byte[] stored =
          (codePage.equals("IBM437") ? "\u00b5V" : "\u03bcV").getBytes(Charset.forName(codePage));
      assertThat(Unit.parse(HeaderText.decode(stored, 0, stored.length)))
          .isEqualTo(new Unit("V", 1e-6));
    }
  }

  @Test
  void anOverlayIsNeverReadAcrossItsColumns() {
    Path file = folder.resolve("map.npy");
    double[] values = {1, 2, 3, 4, 5, 6};
    for (int[] shape : new int[][] {{6, 1}, {2, 3}}) {
      Npy.write(file, NdArray.wrap(values, shape));
      assertThat(Images.overlay(file)).isEqualTo(values);
    }
    Npy.write(file, NdArray.wrap(values, 3, 2));
    assertThatThrownBy(() -> Images.overlay(file)).hasMessageContainingAll("map.npy", "[3, 2]");
  }

  @Test
  void freeSurfersLongNiftiOverlayHasItsLengthInAnotherField() throws IOException {
    Path file = folder.resolve("lh.suvr.nii");
    Nifti.write(file, new Volume(3, 1, 1, new float[] {1, 2, 3}, Affine.IDENTITY));
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    Files.write(file, bytes.putShort(42, (short) -1).putInt(144, 3).array());
    assertThat(Images.overlay(file)).containsExactly(1, 2, 3);
  }

  @Test
  void aFolderIsNoRecording() {
    assertThatThrownBy(() -> Recordings.open(folder))
        .hasMessageContainingAll("it is a folder", "megmark init");
  }
}
