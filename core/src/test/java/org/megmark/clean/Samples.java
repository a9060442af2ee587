package org.megmark.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.base.Settings;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.format.Recordings;
import org.megmark.numeric.Butterworth;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.testing.SharedData;

/** Small recordings with known content, and short ways to clean them. */
public final class Samples {
  public static final List<String> TEN_TWENTY =
      List.of("Fp1 Fp2 F3 F4 C3 C4 P3 P4 O1 O2 F7 F8 T3 T4 T5 T6 Fz Cz Pz".split(" ", -1));

  private Samples() {}

  /** EEG channels named E0, E1 and so on, which have no positions. */
  public static Recording of(double rateHz, double[]... rows) {
    return named(rateHz, IntStream.range(0, rows.length).mapToObj(c -> "E" + c).toList(), rows);
  }

  public static Recording named(double rateHz, List<String> names, double[]... rows) {
    List<Channel> channels = names.stream().map(name -> Channel.of(name, ChannelType.EEG)).toList();
    return new Recording(Header.of(rateHz, channels), Signal.wrap(rows));
  }

  public static double[] sine(double hz, double rateHz, double seconds) {
    return IntStream.range(0, (int) Math.round(seconds * rateHz))
        .mapToDouble(t -> Math.sin(2 * Math.PI * hz * t / rateHz + 1))
        .toArray();
  }

  /**
   * 19 channels at 100 Hz of about 10 uV: smooth patterns with slow courses, and a little noise.
   */
  public static double[][] brain(long seed, int seconds) {
    Draws draws = new Seed(seed).draws();
    double[][] rows = new double[TEN_TWENTY.size()][];
    Arrays.setAll(rows, c -> Vectors.scale(draws.normals(100 * seconds), 3e-7));
    for (int source = 0; source < 12; source++) {
      double[] course = draws.normals(100 * seconds);
      Butterworth.bandPass(1, 1, 15, 100).filter(course);
      Vec3 place = new Vec3(draws.normal(), draws.normal(), Math.abs(draws.normal())).unit();
      for (int c = 0; c < rows.length; c++) {
        Vec3 electrode =
            Electrodes.position(TEN_TWENTY.get(c)).orElseThrow().minus(Electrodes.CENTRE).unit();
        Vectors.addTo(rows[c], 1.5e-5 * Math.exp(electrode.dot(place) - 1), course);
      }
    }
    return rows;
  }

  public static Recording eeg(double[][] rows) {
    return named(100, TEN_TWENTY, rows);
  }

  public static Recording annotated(Recording recording, Annotation... marks) {
    return recording.withHeader(recording.header().withAnnotations(List.of(marks)));
  }

  public static Recording withLead(Recording recording, ChannelType type, double[] lead) {
    List<Channel> channels = new ArrayList<>(recording.channels());
    channels.add(Channel.of(type.name(), type));
    double[][] rows = Arrays.copyOf(rows(recording), channels.size());
    rows[rows.length - 1] = lead;
    return new Recording(recording.header().withChannels(channels), Signal.wrap(rows));
  }

  public static double[][] rows(Recording recording) {
    return IntStream.range(0, recording.channels().size())
        .mapToObj(recording.signal()::copy)
        .toArray(double[][]::new);
  }

  public static Recording patient(String id) {
    return Recordings.open(
            SharedData.path(
                "ad-eeg/sub-" + id + "/eeg/sub-" + id + "_task-eyesclosed_run-1_eeg.edf"))
        .load();
  }

  public static Cleaner cleaner(Map<String, ?> settings) {
    return new Cleaner(
        Settings.bind(CleanOptions.DEFAULTS, settings), ChannelType.MAG, MaxwellInputs.NONE);
  }

  /** As for features. */
  public static Cleaned clean(Recording recording, Map<String, ?> settings) {
    return cleaner(settings).prepare(RecordingSource.of(recording)).cleaned();
  }

  public static Cleaned through(Recording recording, String... steps) {
    return clean(recording, Map.of("steps", List.of(steps)));
  }

  public static StepRecord record(Cleaned cleaned, String step) {
    return cleaned.steps().stream()
        .filter(record -> record.step().equals(step))
        .findFirst()
        .orElseThrow();
  }

  /** The largest difference over a range of samples. */
  public static double worst(double[] a, double[] b, int from, int to) {
    return IntStream.range(from, to).mapToDouble(t -> Math.abs(a[t] - b[t])).max().orElseThrow();
  }

  /** Whether any kept epoch touches a stretch given in seconds. */
  public static boolean keeps(Cleaned cleaned, double fromS, double toS) {
    double rate = cleaned.recording().rateHz();
    return cleaned.epochs().stream()
        .anyMatch(epoch -> epoch.from() / rate < toS && epoch.to() / rate > fromS);
  }
}
