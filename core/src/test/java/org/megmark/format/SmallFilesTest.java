package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.anatomy.Volume;
import org.megmark.base.Caution;
import org.megmark.format.bids.BidsDataset;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.freesurfer.Mgh;
import org.megmark.format.freesurfer.Stats;
import org.megmark.format.freesurfer.SubjectFolder;
import org.megmark.format.megin.CalibrationFile;
import org.megmark.format.megin.CrosstalkFile;
import org.megmark.format.nifti.Nifti;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.recording.FineCalibration;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.Header;
import org.megmark.recording.MaxwellHistory;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.study.config.StudyFile;
import org.megmark.study.init.StudyDraft;

/** What the tests on public data guard, on files with known content that need no download. */
class SmallFilesTest {
  @TempDir Path folder;

  @Test
  void theHeadCoilsOfCtfPlaceTheHeadAndItsShape() throws IOException {
    Header header = Recordings.open(ValidFiles.ctfWithHead(folder)).header();
    assertThat(header.headPoints()).hasSize(4);
    assertNear(header.headPoints().get(0).position(), -0.07, 0, 0);
    assertNear(header.headPoints().get(1).position(), 0, 0.1, 0);
    assertNear(header.headPoints().get(3).position(), 0, 0.02, 0.12);
    // The gradiometer is 10 cm below the dewar's origin, and so 15 cm above the head's.
    Vec3 sensor = header.channels().get(2).coil().placement().shift();
    assertNear(header.meg().deviceToHead().apply(sensor), 0, 0, 0.15);
  }

  @Test
  void aBidsHeadShapeIsTakenInTheFrameOfItsOwnCoils() throws IOException {
    Path set = Files.createDirectories(folder.resolve("sub-1/meg")).resolve("sub-1_meg.ds");
    Files.move(ValidFiles.ctfWithHead(folder), set);
    Files.delete(set.resolve("a.pos"));
    Path shape = set.resolveSibling("sub-1_headshape.pos");
    Files.writeString(shape, "1\n1 2 0 15\nHPI-N 10 0 3\nHPI-L 0 7 3\nHPI-R 0 -7 3\n");
    HeadPoint first = RecordingFiles.of(set).open().header().headPoints().get(3);
    assertThat(first.kind()).isEqualTo(HeadPoint.Kind.SHAPE);
    assertNear(first.position(), 0, 0.02, 0.12);

    Files.writeString(shape, "1\n1 0.02 0 0.12\n");
    assertThat(RecordingFiles.of(set).open().cautions())
        .extracting(Caution::code, Caution::place)
        .contains(tuple("missing-positions", shape.toString()));
    Files.writeString(set.resolve("a.res4"), "");
    assertThatThrownBy(() -> Recordings.open(set)).hasMessageContainingAll("a.res4", "is empty");
  }

  @Test
  void matlab73IsReadInMicrovoltsAndRefusedWhenCut() throws IOException {
    Path file = ValidFiles.eeglabAsHdf5(folder);
    Recording read = Recordings.open(file).load();
    assertThat(read.rateHz()).isEqualTo(100);
    assertThat(read.signal().copy(1))
        .containsExactly(new double[] {100e-6, 101e-6, 102e-6, 103e-6, 104e-6}, within(1e-15));
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 1));
    assertThatThrownBy(() -> Recordings.open(file)).hasMessageContainingAll("a.set", "truncated");
  }

  @Test
  void anyPartOfARecordingEqualsThatPartOfTheWhole() throws IOException {
    for (Path path :
        List.of(
            ValidFiles.edf(folder),
            ValidFiles.fif(folder),
            ValidFiles.ctfWithHead(folder),
            ValidFiles.eeglabAsHdf5(folder),
            ValidFiles.sidecars(folder),
            Fixtures.eeglab(folder.resolve("b.set"), 85, 2, true, false),
            Fixtures.brainVision(folder, StandardCharsets.UTF_8))) {
      RecordingSource source = RecordingFiles.of(path).open();
      Recording whole = source.load();
      for (int from = 0; from < whole.samples(); from++) {
        Span span = new Span(from, Math.min(whole.samples(), from + 3));
        assertThat(source.read(new int[] {1, 0}, span).copy(0))
            .as("%s", path)
            .isEqualTo(whole.signal().copy(1, span));
      }
    }
  }

  @Test
  void fifCarriesMaxShieldUntilAFilterAndThenEveryRecord() throws IOException {
    Recording stored = Recordings.open(ValidFiles.fif(folder)).load();
    MegSetup shielded = new MegSetup(null, true, 0, List.of(), List.of(), null);
    assertThat(rewritten(stored, shielded).maxShield()).isTrue();

    MegSetup first = stored.header().meg();
    assertThat(rewritten(stored, first).history()).isEqualTo(first.history());
    var newer =
        new MaxwellHistory(
            "newer", 6, 2, Vec3.ZERO, false, new boolean[0], 0, 0, false, false, false);
    assertThat(rewritten(stored, shielded.withMaxwell(newer)).maxShield()).isFalse();
    assertThat(rewritten(stored, first.withMaxwell(newer)).maxwell())
        .extracting(MaxwellHistory::creator, MaxwellHistory::rank, MaxwellHistory::windowS)
        .containsExactly("newer", 48, 10.0);
  }

  private MegSetup rewritten(Recording recording, MegSetup meg) {
    Path copy = folder.resolve("copy.fif");
    FifWriter.write(copy, recording.withHeader(recording.header().withMeg(meg)));
    return Recordings.open(copy).header().meg();
  }

  @Test
  void aCalibrationHasOneOrThreeTermsAndARecordingHoldsNoCrosstalk() throws IOException {
    List<FineCalibration.Sensor> sensors =
        CalibrationFile.read(ValidFiles.calibration(folder)).sensors();
    assertThat(sensors)
        .extracting(FineCalibration.Sensor::terms)
        .containsExactly(List.of(0.002, -0.001, 0.003), List.of(1.01));
    assertThat(sensors.get(0).placement().ez()).isEqualTo(new Vec3(1, 0, 0));
    Path filtered = ValidFiles.fif(folder);
    assertThatThrownBy(() -> CrosstalkFile.read(filtered)).hasMessageContaining("no cross-talk");
  }

  @Test
  void freeSurferStatisticsAreReadByTheirHeaders() {
    Stats stats = Stats.read(ValidFiles.asegStats(folder));
    assertThat(stats.measures())
        .containsExactly(entry("eTIV", 1500000.5), entry("TotalGrayVol", 600000.0));
    assertThat(stats.column("Volume_mm3")).containsEntry("Left-Hippocampus", 3000.5);
    assertThat(stats.column("normMean").get("Right-Hippocampus")).isNaN();
  }

  @Test
  void theCentreOfAConformedVolumeIsTheOriginOfItsSurfaces() {
    Affine voxels =
        new Affine(
            new Vec3(-1e-3, 0, 0),
            new Vec3(0, 0, -1e-3),
            new Vec3(0, 1e-3, 0),
            new Vec3(0.01, 0.02, 0.03));
    Mgh.write(folder.resolve("mri/orig.mgz"), new Volume(2, 2, 2, new float[8], voxels));
    Affine map = SubjectFolder.surfaceToScanner(folder).orElseThrow();
    assertNear(map.apply(new Vec3(0.1, 0.2, 0.3)), 0.109, 0.221, 0.329);
  }

  @Test
  void nifti2HoldsARowTooLongForVersionOne() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(544 + 40_000).putInt(540);
    bytes.put("n+2".getBytes(StandardCharsets.US_ASCII)).putShort(12, (short) 2);
    bytes.putLong(16, 1).putLong(24, 40_000).putLong(168, 544).putInt(348, 2);
    bytes.position(400).asDoubleBuffer().put(new double[] {0, 2, 0, 10, 1, 0, 0, 20, 0, 0, 3, 30});
    bytes.put(544 + 39_999, (byte) 7);
    Volume row = Nifti.read(Files.write(folder.resolve("row.nii"), bytes.array()));
    assertThat(row.values()).hasSize(40_000).endsWith(0, 7);
    assertNear(row.voxelToScanner().apply(new Vec3(1, 1, 1)), 0.012, 0.021, 0.033);
  }

  @Test
  void aDataSetOfSidecarsAloneGivesADraftAndTravelsAsJson() {
    Path target = ValidFiles.dataSet(folder).resolve("study.toml");
    StudyDraft draft = StudyDraft.of(folder, target);
    assertThat(draft.findings())
        .contains(
            "cases: group = AD (Alzheimer, 2 people)", "recipe: wavelet, up to 64 Hz, and markers");
    assertThat(draft.warnings()).singleElement().asString().contains("empty placeholders");
    draft.write();
    assertThat(StudyFile.read(target, List.of()).top().title()).isEqualTo("Memory clinic");

    List<RecordingFiles> found = BidsDataset.scan(folder).select("rest", null, null);
    assertThat(found.get(0).emptyRoom().recording().session()).isEqualTo("20200101");
    assertThat(found.get(1).cautions())
        .extracting(Caution::code)
        .containsExactly("empty-room-choice");
    for (RecordingFiles files : found) {
      assertThat(Json.read(Json.compact(files), RecordingFiles.class)).isEqualTo(files);
    }
  }

  @Test
  void aWrongOrMissingUnitHasItsCode() throws IOException {
    Path file =
        new EdfBytes(false)
            .signal("Fz", "", 8, i -> i)
            .signal("Cz", "V", 8, i -> i)
            .write(folder.resolve("a.edf"), 2);
    assertThat(Recordings.open(file).cautions())
        .extracting(Caution::code, Caution::severity, Caution::channels)
        .containsExactly(
            tuple("unknown-unit", Caution.Severity.CHECK, List.of("Fz")),
            tuple("implausible-amplitude", Caution.Severity.SERIOUS, List.of()));
  }

  private static void assertNear(Vec3 found, double... metres) {
    assertThat(found.toArray()).containsExactly(metres, within(1e-7));
  }
}
