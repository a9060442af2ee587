package org.megmark.clean.maxwell;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Settings;
import org.megmark.format.Recordings;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.simulate.Artefact;
import org.megmark.simulate.SensorSystem;
import org.megmark.simulate.SimulatedRecording;
import org.megmark.simulate.Simulation;
import org.megmark.simulate.SimulationOptions;
import org.megmark.testing.SharedData;

/** Recordings, settings and measures that the tests of this package share. */
final class Scenes {
  static final double RATE = 250;

  private Scenes() {}

  static MaxwellOptions options(Object... keysAndValues) {
    Map<String, Object> table = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      table.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return Settings.bind(MaxwellOptions.DEFAULTS, table);
  }

  static Maxwell maxwell(Object... keysAndValues) {
    return new Maxwell(options(keysAndValues), MaxwellInputs.NONE);
  }

  static Simulation simulation(double seconds, double rate, Artefact... artefacts) {
    return new Simulation(
        SimulationOptions.of(SensorSystem.VECTORVIEW, 2, seconds, rate).withArtefacts(artefacts));
  }

  static SimulatedRecording simulate(double seconds, double rate, Artefact... artefacts) {
    Simulation simulation = simulation(seconds, rate, artefacts);
    return simulation.record(simulation.person(0), 1);
  }

  static Recording record(double seconds, Artefact... artefacts) {
    return simulate(seconds, RATE, artefacts).recording();
  }

  static Path shared(String name) {
    return SharedData.path("maxfilter/" + name);
  }

  /** One real second of empty room. */
  static Recording room() {
    return Recordings.open(shared("test_move_anon_erm_raw.fif")).load();
  }

  static Recording withBad(Recording recording, String... names) {
    List<Channel> channels =
        recording.channels().stream()
            .map(c -> c.withBad(List.of(names).contains(c.name())))
            .toList();
    return recording.withHeader(recording.header().withChannels(channels));
  }

  static Recording withHead(Recording recording, @Nullable Affine deviceToHead) {
    Header header = recording.header();
    return recording.withHeader(header.withMeg(header.meg().withDeviceToHead(deviceToHead)));
  }

  static Recording changed(Recording recording, Consumer<double[][]> change) {
    double[][] rows = new double[recording.channels().size()][];
    Arrays.setAll(rows, recording.signal()::copy);
    change.accept(rows);
    return recording.withSignal(Signal.wrap(rows));
  }

  static Recording only(Recording recording, Predicate<Channel> test) {
    return recording.pick(recording.header().where(test));
  }

  static double[] channel(Recording recording, String name) {
    return recording.signal().copy(recording.header().names().indexOf(name));
  }

  /** The samples of all channels of one type, end to end. */
  static double[] samples(Recording recording, ChannelType type) {
    return Arrays.stream(recording.header().where(channel -> channel.type() == type))
        .mapToObj(recording.signal()::copy)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  static double[] minus(double[] a, double[] b) {
    double[] difference = a.clone();
    Vectors.addTo(difference, -1, b);
    return difference;
  }

  /** The larger, of the two sensor types, of the difference's norm over the second's norm. */
  static double error(Recording found, Recording expected) {
    return Stream.of(ChannelType.MAG, ChannelType.GRAD)
        .mapToDouble(
            type ->
                Vectors.norm(minus(samples(found, type), samples(expected, type)))
                    / Vectors.norm(samples(expected, type)))
        .max()
        .orElseThrow();
  }

  /** The number of spatial patterns in the gradiometers. */
  static long rank(Recording recording) {
    double[][] rows =
        Arrays.stream(recording.header().where(c -> c.type() == ChannelType.GRAD))
            .mapToObj(recording.signal()::copy)
            .toArray(double[][]::new);
    double[] powers = Dense.eigen(Dense.gram(rows)).values();
    return Arrays.stream(powers).filter(power -> power > 1e-12 * powers[0]).count();
  }
}
