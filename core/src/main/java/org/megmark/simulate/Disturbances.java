package org.megmark.simulate;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;

/**
 * Simulated interference from sources in space: the room, mains, heart, eyes, muscles and head
 * coils.
 */
record Disturbances(SimulationOptions options, List<Channel> channels, Seed seed) {
  static final double MAINS_HZ = 50;

  /** The frequencies of the four head coils, as high as the rate allows. */
  static List<Double> coilsHz(double rateHz) {
    double top = Math.min(321, Math.rint(0.45 * rateHz));
    return DoubleStream.iterate(top, hz -> hz - 7)
        .filter(hz -> Math.abs(Math.IEEEremainder(hz, MAINS_HZ)) > 4)
        .limit(4)
        .sorted()
        .boxed()
        .toList();
  }

  /** Moments at irregular intervals, clear of both ends of the recording. */
  double[] times(String kind, double shortestS, double longestS) {
    Draws draws = seed.child(kind).draws();
    return DoubleStream.iterate(
            draws.uniform(0.5, 1),
            t -> t < options.seconds() - 0.5,
            t -> t + draws.uniform(shortestS, longestS))
        .toArray();
  }

  Emitter distant() {
    Draws draws = seed.child("distant").draws();
    List<Fields.Dipole> magnets =
        Stream.generate(() -> Fields.distant(draws, 1e-11)).limit(5).toList();
    return new Emitter(
        false, fields -> fields.ofMagnets(magnets), noise("traffic", magnets.size(), 2));
  }

  Emitter nearby() {
    List<Fields.Dipole> filling =
        List.of(
            new Fields.Dipole(
                new Vec3(0.03, 0.06, -0.05),
                Fields.direction(seed.child("nearby").draws()).times(5e-8)));
    return new Emitter(false, fields -> fields.ofMagnets(filling), noise("jaw", 1, 2));
  }

  Emitter mains() {
    Draws draws = seed.child("mains").draws();
    List<Fields.Dipole> cable = List.of(Fields.distant(draws, 5e-12));
    double[] pickup =
        channels.stream()
            .mapToDouble(c -> c.coil() == null ? draws.uniform(1e-6, 6e-6) : 0)
            .toArray();
    double mainsHz = options.has(Artefact.SLOW_MAINS) ? 49.4 : MAINS_HZ;
    int harmonics = (int) Math.min(3, Math.ceil(options.rateHz() / 2 / MAINS_HZ) - 1);
    return new Emitter(
        false,
        fields -> plus(fields.ofMagnets(cable), pickup),
        Emitter.waves(
            options.rateHz(),
            List.of(
                t -> {
                  double sum = 0;
                  for (int k = 1; k <= harmonics; k++) {
                    sum += Math.sin(2 * Math.PI * k * mainsHz * t + k) / (k * k);
                  }
                  return sum;
                })));
  }

  Emitter heart(double[] beatsS) {
    List<Fields.Dipole> heart =
        List.of(new Fields.Dipole(new Vec3(-0.03, 0.03, -0.25), new Vec3(8e-7, 4e-7, 6e-7)));
    double[] leads =
        channels.stream()
            .mapToDouble(
                c ->
                    c.type() == ChannelType.ECG
                        ? 1e-3
                        : c.type() == ChannelType.EEG
                            ? 1e-4 * Electrodes.position(c.name()).orElseThrow().x()
                            : 0)
            .toArray();
    return new Emitter(
        false,
        fields -> plus(fields.ofMagnets(heart), leads),
        train(
            beatsS,
            t ->
                Signature.bell(t, 0, 0.012)
                    - 0.2 * Signature.bell(t, -0.03, 0.01)
                    - 0.3 * Signature.bell(t, 0.035, 0.012)
                    + 0.2 * Signature.bell(t, 0.25, 0.045)));
  }

  Emitter blinks(double[] blinksS) {
    Vec3 moment =
        options.system() == SensorSystem.EEG
            ? new Vec3(0, 1.5e-7, 2.5e-7)
            : new Vec3(0, 4e-8, 1.2e-7);
    List<Fields.Dipole> eyes =
        Stream.of(-0.03, 0.03)
            .map(x -> new Fields.Dipole(new Vec3(x, 0.08, 0.005), moment))
            .toList();
    double[] lead =
        channels.stream().mapToDouble(c -> c.type() == ChannelType.EOG ? 2e-4 : 0).toArray();
    return new Emitter(
        true,
        fields -> plus(fields.ofCurrents(eyes), lead),
        train(blinksS, t -> Signature.bell(t, 0, 0.06)));
  }

  /** The gaze turns to one side for half a second, and back. */
  Emitter glances() {
    double[] times = times("glances", 1.5, 4);
    double[] pattern = onScalp(u -> 1e-4 * u.x() * Math.exp(2 * (u.y() - 0.6) - u.z()));
    IntFunction<double[][]> turns =
        train(times, t -> (Math.tanh((t + 0.25) / 0.02) - Math.tanh((t - 0.25) / 0.02)) / 2);
    return new Emitter(true, fields -> new double[][] {pattern}, turns);
  }

  /** Two seconds of delta now and then, a little larger at F than at Fp. */
  Emitter frontalDelta() {
    Vec3 centre = new Vec3(0, 0.8, 0.6);
    double[] pattern = onScalp(u -> 6e-5 * Math.exp(1.5 * (u.dot(centre) - 1)));
    return new Emitter(
        true,
        fields -> new double[][] {pattern},
        train(times("delta", 3, 6), t -> Math.sin(5 * Math.PI * t) * Signature.bell(t, 0, 0.5)));
  }

  /** Volts at each electrode, by its direction from the centre of the head. */
  private double[] onScalp(ToDoubleFunction<Vec3> volts) {
    return Vectors.of(
        channels,
        c ->
            c.type() == ChannelType.EEG
                ? volts.applyAsDouble(
                    Electrodes.position(c.name()).orElseThrow().minus(Electrodes.CENTRE).unit())
                : 0);
  }

  /** Broadband currents under both temples, as from clenched teeth, for one second. */
  Emitter burst(double onsetS) {
    Draws draws = seed.child("burst").draws();
    double size = options.system() == SensorSystem.EEG ? 6e-7 : 2.5e-7;
    List<Fields.Dipole> muscles =
        Helmet.spiral(24, -0.3).stream()
            .map(
                u ->
                    new Fields.Dipole(
                        GeneratedHead.CENTRE.plus(u.times(0.06)),
                        Fields.direction(draws).times(size)))
            .toList();
    var noise =
        new ColouredNoise(
            seed.child("muscle"),
            options.rateHz(),
            Collections.nCopies(muscles.size(), hz -> hz > 5 && hz < 80 ? 1.0 / 75 : 0));
    var gate =
        Emitter.waves(
            options.rateHz(),
            List.of(t -> t > onsetS && t < onsetS + 1 ? Math.sin(Math.PI * (t - onsetS)) : 0));
    return new Emitter(
        false,
        fields -> fields.ofCurrents(muscles),
        chunk -> {
          double[] open = gate.apply(chunk)[0];
          double[][] courses = noise.apply(chunk);
          Arrays.stream(courses).forEach(course -> Arrays.setAll(course, i -> course[i] * open[i]));
          return courses;
        });
  }

  Emitter headCoils(List<Vec3> positions) {
    List<Fields.Dipole> coils =
        positions.stream()
            .map(p -> new Fields.Dipole(p, p.minus(GeneratedHead.CENTRE).unit().times(2e-9)))
            .toList();
    return new Emitter(
        true,
        fields -> fields.ofMagnets(coils),
        Emitter.waves(
            options.rateHz(),
            coilsHz(options.rateHz()).stream()
                .<DoubleUnaryOperator>map(hz -> t -> Math.sin(2 * Math.PI * hz * t))
                .toList()));
  }

  private ColouredNoise noise(String name, int count, double exponent) {
    return new ColouredNoise(
        seed.child(name),
        options.rateHz(),
        Collections.nCopies(count, hz -> 1 / (1 + Math.pow(hz, exponent))));
  }

  /** One brief shape at each of the times. */
  private IntFunction<double[][]> train(double[] times, DoubleUnaryOperator shape) {
    return Emitter.waves(
        options.rateHz(),
        List.of(
            t -> {
              int found = Arrays.binarySearch(times, t);
              int next = found < 0 ? -found - 1 : found;
              return (next > 0 ? shape.applyAsDouble(t - times[next - 1]) : 0)
                  + (next < times.length ? shape.applyAsDouble(t - times[next]) : 0);
            }));
  }

  /** All the patterns and one more as a single source. */
  private static double[][] plus(double[][] patterns, double[] more) {
    double[] sum = more.clone();
    Arrays.stream(patterns).forEach(pattern -> Vectors.addTo(sum, 1, pattern));
    return new double[][] {sum};
  }
}
