package org.megmark.format;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.megmark.assess.ModelArchives;
import org.megmark.format.fif.BemSurfaces;
import org.megmark.format.fif.Fiducials;
import org.megmark.format.fif.FifFixtures;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.fif.TransformFiles;
import org.megmark.format.npy.Npy;
import org.megmark.format.table.WorkbookFiles;
import org.megmark.format.text.TextFiles;
import org.megmark.numeric.Affine;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Header;
import org.megmark.recording.MaxwellHistory;
import org.megmark.recording.Projector;
import org.megmark.recording.Recording;
import org.megmark.simulate.GeneratedAnatomy;
import org.megmark.study.files.Participants;
import org.megmark.testing.TempFolder;

/** A small valid file of each kind. Each method fills a folder and returns the path to read. */
final class ValidFiles {
  static final Participants.Selection GROUPS =
      new Participants.Selection("group", "AD", "HC", null);

  private static final Path RESOURCES = Path.of("core/src/test/resources/org/megmark");
  private static final int USER_BLOCK_BYTES = 512;

  private ValidFiles() {}

  private static Path text(Path file, String text) {
    TextFiles.write(file, text);
    return file;
  }

  static Path edf(Path folder) throws IOException {
    return new EdfBytes(false)
        .signal("Fz", "uV", 8, i -> i)
        .signal("Resp", "uV", 2, i -> i)
        .annotations("EDF+D", "+0||$", "+5||$+5~1|x|$")
        .write(folder.resolve("a.edf"), 2);
  }

  /** With compensations, head points, annotations, a projector and a Maxwell filter's record. */
  static Path fif(Path folder) throws IOException {
    try (TempFolder scratch = TempFolder.create()) {
      Recording ctf = Recordings.open(ctfWithHead(scratch.path())).load();
      Header header = ctf.header();
      var filter =
          new MaxwellHistory(
              "x", 2, 1, Vec3.ZERO, true, new boolean[0], 10, 0.98, true, true, false);
      var projector = new Projector("p", header.names(), new double[][] {{0, 0.6, 0.8}}, false);
      Header full =
          header.withMeg(header.meg().withMaxwell(filter)).withProjectors(List.of(projector));
      return FifWriter.write(folder.resolve("a_raw.fif"), ctf.withHeader(full)).get(0);
    }
  }

  /**
   * The nasion is 10 cm in front of the ears, which are 14 cm apart. In the dewar the head faces +x
   * and its origin is 25 cm down. One digitised point lies 12 cm above that origin.
   */
  static Path ctfWithHead(Path folder) throws IOException {
    Path set = Fixtures.ctf(folder, t -> t + 1);
    String coils =
        """
        measured nasion coil position relative to %1$s (cm):
          x = 10
          y = 0
          z = %2$s
        measured left ear coil position relative to %1$s (cm):
          x = 0
          y = 7
          z = %2$s
        measured right ear coil position relative to %1$s (cm):
          x = 0
          y = -7
          z = %2$s
        """;
    text(set.resolve("a.hc"), coils.formatted("dewar", "-25") + coils.formatted("head", "0"));
    text(set.resolve("a.pos"), "1\n1 2 0 12\n");
    return set;
  }

  /** Two channels of five samples at 100 Hz, as MATLAB 7.3: HDF5 behind a block of its own. */
  static Path eeglabAsHdf5(Path folder) throws IOException {
    Path file = folder.resolve("a.set");
    try (WritableHdfFile out = HdfFile.write(file)) {
      List<String> names = List.of("srate", "nbchan", "pnts", "trials");
      double[] values = {100, 2, 5, 1};
      for (int i = 0; i < values.length; i++) {
        out.putDataset(names.get(i), new double[][] {{values[i]}});
      }
      out.putDataset(
          "data",
          IntStream.range(0, 5)
              .mapToObj(t -> new float[] {Fixtures.value(0, t), Fixtures.value(1, t)})
              .toArray(float[][]::new));
    }
    byte[] plain = Files.readAllBytes(file);
    ByteBuffer hdf5 = ByteBuffer.wrap(plain).order(ByteOrder.LITTLE_ENDIAN);
    // The superblock's base address, its end of file and its checksum.
    hdf5.putLong(12, USER_BLOCK_BYTES).putLong(28, USER_BLOCK_BYTES + plain.length);
    hdf5.putInt(44, ChecksumUtils.checksum(Arrays.copyOf(plain, 44)));
    ByteBuffer whole = ByteBuffer.allocate(USER_BLOCK_BYTES + plain.length);
    whole.put(124, new byte[] {0, 2, 'I', 'M'}).put(USER_BLOCK_BYTES, plain);
    return Files.write(file, whole.array());
  }

  static Path sidecars(Path folder) throws IOException {
    Path eeg = folder.resolve("sub-1/eeg");
    text(
        eeg.resolve("sub-1_task-rest_eeg.json"),
        "{\"SamplingFrequency\": 8, \"RecordingDuration\": 2, \"PowerLineFrequency\": 50}");
    text(
        eeg.resolve("sub-1_task-rest_events.tsv"),
        "onset\tduration\ttrial_type\n0.5\t1\tBAD_blink\n");
    text(
        eeg.resolve("sub-1_electrodes.tsv"),
        "name\tx\ty\tz\nFpz\t0\t90\t0\nOz\t0\t-90\t0\nT7\t-90\t0\t0\nT8\t90\t0\t0\n"
            + "Cz\t0\t0\t90\n");
    text(
        eeg.resolve("sub-1_coordsystem.json"),
        """
        {"EEGCoordinateSystem": "Other", "EEGCoordinateUnits": "mm",
         "AnatomicalLandmarkCoordinateSystem": "Other", "AnatomicalLandmarkCoordinateUnits": "mm",
         "AnatomicalLandmarkCoordinates": {"LPA": [-80, 0, 0], "NAS": [0, 95, 0], "RPA": [80, 0, 0]}}
        """);
    EdfBytes edf = new EdfBytes(false);
    StringBuilder channels = new StringBuilder("name\ttype\tunits\tstatus\n");
    for (String name : List.of("Fpz", "Oz", "T7", "T8", "Cz")) {
      edf.signal(name, "", 8, i -> i);
      channels.append(name).append("\tEEG\tuV\tgood\n");
    }
    text(eeg.resolve("sub-1_task-rest_channels.tsv"), channels.toString());
    return edf.write(eeg.resolve("sub-1_task-rest_eeg.edf"), 2);
  }

  /** Four people's MEG at 200 Hz, as placeholders, with two empty rooms to choose from by date. */
  static Path dataSet(Path folder) {
    participants(folder);
    text(folder.resolve("dataset_description.json"), "{\"Name\": \"Memory clinic\"}");
    text(folder.resolve("participants.json"), "{\"group\": {\"Levels\": {\"AD\": \"Alzheimer\"}}}");
    text(folder.resolve("task-rest_meg.json"), "{\"SamplingFrequency\": 200}");
    for (int i = 1; i <= 4; i++) {
      text(folder.resolve("sub-" + i + "/meg/sub-" + i + "_task-rest_meg.fif"), "");
    }
    text(
        folder.resolve("sub-1/sub-1_scans.tsv"),
        "filename\tacq_time\nmeg/sub-1_task-rest_meg.fif\t2020-01-02T09:00:00\n");
    for (String day : List.of("ses-20200101", "ses-20210101")) {
      text(
          folder.resolve(
              "sub-emptyroom/" + day + "/meg/sub-emptyroom_" + day + "_task-noise_meg.fif"),
          "");
    }
    return folder;
  }

  static Path participants(Path folder) {
    return text(
        folder.resolve("participants.tsv"),
        "participant_id\tgroup\tage\nsub-1\tAD\t71\nsub-2\tAD\t80\nsub-3\tHC\t66\n"
            + "sub-4\tHC\t75\n");
  }

  static Path spreadsheetText(Path folder) {
    return text(
        folder.resolve("a.csv"),
        "sep=;\r\nCohort\r\nid;tau;note\r\n1;1.234,5;\"a;b\"\r\n2;0,25;\r\nTotal;;\r\n");
  }

  /** A sheet's XML alone, as the archive's checksums would catch any change of a workbook. */
  static Path sheetRows(Path folder) {
    return text(
        folder.resolve("rows.xml"),
        "<row r='1'><c r='A1' t='inlineStr'><is><t>id</t></is></c></row>"
            + "<row r='2'><c r='A2'><f>1+1</f><v>2</v></c><c r='B2' s='1'><v>43832</v></c></row>");
  }

  static Path workbook(Path rows) throws IOException {
    return WorkbookFiles.write(
        rows.resolveSibling("a.xlsx"), Files.readString(rows, StandardCharsets.ISO_8859_1));
  }

  static Path npy(Path folder) {
    Npy.write(folder.resolve("a.npy"), NdArray.wrap(new double[6], 2, 3));
    return folder.resolve("a.npy");
  }

  static Path asegStats(Path folder) {
    return text(
        folder.resolve("aseg.stats"),
        """
        # Measure IntraCranialVol, ICV, Intracranial Volume, 1500000.5, mm^3
        # Measure TotalGray, TotalGrayVol, Total gray matter volume, 600000, mm^3
        # NRows 2
        # ColHeaders  Index SegId Volume_mm3 StructName normMean
          1  17  3000.5  Left-Hippocampus   70.1
          2  53  3100.0  Right-Hippocampus  -nan
        """);
  }

  static Path scalp(Path folder) {
    BemSurfaces.writeScalp(folder.resolve("a-head.fif"), GeneratedAnatomy.icosphere(0));
    return folder.resolve("a-head.fif");
  }

  static Path fiducials(Path folder) {
    Path file = folder.resolve("a-fiducials.fif");
    Fiducials.write(
        file, List.of(new Vec3(-0.08, 0, 0), new Vec3(0, 0.1, 0), new Vec3(0.08, 0, 0)));
    return file;
  }

  static Path headToMri(Path folder) {
    TransformFiles.writeHeadToMri(folder.resolve("a-trans.fif"), Affine.IDENTITY);
    return folder.resolve("a-trans.fif");
  }

  static Path calibration(Path folder) {
    return text(
        folder.resolve("sss_cal.dat"),
        "113 0.1 0 0 0 1 0 0 0 1 1 0 0 0.002 -0.001 0.003\n"
            + "111 0.1 0 0 1 0 0 0 1 0 0 0 1 1.01\n");
  }

  static Path crosstalk(Path folder) {
    return FifFixtures.crosstalk(
        folder.resolve("ct_sparse.fif"),
        List.of("MEG0113", "MEG0111"),
        new double[][] {{1, 0.25}, {0, 1}},
        true);
  }

  static Path headPositions(Path folder) {
    return text(
        folder.resolve("a.pos"),
        "Time q1\n1 0.07 0.01 0.04 0 0 0.07 0.99 0 0\n2 0.07 0 0.04 0 0 0.06 0.98 0 0\n");
  }

  static Path study(Path folder) throws IOException {
    return Files.copy(RESOURCES.resolve("study/format-1/study.toml"), folder.resolve("study.toml"));
  }

  static Path model(Path folder) throws IOException {
    return Files.copy(RESOURCES.resolve("assess/format-1.model"), folder.resolve("a.model"));
  }

  /** A model's content alone, as its checksum would catch any change of the whole file. */
  static Path modelJson(Path folder) throws IOException {
    try (ZipFile zip = new ZipFile(RESOURCES.resolve("assess/format-1.model").toFile())) {
      return Files.write(
          folder.resolve("model.json"),
          zip.getInputStream(zip.getEntry("model.json")).readAllBytes());
    }
  }

  static Path modelArchive(Path json) throws IOException {
    return ModelArchives.write(json.resolveSibling("a.model"), 1, Files.readAllBytes(json));
  }
}
