package org.megmark.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Acquisition;
import org.megmark.recording.HeadPoint;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Header;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;

/** A simulated cohort. Everything follows from the options, and any part can be made alone. */
public final class Simulation {
  private static final int CHUNKS_PER_POSITION = 2;
  private static final List<Vec3> COIL_DIRECTIONS =
      List.of(
          new Vec3(-0.45, 0.75, 0.45),
          new Vec3(0.35, 0.7, 0.65),
          new Vec3(-0.85, -0.45, 0.2),
          new Vec3(0.9, -0.3, 0.1));

  private final SimulationOptions options;
  private final Helmet helmet;

  public Simulation(SimulationOptions options) {
    this.options = options;
    helmet = Helmet.of(options.system());
  }

  public SimulationOptions options() {
    return options;
  }

  /**
   * The person of this number, from 0. Numbers past the cohort give new people of the same kind.
   */
  public SimulatedPerson person(int index) {
    return SimulatedPerson.draw(options, index);
  }

  /** A person's first or second run. */
  public SimulatedRecording record(SimulatedPerson person, int run) {
    return record(person, run, 0);
  }

  /** A run at one of the person's visits, the first being 0. */
  SimulatedRecording record(SimulatedPerson atFirst, int run, int visit) {
    SimulatedPerson person = atFirst.at(visit);
    Seed seed = person.seed().child(visit == 0 ? "run" : "run of visit " + visit).child(run);
    List<HeadPosition> positions = positions(seed.child("positions").draws());
    Header header = header(positions.get(0).deviceToHead(), person);
    Disturbances from = new Disturbances(options, header.channels(), seed);
    double[] beats = options.has(Artefact.HEART) ? from.times("beats", 0.85, 0.97) : new double[0];
    double[] blinks = options.has(Artefact.BLINKS) ? from.times("blinks", 1.5, 5) : new double[0];
    double burst =
        options.has(Artefact.BURSTS)
            ? seed.child("onset").draws().uniform(0.1, 0.9) * options.seconds()
            : Double.NaN;
    List<Emitter> emitters = room(from);
    emitters.add(BrainActivity.of(options, person, run, seed.child("brain")));
    addIf(emitters, Artefact.NEARBY, from::nearby);
    addIf(emitters, Artefact.HEART, () -> from.heart(beats));
    addIf(emitters, Artefact.BLINKS, () -> from.blinks(blinks));
    addIf(emitters, Artefact.GLANCES, from::glances);
    addIf(emitters, Artefact.FRONTAL_DELTA, from::frontalDelta);
    addIf(emitters, Artefact.BURSTS, () -> from.burst(burst));
    addIf(emitters, Artefact.MOVEMENT, () -> from.headCoils(coils(person)));
    ChannelFaults faults =
        new ChannelFaults(options, header, person.seed().child("day"), seed.child("sensors"));
    Signal signal = mix(emitters, faults, positions, person.headScale(), options.samples());
    Recording made =
        ClinicalFaults.plant(new Recording(header, signal), options, seed.child("clinic"));
    return new SimulatedRecording(
        options.has(Artefact.OWN_EARS) ? OwnEars.of(made, seed.child("ears")) : made,
        new SimulatedRecording.Planted(
            faults.badChannels(),
            faults.jumpingChannels(),
            faults.jumpS(),
            burst,
            beats,
            blinks,
            positions));
  }

  /** The MEG system with nobody in it, for as long as a run but at most 20 s. */
  public Recording emptyRoom() {
    Seed seed = new Seed(options.seed()).child("empty room");
    Header header = header(null, null);
    Artefact[] kept =
        options.artefacts().stream()
            .filter(a -> a == Artefact.SENSOR_NOISE)
            .toArray(Artefact[]::new);
    ChannelFaults noise =
        new ChannelFaults(options.withArtefacts(kept), header, seed, seed.child("sensors"));
    List<HeadPosition> still = List.of(new HeadPosition(0, Affine.IDENTITY, 1));
    int samples = Math.min(options.samples(), (int) (20 * options.rateHz()));
    return new Recording(
        header,
        mix(room(new Disturbances(options, header.channels(), seed)), noise, still, 1, samples));
  }

  private List<Emitter> room(Disturbances from) {
    List<Emitter> emitters = new ArrayList<>();
    addIf(emitters, Artefact.DISTANT, from::distant);
    addIf(emitters, Artefact.MAINS, from::mains);
    return emitters;
  }

  private void addIf(List<Emitter> emitters, Artefact artefact, Supplier<Emitter> emitter) {
    if (options.has(artefact)) {
      emitters.add(emitter.get());
    }
  }

  private Signal mix(
      List<Emitter> emitters,
      ChannelFaults faults,
      List<HeadPosition> positions,
      double headScale,
      int samples) {
    int length = Emitter.chunkSamples(options.rateHz());
    Signal.Builder signal = Signal.builder(helmet.channels().size(), samples);
    double[][][] patterns = new double[emitters.size()][][];
    for (int start = 0; start < samples; start += length) {
      int chunk = start / length;
      if (chunk % CHUNKS_PER_POSITION == 0 && chunk / CHUNKS_PER_POSITION < positions.size()) {
        Fields fields =
            new Fields(
                helmet.channels(),
                positions.get(chunk / CHUNKS_PER_POSITION).deviceToHead(),
                headScale);
        Arrays.setAll(
            patterns,
            e ->
                chunk == 0 || emitters.get(e).movesWithHead()
                    ? emitters.get(e).patterns().apply(fields)
                    : patterns[e]);
      }
      double[][] courses =
          emitters.stream()
              .flatMap(emitter -> Arrays.stream(emitter.courses().apply(chunk)))
              .toArray(double[][]::new);
      double[][] rows =
          courses.length == 0
              ? new double[helmet.channels().size()][length]
              : Dense.multiply(
                  Arrays.stream(patterns).flatMap(Arrays::stream).toArray(double[][]::new),
                  true,
                  courses,
                  false);
      Parallel.forEach(
          rows.length,
          c -> {
            faults.apply(c, chunk, rows[c]);
            signal.write(c, chunk * length, rows[c], 0, Math.min(length, samples - chunk * length));
          });
    }
    return signal.build();
  }

  /** The first position is the one in the header; the others stray from it. */
  private List<HeadPosition> positions(Draws draws) {
    Affine first =
        Affine.rigid(
            Fields.direction(draws).times(0.03),
            GeneratedHead.CENTRE.plus(Fields.direction(draws).times(0.003)));
    List<HeadPosition> positions = new ArrayList<>(List.of(new HeadPosition(0, first, 1)));
    int step = CHUNKS_PER_POSITION * Emitter.CHUNK_S;
    for (int t = step; options.has(Artefact.MOVEMENT) && t < options.seconds(); t += step) {
      Affine stray =
          Affine.rigid(
              Fields.direction(draws).times(draws.uniform(0.01, 0.03)),
              Fields.direction(draws).times(draws.uniform(0.001, 0.003)));
      positions.add(new HeadPosition(t, stray.then(first), 1));
    }
    return positions;
  }

  private Header header(@Nullable Affine deviceToHead, @Nullable SimulatedPerson person) {
    Header header =
        Header.of(options.rateHz(), helmet.channels())
            .withAcquisition(Acquisition.UNKNOWN.withMainsHz(Disturbances.MAINS_HZ));
    if (options.system() == SensorSystem.EEG) {
      return header;
    }
    List<Double> coilsHz =
        person != null && options.has(Artefact.MOVEMENT)
            ? Disturbances.coilsHz(options.rateHz())
            : List.of();
    return header
        .withMeg(new MegSetup(deviceToHead, false, 0, helmet.compensations(), coilsHz, null))
        .withHeadPoints(person == null ? List.of() : digitise(person));
  }

  private static List<Vec3> coils(SimulatedPerson person) {
    return COIL_DIRECTIONS.stream()
        .map(u -> GeneratedHead.toHead(person.headScale()).apply(GeneratedHead.onScalp(u.unit())))
        .toList();
  }

  private static List<HeadPoint> digitise(SimulatedPerson person) {
    Affine toHead = GeneratedHead.toHead(person.headScale());
    Draws tremor = person.seed().child("digitiser").draws();
    List<HeadPoint> points = new ArrayList<>();
    number(points, HeadPoint.Kind.LANDMARK, GeneratedHead.landmarks().moved(toHead).toList());
    number(points, HeadPoint.Kind.HEAD_COIL, coils(person));
    number(
        points,
        HeadPoint.Kind.SHAPE,
        Helmet.spiral(120, -0.4).stream()
            .map(
                u ->
                    toHead
                        .apply(GeneratedHead.onScalp(u))
                        .plus(Fields.direction(tremor).times(0.001)))
            .toList());
    return points;
  }

  private static void number(List<HeadPoint> points, HeadPoint.Kind kind, List<Vec3> positions) {
    for (int i = 0; i < positions.size(); i++) {
      points.add(new HeadPoint(kind, i + 1, positions.get(i)));
    }
  }
}
