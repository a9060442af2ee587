package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.megmark.assess.ModelFile;
import org.megmark.assess.TrainedModel;
import org.megmark.base.Caution;
import org.megmark.format.edf.EdfWriter;
import org.megmark.format.fif.FifFixtures;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.freesurfer.Stats;
import org.megmark.format.megin.CrosstalkFile;
import org.megmark.format.megin.PositionFile;
import org.megmark.format.npy.Npy;
import org.megmark.format.table.Tables;
import org.megmark.format.table.Tsv;
import org.megmark.numeric.Affine;
import org.megmark.numeric.NdArray;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.table.Column;
import org.megmark.table.Table;
import org.megmark.testing.TempFolder;

/**
 * What a writer stores comes back, to the precision of its format. {@link AnatomyFilesTest} has the
 * surfaces and volumes.
 */
class RoundTripTest {
  private TempFolder folder;

  private record Stored(double value, double[] values, Map<String, Caution> cautions) {}

  @BeforeProperty
  void createFolder() throws IOException {
    folder = TempFolder.create();
  }

  @AfterProperty
  void removeFolder() throws IOException {
    folder.close();
  }

  /** Words with the marks that formats use to part, quote or compute their fields. */
  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.strings()
        .withChars("ab1 :;,\t\"'=|é認")
        .ofMaxLength(20)
        .withoutEdgeCases()
        .map(inner -> "x" + inner + "y");
  }

  @Provide
  Arbitrary<double[]> numbers() {
    return Arbitraries.longs()
        .withoutEdgeCases()
        .map(seed -> Double.longBitsToDouble(new SplittableRandom(seed).nextLong()))
        .filter(Double::isFinite)
        .edgeCases(edges -> edges.add(Double.NaN, 0.0, 1.234, 1234.0, Double.MIN_VALUE))
        .list()
        .ofMinSize(1)
        .ofMaxSize(8)
        .map(values -> values.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** EEG of some tens of microvolts, with one annotation. */
  @Provide
  Arbitrary<Recording> recordings() {
    return Combinators.combine(
            Arbitraries.integers().between(1, 4),
            Arbitraries.integers().between(1, 700),
            Arbitraries.of(1.0, 62.5, 100.0, 256.0, 1000.0),
            texts(),
            Arbitraries.longs().withoutEdgeCases())
        .as(
            (count, samples, rateHz, text, seed) -> {
              SplittableRandom random = new SplittableRandom(seed);
              double[][] rows = new double[count][];
              Arrays.setAll(rows, c -> random.doubles(samples, -1e-4, 1e-4).toArray());
              List<Channel> channels =
                  IntStream.range(0, count)
                      .mapToObj(c -> Channel.of("C" + c, ChannelType.EEG))
                      .toList();
              var mark = new Annotation(random.nextInt(samples) / rateHz, 0, text);
              return new Recording(
                  Header.of(rateHz, channels).withAnnotations(List.of(mark)), Signal.wrap(rows));
            });
  }

  @Property(seed = "1")
  void fifKeepsSinglePrecisionAndAnyName(
      @ForAll("recordings") Recording plain, @ForAll("texts") String name, @ForAll boolean bad) {
    Header header = plain.header();
    Recording recording =
        plain.withHeader(
            header.withChannels(
                header.channels().stream()
                    .map(c -> c.withName(name + c.name()).withBad(bad))
                    .toList()));
    Recording read =
        Recordings.open(FifWriter.write(folder.resolve("a.fif"), recording).get(0)).load();
    assertThat(read.channels()).isEqualTo(recording.channels());
    assertThat(read.samples()).isEqualTo(recording.samples());
    assertHolds(read, recording, Math.ulp(1e-4f));
  }

  @Property(seed = "1")
  void edfKeepsSixteenBitsAndMarksItsFiller(@ForAll("recordings") Recording recording) {
    EdfWriter.write(folder.resolve("a.edf"), recording);
    Recording read = Recordings.open(folder.resolve("a.edf")).load();
    assertThat(read.goodSpans()).isEqualTo(recording.goodSpans());
    assertHolds(read, recording, 2e-4 / 65535);
  }

  private static void assertHolds(Recording read, Recording written, double step) {
    assertThat(read.rateHz()).isCloseTo(written.rateHz(), within(1e-9));
    assertThat(read.header().names()).isEqualTo(written.header().names());
    Annotation mark = written.header().annotations().get(0);
    assertThat(read.header().annotations().get(0).text()).isEqualTo(mark.text());
    assertThat(read.header().annotations().get(0).onsetS()).isCloseTo(mark.onsetS(), within(1e-9));
    for (int c = 0; c < written.channels().size(); c++) {
      assertThat(Arrays.copyOf(read.signal().copy(c), written.samples()))
          .containsExactly(written.signal().copy(c), within(step));
    }
  }

  @Property(seed = "1")
  void npyKeepsEveryBitOfAnArray(
      @ForAll("numbers") double[] pool,
      @ForAll @Size(min = 1, max = 4) List<@IntRange(max = 4) Integer> axes) {
    int[] shape = axes.stream().mapToInt(Integer::intValue).toArray();
    double[] values = new double[Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
    Arrays.setAll(values, i -> pool[i % pool.length]);
    Npy.write(folder.resolve("a.npy"), NdArray.wrap(values, shape));
    NdArray read = Npy.read(folder.resolve("a.npy"));
    assertThat(read.shape()).isEqualTo(shape);
    assertThat(read.values()).isEqualTo(values);
  }

  @Property(seed = "1")
  void npyKeepsARecordingAsChannelBySample(@ForAll("recordings") Recording recording) {
    Npy.write(folder.resolve("a.npy"), RecordingSource.of(recording));
    for (int c = 0; c < recording.channels().size(); c++) {
      assertThat(Npy.read(folder.resolve("a.npy"), c).values())
          .isEqualTo(recording.signal().copy(c));
    }
  }

  @Property(seed = "1")
  void tsvKeepsTextAndNumbers(
      @ForAll("numbers") double[] values,
      @ForAll("texts") String text,
      @ForAll("texts") String name) {
    List<String> ids = IntStream.range(0, values.length).mapToObj(row -> text + row).toList();
    Tsv.write(folder.resolve("a.tsv"), Table.of(Column.of("id", ids), Column.of(name, values)));
    Table read = Tables.read(folder.resolve("a.tsv"), "id").table();
    // An apostrophe goes where a spreadsheet would otherwise run the rest of a cell as a formula.
    assertThat(read.names().get(1).replace("'", "")).isEqualTo(name.replace("'", ""));
    assertThat(read.columns().get(1).numbers()).isEqualTo(values);
    for (int row = 0; row < values.length; row++) {
      assertThat(read.column("id").text(row).replace("'", ""))
          .isEqualTo(ids.get(row).replace("'", ""));
    }
  }

  @Property(seed = "1")
  void jsonKeepsRecordsAndMissingNumbers(@ForAll("numbers") double[] values, @ForAll String text) {
    Caution caution = Caution.check("a-code", "found " + text).at(text).aboutPeople(List.of(text));
    Stored read =
        Json.read(Json.write(new Stored(values[0], values, Map.of(text, caution))), Stored.class);
    assertThat(new double[] {read.value}).isEqualTo(Arrays.copyOf(values, 1));
    assertThat(read.values).isEqualTo(values);
    assertThat(read.cautions).isEqualTo(Map.of(text, caution));
  }

  @Property(seed = "1", tries = 10)
  void aModelFileKeepsEveryBitOfItsWeights(@ForAll long seed) {
    Path released = Path.of("core/src/test/resources/org/megmark/assess/format-1.model");
    JsonNode tree = Json.tree(ModelFile.read(released).model());
    SplittableRandom random = new SplittableRandom(seed);
    assertThat(tree.findValues("weights")).isNotEmpty();
    for (JsonNode weights : tree.findValues("weights")) {
      for (int i = 0; i < weights.size() && weights.get(i).isNumber(); i++) {
        ((ArrayNode) weights).set(i, random.nextGaussian());
      }
    }
    ModelFile.of(Json.read(tree.toString(), TrainedModel.class)).write(folder.resolve("a.model"));
    JsonNode read = Json.tree(ModelFile.read(folder.resolve("a.model")).model());
    assertThat(read.findValues("weights")).isEqualTo(tree.findValues("weights"));
  }

  @Property(seed = "1")
  void headPositionsKeepSixDecimals(
      @ForAll @Size(6) List<@DoubleRange(min = -1, max = 1) Double> six) {
    double[] values = six.stream().mapToDouble(Double::doubleValue).toArray();
    Vec3 shift = Vec3.of(values, 3).times(0.02).plus(new Vec3(0, 0, 0.04));
    Affine map = Affine.rigid(Vec3.of(values, 0), shift);
    PositionFile.write(folder.resolve("a.pos"), List.of(new HeadPosition(1.5, map, 0.99)), 2);
    HeadPosition read = PositionFile.read(folder.resolve("a.pos")).get(0);
    Vec3 point = new Vec3(0.1, 0.1, 0.1);
    assertThat(List.of(read.timeS(), read.goodness())).containsExactly(3.5, 0.99);
    assertThat(read.deviceToHead().apply(point).distance(map.apply(point))).isLessThan(2e-6);
  }

  @Property(seed = "1")
  void freeSurferStatisticsKeepOneDecimal(@ForAll @DoubleRange(max = 2e6) double volume) {
    Stats.writeVolumes(folder.resolve("aseg.stats"), Map.of("eTIV", volume), Map.of("CSF", volume));
    Stats read = Stats.read(folder.resolve("aseg.stats"));
    assertThat(read.measures().get("eTIV")).isCloseTo(volume, within(1e-6));
    assertThat(read.column("Volume_mm3").get("CSF")).isCloseTo(volume, within(0.0501));
  }

  @Property(seed = "1")
  void aSparseMatrixComesBackInEitherCoding(
      @ForAll @Size(9) List<@IntRange(max = 2) Integer> entries, @ForAll boolean byColumn) {
    double[][] weights = new double[3][3];
    IntStream.range(0, 9).forEach(i -> weights[i / 3][i % 3] = entries.get(i));
    Path file =
        FifFixtures.crosstalk(folder.resolve("ct.fif"), List.of("a", "b", "c"), weights, byColumn);
    assertThat(CrosstalkFile.read(file).channels()).containsExactly("a", "b", "c");
    assertThat(CrosstalkFile.read(file).weights()).isDeepEqualTo(weights);
  }
}
