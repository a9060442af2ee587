package org.megmark.format.fif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.format.Json;
import org.megmark.format.Recordings;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.Compensation;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.Header;
import org.megmark.recording.MaxwellHistory;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Projector;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.testing.SharedData;

class FifTest {
  private static final Instant DATE = Instant.parse("2019-05-06T07:08:09.123456Z");

  @TempDir Path folder;

  /** A recording with everything, whose numbers are exact in single precision. */
  private static Recording random(long seed, int samples) {
    Draws draws = new Seed(seed).draws();
    Supplier<Vec3> vector =
        () ->
            new Vec3(
                draws.below(99) / 512.0, draws.below(99) / 512.0, (1 + draws.below(99)) / 512.0);
    Supplier<Affine> turned =
        () -> new Affine(new Vec3(0, 1, 0), new Vec3(-1, 0, 0), new Vec3(0, 0, 1), vector.get());
    List<Channel> channels = new ArrayList<>();
    for (ChannelType type : ChannelType.values()) {
      Channel channel =
          Channel.of(
                  type
                      + List.of("", " 1", ": \u00e4\u4ef0", " with a very long name")
                          .get(draws.below(4)),
                  type)
              .withBad(draws.below(3) == 0);
      channels.add(
          type.isMeg() || type == ChannelType.REF
              ? channel.withCoil(
                  new Coil(new int[] {3022, 3012, 9999}[type.ordinal()], turned.get()))
              : type == ChannelType.EEG ? channel.withPosition(vector.get()) : channel);
    }
    List<String> names = channels.stream().map(Channel::name).toList();
    MaxwellHistory history =
        new MaxwellHistory(
            "test",
            1,
            1,
            vector.get(),
            seed % 2 == 0,
            new boolean[] {true, false, true, true, true, false},
            8,
            0.75,
            seed % 3 == 0,
            seed % 4 == 0,
            seed % 5 == 0);
    Header header =
        new Header(
            128,
            channels,
            List.of(
                new Annotation(0, 0, "start: \u4ef0"),
                new Annotation(draws.below(8) / 128.0 + 0.0625, 0.125, "BAD_\u00e9")),
            new Acquisition(seed % 2 == 0 ? DATE : null, draws.below(1_000_000), 50.0, 0.25, 40.0),
            Arrays.stream(HeadPoint.Kind.values())
                .map(kind -> new HeadPoint(kind, 1 + draws.below(3), vector.get()))
                .toList(),
            List.of(
                new Projector(
                    "ECG",
                    names.subList(0, 3),
                    new double[][] {vector.get().toArray(), vector.get().toArray()},
                    seed % 3 == 0)),
            new MegSetup(
                turned.get(),
                seed % 3 == 1,
                draws.below(4),
                List.of(
                    new Compensation(
                        3, names.subList(0, 2), names.subList(2, 3), new double[][] {{0.5}, {-2}})),
                List.of(293.0, 307.0),
                seed % 3 == 1 ? null : history));
    double[][] values = new double[channels.size()][];
    Arrays.setAll(
        values, c -> Arrays.stream(draws.normals(samples)).map(v -> (float) (v * 1e-12)).toArray());
    return new Recording(header, Signal.wrap(values));
  }

  private static void assertHolds(Path path, Recording expected) {
    Recording actual = Recordings.open(path).load();
    MegSetup meg = actual.header().meg();
    // A filter that was only in memory has gained its stored record.
    assertThat(meg.history().current()).isEqualTo(expected.header().meg().maxwell() != null);
    MegSetup unstored =
        new MegSetup(
            meg.deviceToHead(),
            meg.maxShield(),
            meg.grade(),
            meg.compensations(),
            meg.headCoilsHz(),
            meg.maxwell());
    assertThat(Json.compact(actual.header().withMeg(unstored).withAcquisition(Acquisition.UNKNOWN)))
        .isEqualTo(Json.compact(expected.header().withAcquisition(Acquisition.UNKNOWN)));
    assertThat(actual.header().acquisition()).isEqualTo(expected.header().acquisition());
    for (int c = 0; c < expected.channels().size(); c++) {
      assertThat(actual.signal().copy(c)).isEqualTo(expected.signal().copy(c));
    }
  }

  private List<Path> writeSplit(String name, Recording recording) {
    return FifWriter.write(folder.resolve(name), RecordingSource.of(recording), 1);
  }

  @Test
  void writeThenReadIsTheIdentity() {
    for (int seed = 0; seed < 30; seed++) {
      Recording recording = random(seed, 32 + 11 * seed);
      assertHolds(FifWriter.write(folder.resolve("a_raw.fif"), recording).get(0), recording);
      assertHolds(
          FifWriter.copy(folder.resolve("a_raw.fif"), folder.resolve("b_raw.fif")).get(0),
          recording);
    }
  }

  @Test
  void aGzippedFileReadsAsThePlainOne() throws IOException {
    Recording recording = random(1, 300);
    Path packed = folder.resolve("a_raw.fif.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(FifWriter.write(folder.resolve("a_raw.fif"), recording).get(0), out);
    }
    assertHolds(packed, recording);
  }

  @Test
  void splitPartsAreOneRecordingEvenWhenRenamed() throws IOException {
    Recording recording = random(2, 300);
    List<Path> parts = writeSplit("a_raw.fif", recording);
    assertThat(parts)
        .extracting(path -> path.getFileName().toString())
        .containsExactly("a_raw.fif", "a_raw-1.fif", "a_raw-2.fif");
    assertHolds(parts.get(0), recording);
    for (List<String> names :
        List.of(
            List.of("b.fif", "b-1.fif", "b-2.fif"),
            List.of("c_raw_tsss.fif", "c_raw-1_tsss.fif", "c_raw-2_tsss.fif"),
            List.of("s_split-01_meg.fif", "s_split-02_meg.fif", "s_split-03_meg.fif"))) {
      List<Path> renamed = names.stream().map(folder::resolve).toList();
      for (int i = 0; i < 3; i++) {
        Files.move(parts.get(i), renamed.get(i));
      }
      parts = renamed;
      assertHolds(parts.get(0), recording);
      assertThat(Recordings.files(parts.get(0))).isEqualTo(parts);
    }
    assertThat(Recordings.open(parts.get(1)).notices())
        .anyMatch(notice -> notice.contains("continues an earlier part"));
  }

  @Test
  void aMissingHalfOrForeignPartIsNamedAndRefused() throws IOException {
    List<Path> parts = writeSplit("a_raw.fif", random(2, 300));
    byte[] second = Files.readAllBytes(parts.get(1));
    Files.delete(parts.get(1));
    assertThatThrownBy(() -> Recordings.open(parts.get(0)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("missing", "a_raw-1.fif");
    Files.write(parts.get(1), Arrays.copyOf(second, second.length - 1000));
    assertThatThrownBy(() -> Recordings.open(parts.get(0)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a_raw-1.fif", "truncated");
    Files.write(parts.get(1), Files.readAllBytes(parts.get(2)));
    assertThatThrownBy(() -> Recordings.open(parts.get(0)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a_raw-1.fif", "it starts at sample");
  }

  @Test
  void aPartThatLostItsLinksIsPointedOut() {
    Recording recording = random(2, 300);
    Path first = folder.resolve("a.fif");
    FifWriter.write(first, recording.crop(new Span(0, 200)));
    FifWriter.write(folder.resolve("a-1.fif"), recording.crop(new Span(200, 300)));
    assertThat(Recordings.open(first).samples()).isEqualTo(200);
    assertThat(Recordings.open(first).notices())
        .anyMatch(notice -> notice.startsWith("a-1.fif starts where"));
  }

  /** One EEG channel at 10 Hz from sample 1000 on. */
  private Recording build(
      @Nullable Instant date, Consumer<FifBytes> beforeSamples, Consumer<FifBytes> samples)
      throws IOException {
    FifBytes out = FifBytes.startFile();
    out.block(
        Fiff.Block.MEASUREMENT,
        () -> {
          FifInfoWriter.info(
              out,
              Header.of(10, List.of(Channel.of("Fz", ChannelType.EEG)))
                  .withAcquisition(new Acquisition(date, 0, null, 0, null)));
          beforeSamples.accept(out);
          out.block(
              Fiff.Block.RAW,
              () -> {
                out.integers(Fiff.Tag.FIRST_SAMPLE, 1000);
                samples.accept(out);
              });
        });
    return Recordings.open(Files.write(folder.resolve("built.fif"), out.endFile().array())).load();
  }

  private double onset(@Nullable Instant date, @Nullable Instant origin, double stored)
      throws IOException {
    return build(
            date,
            out ->
                out.block(
                    Fiff.Block.ANNOTATIONS,
                    () -> {
                      out.floats(Fiff.Tag.ONSETS, stored);
                      out.floats(Fiff.Tag.ENDS, stored + 1);
                      out.text(Fiff.Tag.COMMENT, "mark");
                      Optional.ofNullable(origin).ifPresent(out::date);
                    }),
            out -> out.floats(Fiff.Tag.BUFFER, new double[50]))
        .header()
        .annotations()
        .get(0)
        .onsetS();
  }

  @Test
  void marksCountFromTheFirstStoredSampleWithAndWithoutADate() throws IOException {
    assertThat(onset(DATE, DATE, 102)).isEqualTo(2);
    assertThat(onset(DATE, DATE.plusSeconds(60), 42)).isEqualTo(2);
    assertThat(onset(DATE, null, 2)).isEqualTo(2);
    assertThat(onset(null, null, 102)).isEqualTo(2);
    assertThat(onset(null, DATE, 102)).isEqualTo(2);
  }

  @Test
  void everySampleTypeAndSkip() throws IOException {
    Recording recording =
        build(
            null,
            out -> {},
            out -> {
              out.integers(Fiff.Tag.SKIP_BUFFERS, 3);
              out.tag(
                  Fiff.Tag.BUFFER,
                  16,
                  ByteBuffer.allocate(4).putShort((short) 1).putShort((short) -2));
              out.tag(
                  Fiff.Tag.BUFFER,
                  2,
                  ByteBuffer.allocate(4).putShort((short) 3).putShort((short) 4));
              out.integers(Fiff.Tag.SKIP_BUFFERS, 1);
              out.integers(Fiff.Tag.BUFFER, 5, 6);
              out.integers(Fiff.Tag.SKIP_SAMPLES, 1);
              out.doubles(Fiff.Tag.BUFFER, 0.1, 8);
            });
    assertThat(recording.header().acquisition().firstSample()).isEqualTo(1006);
    assertThat(recording.signal().copy(0)).containsExactly(1, -2, 3, 4, 0, 0, 5, 6, 0, 0.1, 8);
    assertThat(recording.segments())
        .containsExactly(new Span(0, 4), new Span(6, 8), new Span(9, 11));
    assertThatThrownBy(
            () ->
                build(null, out -> {}, out -> out.tag(Fiff.Tag.BUFFER, 20, ByteBuffer.allocate(8))))
        .hasMessageContaining("complex numbers");
  }

  @Test
  void maxShieldOpensAndIsCarriedUntilMaxwellFiltering() {
    MegSetup raw =
        Recordings.open(SharedData.path("maxfilter/test_move_anon_erm_raw.fif")).header().meg();
    assertThat(raw.maxShield()).isTrue();
    assertThat(raw.maxwell()).isNull();
    MegSetup filtered =
        Recordings.open(SharedData.path("maxfilter/test_move_anon_erm_st1_raw_sss.fif"))
            .header()
            .meg();
    assertThat(filtered.maxShield()).isFalse();
    assertThat(filtered.maxwell())
        .extracting(
            MaxwellHistory::creator,
            MaxwellHistory::rank,
            MaxwellHistory::headFrame,
            MaxwellHistory::windowS)
        .containsExactly("maxfilter 2.2.15", 80, false, 2.0);
  }

  @Test
  void theTagTreeGivesSparseMatricesAndTransformsEitherWay() {
    double[][] crosstalk =
        FifBlock.read(SharedData.path("maxfilter/ct_sparse.fif")).need(800, "a matrix").matrix();
    assertThat(crosstalk).hasDimensions(306, 306);
    IntStream.range(0, 306).forEach(i -> assertThat(crosstalk[i][i]).isCloseTo(1, within(0.01)));
    Affine map = Affine.rigid(new Vec3(0.1, 0.2, 0.3), new Vec3(0.01, 0.02, 0.03));
    Path path = folder.resolve("a-trans.fif");
    MriFiles.write(
        path, out -> out.transform(new FifTransform(FifTransform.MRI, FifTransform.HEAD, map)));
    Affine back = FifBlock.read(path).transform(FifTransform.HEAD, FifTransform.MRI).orElseThrow();
    assertThat(back.apply(map.apply(new Vec3(0.1, 0, 0))).distance(new Vec3(0.1, 0, 0)))
        .isLessThan(1e-7);
  }
}
