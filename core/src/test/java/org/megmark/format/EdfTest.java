package org.megmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.megmark.base.InputException;
import org.megmark.format.edf.EdfWriter;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

class EdfTest {
  @TempDir Path folder;

  private RecordingSource open(EdfBytes bytes, int records) throws IOException {
    return Recordings.open(bytes.write(folder.resolve("a.edf"), records));
  }

  private static EdfBytes edf() {
    return new EdfBytes(false);
  }

  private static int wave(double size, double cyclesPerSample, int i) {
    return (int) Math.round(size * Math.sin(2 * Math.PI * cyclesPerSample * i));
  }

  @Test
  void unitsBecomeVoltsAndAnUnknownOneStaysAsStored() throws IOException {
    RecordingSource source =
        open(
            edf()
                .signal("Fz", "uV", 4, i -> 20)
                .signal("Cz", "mV", 4, i -> 20)
                .signal("Pz", "\u00b5V", 4, i -> 20)
                .signal("Oz", "nV", 4, i -> 20)
                .signal("C3", "", 4, i -> 20)
                .signal("C4", "?V", 4, i -> 20),
            1);
    Signal signal = source.load().signal();
    double[] expected = {20e-6, 20e-3, 20e-6, 20e-9, 20, 20};
    for (int c = 0; c < expected.length; c++) {
      assertThat(signal.copy(c)[0] / expected[c]).isCloseTo(1, within(1e-12));
    }
    assertThat(source.header().channels())
        .extracting(Channel::unit)
        .containsExactly("V", "V", "V", "V", "", "?V");
    assertThat(source.notices())
        .singleElement()
        .asString()
        .startsWith("the unit is unknown")
        .contains("C3", "C4");
  }

  @Test
  void impossibleAmplitudesAreFlagged() throws IOException {
    assertThat(open(edf().signal("Fz", "uV", 100, i -> wave(30, 0.1, i)), 2).notices()).isEmpty();
    assertThat(open(edf().signal("Fz", "mV", 100, i -> wave(30, 0.1, i)), 2).notices())
        .singleElement()
        .asString()
        .contains("no head produces");
  }

  @Test
  void gapsBecomeBoundariesAndMarksFollowTheStoredSamples() throws IOException {
    Recording recording =
        open(
                edf()
                    .signal("Fz", "uV", 10, i -> i)
                    .annotations(
                        "EDF+D",
                        "+0.5||$",
                        "+1.5||$+2~9|across|$",
                        "+10.5||$+10.7|after|$",
                        "+11.5||$"),
                4)
            .load();
    assertThat(recording.segments()).containsExactly(new Span(0, 20), new Span(20, 40));
    List<Annotation> marks = recording.header().annotations();
    assertThat(marks)
        .extracting(Annotation::text)
        .containsExactly("across", Annotation.GAP, "after");
    assertThat(marks.get(0)).isEqualTo(new Annotation(1.5, 1, "across"));
    assertThat(marks.get(2).onsetS()).isCloseTo(2.2, within(1e-12));
    assertThat(recording.header().acquisition().date())
        .isEqualTo(Instant.parse("2003-02-01T04:05:06.500Z"));
  }

  @Test
  void aPauseInBdfIsFoundByItsStatusBit() throws IOException {
    Recording recording =
        open(
                new EdfBytes(true)
                    .signal("A1", "uV", 10, i -> -i)
                    .signal(
                        "Status", "Boolean", 10, i -> 0x900005 | (i / 10 % 2 == 0 ? 1 << 16 : 0)),
                4)
            .load();
    assertThat(recording.segments()).containsExactly(new Span(0, 20), new Span(20, 40));
    assertThat(recording.signal().copy(0)[39]).isCloseTo(-39e-6, within(1e-15));
    assertThat(recording.signal().copy(1)[15]).isEqualTo(5);
  }

  @Test
  void aSlowChannelIsResampledWholeAndLeavesTheEegAlone() throws IOException {
    RecordingSource source =
        open(
            edf()
                .signal("Resp", "V", 10, i -> wave(20000, 0.03, i))
                .signal("Fz", "V", 100, i -> i % 7)
                .signal("Button", "V", 1, i -> 0),
            10);
    assertThat(source.header().rateHz()).isEqualTo(100);
    assertThat(source.header().channels())
        .extracting(Channel::type)
        .containsExactly(ChannelType.MISC, ChannelType.EEG, ChannelType.MISC);
    Signal signal = source.load().signal();
    for (int i = 0; i < 1000; i++) {
      assertThat(signal.copy(0)[i])
          .isCloseTo(20000 * Math.sin(2 * Math.PI * 0.003 * i), within(1.0));
      assertThat(signal.copy(1)[i]).isEqualTo(i % 7);
    }
  }

  @Test
  void aFastAuxiliaryChannelLeavesTheEegAsStored() throws IOException {
    RecordingSource source =
        open(
            edf()
                .signal("EEG Fz", "V", 50, i -> i)
                .signal("ECG", "V", 200, i -> wave(20000, 0.01, i)),
            2);
    assertThat(source.header().rateHz()).isEqualTo(200);
    assertThat(source.header().acquisition().lowPassHz()).isEqualTo(25);
    Recording recording = source.atSensorRate().load();
    assertThat(recording.rateHz()).isEqualTo(50);
    assertThat(recording.signal().copy(0))
        .isEqualTo(IntStream.range(0, 100).asDoubleStream().toArray());
    assertThat(recording.signal().copy(1)[6]).isCloseTo(wave(20000, 0.04, 6), within(1.5));
  }

  @Test
  void resamplingDoesNotCrossAGap() throws IOException {
    double[] slow =
        open(
                edf()
                    .signal("Fz", "V", 20, i -> 0)
                    .signal("Resp", "V", 4, i -> i < 4 ? 100 : -100)
                    .annotations("EDF+D", "+0||$", "+7||$"),
                2)
            .load()
            .signal()
            .copy(1);
    for (int i = 0; i < slow.length; i++) {
      assertThat(slow[i]).isCloseTo(i < 20 ? 100 : -100, within(1e-9));
    }
  }

  @Test
  void typesFollowFromLabelsAndRepeatedLabelsAreNumbered() throws IOException {
    EdfBytes bytes = edf();
    List.of("EEG Fp1", "EEG Fp1", "ECG ECG", "EEG EKG1-REF", "VEOG", "EMG chin", "Status", "POL E")
        .forEach(label -> bytes.signal(label, "uV", 2, i -> 0));
    List<Channel> channels = open(bytes, 1).header().channels();
    assertThat(channels)
        .extracting(c -> c.type().label())
        .containsExactly("eeg", "eeg", "ecg", "ecg", "eog", "misc", "stim", "misc");
    assertThat(channels).extracting(Channel::name).startsWith("EEG Fp1-0", "EEG Fp1-1", "ECG ECG");
  }

  @Test
  void oddlyWrittenNumbersAndAnUnfinishedCountGiveTheSameSamples() throws IOException {
    double[] clean = open(edf().signal("Fz", "uV", 5, i -> i), 3).load().signal().copy(0);
    for (String limit : List.of("3.0D+04", "3E4", "30000,0")) {
      RecordingSource source =
          open(edf().signal("Fz", "uV", 5, i -> i).physicalLimit(limit).declaredRecords("-1"), 3);
      assertThat(source.load().signal().copy(0)).isEqualTo(clean);
      assertThat(source.notices()).singleElement().asString().contains("declares -1 data records");
    }
  }

  @Test
  void aTruncatedFileIsRefused() {
    assertThatThrownBy(() -> open(edf().signal("Fz", "uV", 5, i -> i).declaredRecords("4"), 3))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "a.edf", "declares 4 data records, the file holds 3", "copy or export it again");
  }

  @Test
  void writeThenReadKeepsSamplesToHalfAStep() {
    for (int seed = 0; seed < 20; seed++) {
      Draws draws = new Seed(seed).draws();
      double rateHz = new double[] {95, 250, 256, 312.5}[seed % 4];
      int samples = 50 + draws.below(900);
      double[][] values = {
        Vectors.scale(draws.normals(samples), 3e-5),
        Vectors.scale(draws.normals(samples), 1e-3),
        new double[samples]
      };
      Header header =
          Header.of(
                  rateHz,
                  List.of(
                      Channel.of("Fz", ChannelType.EEG),
                      Channel.of("ECG", ChannelType.ECG),
                      Channel.of("Cz", ChannelType.EEG)))
              .withAnnotations(
                  List.of(new Annotation(draws.uniform(0, 0.1), 0.05, "Augen ge\u00f6ffnet")))
              .withAcquisition(
                  new Acquisition(Instant.parse("2091-03-04T05:06:07Z"), 0, null, 0.5, 40.0));
      Path path = folder.resolve("written.edf");
      EdfWriter.write(path, new Recording(header, Signal.wrap(values)));
      Recording back = Recordings.open(path).load();
      assertThat(back.rateHz()).isCloseTo(rateHz, within(1e-9));
      assertThat(back.segments()).containsExactly(new Span(0, samples));
      assertThat(back.channels()).isEqualTo(header.channels());
      assertThat(back.header().acquisition()).isEqualTo(header.acquisition());
      assertThat(back.header().annotations().get(0)).isEqualTo(header.annotations().get(0));
      for (int c = 0; c < values.length; c++) {
        double range =
            Arrays.stream(values[c]).max().orElseThrow()
                - Arrays.stream(values[c]).min().orElseThrow();
        assertThat(back.signal().copy(c, new Span(0, samples)))
            .containsExactly(values[c], within(0.501 * range / 65535 + 1e-18));
      }
    }
  }
}
