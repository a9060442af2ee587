package org.megmark.source;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.anatomy.Brain;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Sphere;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.Compensation;
import org.megmark.recording.Header;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.source.forward.Sarvas;
import org.megmark.source.geometry.ClosedSurface;
import org.megmark.spectral.Welch;

/**
 * Rhythms at known vertices, among 400 background dipoles of 5 nAm and sensor noise of 5 fT or 3
 * fT/cm per root hertz. Its head is one sphere, so it does not share the model that images it.
 */
final class Phantom {
  static final double RATE = 100;
  private static final int SAMPLES = 6000;
  private static final int BACKGROUND = 400;
  private static final double RHYTHM = 20e-9;

  private final Header header;
  private final int[] planted;
  private final double[][] patterns;

  /** Rhythm k is at 5 + 3 k Hz, at a vertex that the sensors see well enough. */
  Phantom(Header system, Anatomy anatomy, Affine headToMri, int rhythms, Seed seed) {
    header =
        system
            .pick(system.where(c -> c.type().isMeg() || c.type() == ChannelType.REF))
            .withRateHz(RATE)
            .withProjectors(List.of())
            .withAnnotations(List.of())
            .withMeg(
                new MegSetup(
                    system.meg().deviceToHead(),
                    false,
                    0,
                    system.meg().compensations(),
                    List.of(),
                    null));
    Affine toMri = requireNonNull(header.meg().deviceToHead()).then(headToMri);
    Vec3 centre =
        Sphere.fit(ClosedSurface.around(anatomy.positions()).points()).orElseThrow().centre();
    List<List<Coil.Point>> coils =
        header.channels().stream().map(c -> c.coil().points(toMri)).toList();
    int[] vertices =
        Arrays.copyOf(seed.draws().permutation(anatomy.brain().cortexSize()), BACKGROUND);
    patterns = new double[BACKGROUND + rhythms][];
    for (int i = 0; i < BACKGROUND; i++) {
      Vec3 position = anatomy.brain().position(vertices[i]);
      Vec3 normal = anatomy.normals().get(vertices[i]);
      patterns[i] =
          coils.stream()
              .mapToDouble(coil -> Sarvas.lead(coil, centre, position).dot(normal))
              .toArray();
    }
    double[] strength = Arrays.stream(patterns, 0, BACKGROUND).mapToDouble(Vectors::norm).toArray();
    double weakest = Vectors.quantile(strength, 0.25);
    int[] chosen =
        IntStream.range(0, BACKGROUND).filter(i -> strength[i] > weakest).limit(rhythms).toArray();
    planted = Arrays.stream(chosen).map(i -> vertices[i]).toArray();
    for (int k = 0; k < rhythms; k++) {
      patterns[BACKGROUND + k] = patterns[chosen[k]];
    }
  }

  static int hz(int rhythm) {
    return 5 + 3 * rhythm;
  }

  int[] planted() {
    return planted;
  }

  /** A minute with the head in the helmet, uncompensated. */
  Recording record(Seed seed) {
    Draws draws = seed.draws();
    double[][] courses = new double[patterns.length][];
    Arrays.setAll(
        courses,
        i -> i < BACKGROUND ? Vectors.scale(draws.normals(SAMPLES), 5e-9) : rhythm(i - BACKGROUND));
    return noisy(Dense.multiply(patterns, true, courses, false), draws);
  }

  Recording emptyRoom(Seed seed) {
    return noisy(new double[header.channels().size()][SAMPLES], seed.draws());
  }

  /** A CTF recording of grade 0 at a higher grade. */
  static Recording compensated(Recording raw, int grade) {
    Header header = raw.header();
    Compensation table =
        header.meg().compensations().stream()
            .filter(c -> c.grade() == grade)
            .findFirst()
            .orElseThrow();
    double[][] rows = rows(raw);
    int[] sensors = ChannelNames.find(table.sensors(), header.names());
    int[] references = ChannelNames.match(table.references(), header.names());
    for (int i = 0; i < sensors.length; i++) {
      for (int k = 0; sensors[i] >= 0 && k < references.length; k++) {
        Vectors.addTo(rows[sensors[i]], -table.weights()[i][k], raw.signal().copy(references[k]));
      }
    }
    return new Recording(header.withMeg(header.meg().withGrade(grade)), Signal.wrap(rows));
  }

  static double[][] rows(Recording recording) {
    return IntStream.range(0, recording.channels().size())
        .mapToObj(recording.signal()::copy)
        .toArray(double[][]::new);
  }

  /** All of a recording, on the sensors of these types, at full rank. */
  static Measurement whole(Recording recording, ChannelType... types) {
    int[] channels = recording.header().where(c -> List.of(types).contains(c.type()));
    return new Measurement(recording, channels, recording.goodSpans(), channels.length);
  }

  /** The sensors' cross-spectra at 0, 1, 2 Hz and so on. */
  static double[][][] crossSpectra(Imaging imaging, int bins) {
    Signal signal = imaging.signal();
    return new Welch(RATE, 1).crossSpectra(signal, List.of(new Span(0, signal.samples())), bins);
  }

  /** The distance in mm from each rhythm's vertex to the peak of the map at its frequency. */
  double[] errors(Imaging imaging, Brain brain) {
    double[][][] cross = crossSpectra(imaging, hz(planted.length));
    double[] errors = new double[planted.length];
    for (int k = 0; k < errors.length; k++) {
      double[] map = imaging.power(cross[hz(k)]);
      int peak =
          IntStream.range(0, map.length).reduce((a, b) -> map[b] > map[a] ? b : a).orElseThrow();
      errors[k] = 1000 * brain.position(peak).distance(brain.position(planted[k]));
    }
    return errors;
  }

  private static double[] rhythm(int k) {
    return IntStream.range(0, SAMPLES)
        .mapToDouble(t -> RHYTHM * Math.sin(2 * Math.PI * hz(k) * t / RATE + k))
        .toArray();
  }

  private Recording noisy(double[][] rows, Draws draws) {
    for (int c = 0; c < rows.length; c++) {
      double density = header.channels().get(c).type() == ChannelType.GRAD ? 3e-13 : 5e-15;
      Vectors.addTo(rows[c], density * Math.sqrt(RATE / 2), draws.normals(SAMPLES));
    }
    return new Recording(header, Signal.wrap(rows));
  }
}
