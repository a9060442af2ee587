package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.megmark.assess.ModelFile;
import org.megmark.base.InputException;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.fif.BemSurfaces;
import org.megmark.format.fif.Fiducials;
import org.megmark.format.fif.Transforms;
import org.megmark.format.freesurfer.Stats;
import org.megmark.format.megin.CalibrationFile;
import org.megmark.format.megin.CrosstalkFile;
import org.megmark.format.megin.PositionFile;
import org.megmark.format.montage.MontageFile;
import org.megmark.format.montage.MontageFiles;
import org.megmark.format.npy.Npy;
import org.megmark.format.support.NumberType;
import org.megmark.format.table.Tables;
import org.megmark.recording.RecordingSource;
import org.megmark.study.Study;
import org.megmark.study.files.Participants;
import org.megmark.study.init.StudyDraft;
import org.megmark.testing.TempFolder;

/**
 * Whatever bytes a file holds, its parser gives a value or an error with file, cause and remedy. A
 * new reader joins with one line in {@link #PARSERS}. For a deeper search, run with {@code
 * -Djqwik.tries.default=5000}.
 */
class AnyBytesTest {
  private static final List<Parser> PARSERS =
      List.of(
          new Parser(ValidFiles::edf, AnyBytesTest::recording),
          new Parser(ValidFiles::fif, AnyBytesTest::recording),
          new Parser(ValidFiles::ctfWithHead, AnyBytesTest::recording),
          new Parser(
              in -> Fixtures.brainVision(in, StandardCharsets.UTF_8), AnyBytesTest::recording),
          new Parser(
              in -> Fixtures.eeglab(in.resolve("a.set"), 85, 1, false, true),
              AnyBytesTest::recording),
          new Parser(
              in -> Fixtures.eeglab(in.resolve("a.set"), 85, 2, true, false),
              AnyBytesTest::recording),
          new Parser(ValidFiles::eeglabAsHdf5, AnyBytesTest::recording),
          new Parser(in -> MegFiles.kit(in, 4, 16), AnyBytesTest::recording),
          new Parser(in -> MegFiles.fourD(in, NumberType.INT16), AnyBytesTest::recording),
          new Parser(MegFiles::fifEpochs, AnyBytesTest::recording),
          new Parser(EegFiles::nihon, AnyBytesTest::recording),
          new Parser(in -> EegFiles.egi(in, 3), AnyBytesTest::recording),
          new Parser(EegFiles::mff, AnyBytesTest::recording),
          new Parser(EegFiles::fieldTrip, AnyBytesTest::recording),
          new Parser(EegFiles::text, AnyBytesTest::recording),
          new Parser(ValidFiles::sidecars, AnyBytesTest::recording),
          new Parser(ValidFiles::dataSet, root -> StudyDraft.of(root, root.resolve("a.toml"))),
          new Parser(ValidFiles::participants, file -> Participants.read(file, ValidFiles.GROUPS)),
          new Parser(ValidFiles::spreadsheetText, file -> Tables.read(file, "id")),
          new Parser(ValidFiles::sheetRows, rows -> Tables.read(ValidFiles.workbook(rows), "id")),
          new Parser(in -> MontageFiles.write(in.resolve("a.sfp")), MontageFile::read),
          new Parser(in -> MontageFiles.write(in.resolve("a.elc")), MontageFile::read),
          new Parser(in -> MontageFiles.write(in.resolve("a.loc")), MontageFile::read),
          new Parser(in -> MontageFiles.write(in.resolve("a.bvef")), MontageFile::read),
          new Parser(in -> MontageFiles.write(in.resolve("a.txt")), MontageFile::read),
          new Parser(in -> MontageFiles.write(in.resolve("a.tsv")), MontageFile::read),
          new Parser(ValidFiles::npy, Npy::read),
          new Parser(ValidFiles::asegStats, Stats::read),
          new Parser(ValidFiles::scalp, BemSurfaces::readScalp),
          new Parser(ValidFiles::fiducials, Fiducials::read),
          new Parser(ValidFiles::headToMri, Transforms::readHeadToMri),
          new Parser(ValidFiles::calibration, CalibrationFile::read),
          new Parser(ValidFiles::crosstalk, CrosstalkFile::read),
          new Parser(ValidFiles::headPositions, PositionFile::read),
          new Parser(ValidFiles::study, Study::read),
          new Parser(ValidFiles::model, ModelFile::read),
          new Parser(ValidFiles::modelJson, json -> ModelFile.read(ValidFiles.modelArchive(json))));

  private static final List<Sample> SAMPLES = new ArrayList<>();
  private static TempFolder folder;

  /** Fills an empty folder, and returns the path to read. Any file in it may be spoiled. */
  private interface Maker {
    Path write(Path folder) throws IOException;
  }

  private interface Reader {
    void read(Path path) throws IOException;
  }

  private record Parser(Maker maker, Reader reader) {}

  private record Sample(Path path, List<Path> files, Reader reader) {}

  @BeforeContainer
  static void writeValidFiles() throws IOException {
    folder = TempFolder.create();
    Stream<Parser> anatomy =
        AnatomyFilesTest.kinds().map(kind -> new Parser(kind::example, kind.read()::apply));
    for (Parser parser : Stream.concat(PARSERS.stream(), anatomy).toList()) {
      Path own = Files.createDirectory(folder.resolve("parser" + SAMPLES.size()));
      Path path = parser.maker.write(own);
      try (Stream<Path> all = Files.walk(own)) {
        SAMPLES.add(
            new Sample(path, all.filter(Files::isRegularFile).sorted().toList(), parser.reader));
      }
      parser.reader.read(path);
    }
  }

  @AfterContainer
  static void removeFiles() throws IOException {
    SAMPLES.clear();
    folder.close();
  }

  @Property(seed = "1", shrinking = ShrinkingMode.OFF)
  void everyParserGivesAValueOrAClearError(@ForAll Mutation mutation, @ForAll long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    for (Sample sample : SAMPLES) {
      Path file = Mutation.any(sample.files, random);
      byte[] valid = Files.readAllBytes(file);
      Files.write(file, mutation.apply(valid, random));
      try {
        sample.reader.read(sample.path);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(folder.path().toString());
        assertThat(List.of(e.problem(), e.remedy())).as(e.getMessage()).doesNotContain("");
      } catch (RuntimeException e) {
        throw new AssertionError("no clear error for " + file, e);
      } finally {
        Files.write(file, valid);
      }
    }
  }

  private static void recording(Path path) {
    RecordingSource source = RecordingFiles.of(path).open();
    assertThat(source.load().samples()).isEqualTo(source.samples()).isPositive();
    assertThat(source.cautions()).hasSameSizeAs(source.notices());
  }
}
