package org.megmark.format.bids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.table.Tsv;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.table.Table;

class SidecarsTest {
  private static final String STEM = "sub-1/eeg/sub-1_task-rest_run-01_";
  private static final String CHANNELS =
      "name\ttype\tunits\tstatus\n"
          + "X1\tECG\tmV\tgood\n"
          + "O2\tEEG\tµV\tBad \n"
          + "O1\tEEG\tµV\tn/a\n"
          + "CZ\teeg\tµV\tgood\n"
          + "T4\tEEG\tµV\tgood\n"
          + "T7\tEEG\tµV\tgood\n"
          + "Fp2\tEEG\tµV\tgood\n"
          + "Fp1\tEEG\tµV\tgood\n";

  private Folder data;
  private Path file;

  @BeforeEach
  void start(@TempDir Path root) {
    data = new Folder(root);
    file = data.edf(STEM + "eeg.edf");
  }

  private RecordingSource open() {
    return RecordingFiles.of(file).open();
  }

  @Test
  void rowsAreJoinedByName() {
    Path table = data.write(STEM + "channels.tsv", CHANNELS);
    Header header = open().header();
    assertThat(header.names()).isEqualTo(Folder.NAMES);
    assertThat(header.where(Channel::bad)).containsExactly(6);
    assertThat(header.where(c -> c.type() == ChannelType.ECG)).containsExactly(7);
    assertThat(open().load().signal().copy(7)[0]).isCloseTo(8e-5, within(1e-8));
    assertThat(RecordingFiles.of(file).files()).containsExactly(file, table);
  }

  @Test
  void otherNamesAreRefusedUnlessRenamingIsAskedFor() {
    data.write(STEM + "channels.tsv", CHANNELS.replace("Fp1", "AF7"));
    assertThatThrownBy(this::open)
        .hasMessageContaining("only in the recording: Fp1; only in the table: AF7");
    assertThat(RecordingFiles.of(file).withNamesByRow().open().header().names())
        .startsWith("X1", "O2")
        .endsWith("AF7");
    data.write(STEM + "channels.tsv", CHANNELS.replace("Fp1", "Fp2"));
    assertThatThrownBy(this::open).hasMessageContaining("repeats Fp2");
  }

  @Test
  void anUnknownUnitComesFromTheTable() throws IOException {
    Files.writeString(
        file,
        Files.readString(file, StandardCharsets.ISO_8859_1).replace("uV      ", "??      "),
        StandardCharsets.ISO_8859_1);
    assertThat(open().notices()).anyMatch(notice -> notice.contains("unit is unknown"));
    data.write(STEM + "channels.tsv", CHANNELS);
    assertThat(open().load().signal().copy(0)[0]).isCloseTo(1e-5, within(1e-8));
    assertThat(open().header().channels()).allMatch(c -> c.unit().equals("V"));
    assertThat(open().notices()).noneMatch(notice -> notice.contains("unit is unknown"));
    data.write(STEM + "channels.tsv", CHANNELS.replace("µV", "V"));
    assertThat(open().notices()).anyMatch(notice -> notice.contains("no head produces"));
  }

  @Test
  void theMostSpecificSidecarWinsAndTheHeaderIsChecked() {
    data.write("task-rest_eeg.json", "{\"SamplingFrequency\": 500, \"PowerLineFrequency\": 60}");
    data.write("task-other_eeg.json", "{\"PowerLineFrequency\": 50}");
    data.write("sub-1/eeg/sub-1_task-rest_run-2_eeg.json", "{\"PowerLineFrequency\": 50}");
    data.write(STEM + "channels.tsv", CHANNELS);
    assertThat(open().header().rateHz()).isEqualTo(100);
    assertThat(open().notices())
        .singleElement()
        .asString()
        .contains("task-rest_eeg.json", "500 Hz", "100 Hz");
    data.write("sub-1/eeg/sub-1_task-rest_run-1_eeg.json", "\uFEFF{\"SamplingFrequency\": 100}");
    assertThat(open().notices()).isEmpty();
    assertThat(open().header().acquisition().mainsHz()).isEqualTo(60);
    data.write("sub-1/sub-1_eeg.json", "{\"PowerLineFrequency\": \"n/a\"}");
    assertThat(open().header().acquisition().mainsHz()).isNull();
  }

  @Test
  void badSegmentsCountFromTheFirstStoredSample() {
    Recording recording = open().load();
    file = data.root().resolve(STEM + "meg.fif");
    FifWriter.write(
        file,
        recording.withHeader(
            recording.header().withAcquisition(Acquisition.UNKNOWN.withFirstSample(4200))));
    data.write(
        STEM + "events.tsv",
        "onset\tduration\ttrial_type\n"
            + "1\t0\ttone\n"
            + "2,5\t1,5\tBAD_move\n"
            + "8\tn/a\tboundary\n"
            + "99\t1\tbad\n");
    assertThat(open().load().goodSpans())
        .containsExactly(new Span(0, 250), new Span(400, 800), new Span(800, 1000));
    assertThat(open().notices())
        .anyMatch(notice -> notice.contains("line 5") && notice.contains("no effect"));
  }

  @Test
  void electrodesReachTheHeadFrameWhateverTheirAxesAndUnit() {
    List<String> names = Folder.NAMES.subList(0, 7);
    data.write(
        "sub-1/eeg/sub-1_coordsystem.json",
        "{\"EEGCoordinateSystem\": \"CTF\", \"EEGCoordinateUnits\": \"m\"}");
    electrodes(names, p -> new Vec3(p.y(), -p.x(), p.z()).times(1e3));
    List<Channel> channels = open().header().channels();
    assertThat(channels.subList(0, 7))
        .allMatch(c -> c.position().distance(Electrodes.position(c.name()).orElseThrow()) < 1e-9);
    assertThat(open().notices())
        .hasSize(3)
        .anyMatch(n -> n.contains("taken as EEG"))
        .anyMatch(n -> n.contains("in mm"))
        .anyMatch(n -> n.contains("no position for X1"));
    electrodes(names, p -> new Vec3(p.x(), -p.y(), -p.z()));
    assertThat(open().header().channels()).allMatch(c -> c.position() == null);
    assertThat(open().notices()).hasSize(2).first().asString().contains("not used");
  }

  private void electrodes(List<String> names, Function<Vec3, Vec3> stored) {
    Table.Builder table = Table.builder("name", "x", "y", "z");
    for (String name : names) {
      Vec3 point = stored.apply(Electrodes.position(name).orElseThrow());
      table.row(name, point.x(), point.y(), point.z());
    }
    data.write("sub-1/eeg/sub-1_electrodes.tsv", Tsv.text(table.build()));
  }

  @Test
  void pythonsNanInASidecarIsAMissingValue() {
    data.write(STEM + "eeg.json", "{\"PowerLineFrequency\": 60, \"RecordingDuration\": NaN}");
    assertThat(open().header().acquisition().mainsHz()).isEqualTo(60);
    data.write(STEM + "eeg.json", "{\"PowerLineFrequency\": NaN}");
    assertThat(open().header().acquisition().mainsHz()).isNull();
  }

  @Test
  void aRowForTheAnnotationSignalAndBlankEventsAreHarmless() {
    data.write(STEM + "channels.tsv", CHANNELS + "EDF Annotations\tn/a\tn/a\tgood\n");
    data.write(STEM + "events.tsv", "\r\n");
    assertThat(open().header().where(Channel::bad)).containsExactly(6);
    assertThat(open().notices())
        .anyMatch(notice -> notice.contains("only in the table: EDF Annotations"));
  }

  @Test
  void aSpareInputAmongElectrodesIsPointedOutUntilItHasAType() {
    assertThat(open().notices()).singleElement().asString().contains("taken as EEG", ": X1;");
    data.write(STEM + "channels.tsv", CHANNELS);
    assertThat(open().notices()).isEmpty();
  }

  @Test
  void aTableForAWholeCapMayListAnElectrodeUnderBothNames() {
    electrodes(List.of("Fp1", "Fp2", "T3", "T7", "T4", "T8", "Cz", "O1", "O2", "T5", "P7"), p -> p);
    assertThat(open().header().where(c -> c.position() != null)).hasSize(7);
    data.write("sub-1/eeg/sub-1_electrodes.tsv", "name\tx\ty\tz\nT3\t-9\t0\t0\nT7\t-9\t1\t0\n");
    assertThatThrownBy(this::open).hasMessageContainingAll("line 3", "listed twice");
  }
}
