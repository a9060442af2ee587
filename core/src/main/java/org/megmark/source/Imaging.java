package org.megmark.source;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.Brain;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.numeric.Blas;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Matrix;
import org.megmark.numeric.Parallel;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.Header;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Signal;
import org.megmark.recording.Spans;
import org.megmark.source.SourceOptions.Inverse;
import org.megmark.source.coregistration.CoregistrationFigures;
import org.megmark.source.forward.HeadModel;
import org.megmark.source.forward.SensorArray;
import org.megmark.source.inverse.Dspm;
import org.megmark.source.inverse.Eloreta;
import org.megmark.source.inverse.InverseOperator;
import org.megmark.source.inverse.Lcmv;
import org.megmark.source.inverse.Whitener;

/**
 * Source imaging of one recording: coregistration, head model and inverse operator. It turns sensor
 * cross-spectra into the power of sources or parcels. Close it to free the operator.
 */
@Internal
public final class Imaging implements AutoCloseable {
  /** The noise assumed without an empty room: 20 fT, 5 fT/cm for planar gradiometers, and 1 µV. */
  private static final double MAGNETOMETER_NOISE = 20e-15;

  private static final double GRADIOMETER_NOISE = 5e-13;
  private static final double ELECTRODE_NOISE = 1e-6;

  private static final int SAMPLES_AT_ONCE = 4096;

  /** Each source takes up to three, and a beamformer needs others to suppress. */
  private static final int FEWEST_COMPONENTS = 6;

  private final SourceInputs inputs;
  private final SourceOptions options;
  private final TemplateMap map;
  private final Signal signal;
  private final double[][] covariance;
  private final InverseOperator kernel;
  private final Map<String, Object> fitFigures;
  private final Map<String, Object> inverseFigures = new TreeMap<>();
  private final List<Caution> cautions = new ArrayList<>();

  /** The empty room is the one of {@code inputs} after cleaning; LCMV and EEG do not use it. */
  public Imaging(
      Measurement data,
      @Nullable Measurement emptyRoom,
      SourceInputs inputs,
      SourceOptions options) {
    this.inputs = inputs;
    this.options = options;
    map = new TemplateMap(inputs);
    Header header = data.recording().header();
    Measurement room =
        options.usesNoise() && header.channels().get(data.channels()[0]).type().isMeg()
            ? emptyRoom
            : null;
    SensorArray array = new SensorArray(data, room == null ? null : room.recording().header());
    signal = data.recording().signal().pick(array.positions());
    cautions.addAll(inputs.cautions());

    Forward forward = Forward.of(header, array, inputs, options);
    cautions.addAll(forward.cautions());
    inverseFigures.putAll(forward.figures());
    HeadModel head = forward.head();
    fitFigures = CoregistrationFigures.of(forward.fit(), inputs, head, forward.scalp());
    if (!array.isEeg()) {
      fitFigures.putAll(
          SensorDistance.between(
              head.sources().subList(0, head.normals().size()), head.sensorPositions()));
    }

    covariance =
        Covariance.mapped(
            array.projector(),
            Covariance.of(data, array.positions(), options.chosenCovarianceHz()));
    Whitener whitener = whitener(data, room, array);
    cautions.addAll(whitener.cautions());
    double[][] whiten = Dense.multiply(whitener.rows(), array.projector());
    double[][] toSensors = Dense.multiply(array.projector(), array.compensation());
    kernel =
        switch (options.inverse()) {
          case LCMV -> Lcmv.kernel(head, toSensors, whiten);
          case DSPM -> Dspm.kernel(head, toSensors, whiten, options);
          case ELORETA -> Eloreta.kernel(head, toSensors, whiten, options.snr());
        };
    describe(array, whitener.rank(), room);
    double nyquist = header.rateHz() / 2;
    double toHz = options.chosenCovarianceHz();
    inverseFigures.put("covariance_to_hz", toHz == 0 ? nyquist : Math.min(toHz, nyquist));
  }

  /** The sensors whose cross-spectra this takes, in the order that it takes them. */
  public Signal signal() {
    return signal;
  }

  /** The power of each of the person's sources, summed over its orientations. */
  public double[] power(double[][] crossSpectrum) {
    return kernel.power(crossSpectrum);
  }

  /** Maps over the person's sources as maps over the template, smoothed if that is asked for. */
  public double[][] toTemplate(double[][] maps) {
    List<SourceWeights> blends = map.locations();
    UnaryOperator<double[]> smooth =
        options.smoothingMm() == 0
            ? values -> values
            : new Smoothing(inputs.template().brain(), options.smoothingMm() / 1000)::apply;
    return Arrays.stream(maps)
        .map(values -> blends.stream().mapToDouble(blend -> blend.apply(values)).toArray())
        .map(smooth)
        .toArray(double[][]::new);
  }

  /** The names of the template's locations: "lh.0", "rh.0", "cerebellum.0" and so on. */
  public List<String> locations() {
    Brain brain = inputs.template().brain();
    return Brain.locations(brain.left().size(), brain.right().size(), brain.cerebellum().size());
  }

  /** The names of the template's Desikan-Killiany parcels. */
  public List<String> parcels() {
    return map.atlas().names();
  }

  /**
   * The power of each parcel, as [parcel][cross-spectrum]. Signals combine only under eLORETA, or
   * dSPM that is not loose.
   */
  public double[][] parcelPower(double[][][] crossSpectra, ParcelMode mode) {
    inverseFigures.put("parcels", Settings.label(mode));
    List<SourceWeights> parcels = map.parcels(cautions);
    if (mode == ParcelMode.POWER) {
      return kernel.power(parcels, crossSpectra);
    }
    require(options.hasSignedSources(), "the signals of these sources cannot be combined");
    double[][] root =
        Dense.eigen(kernel.whitened(covariance)).map(value -> Math.sqrt(Math.max(0, value)));
    try (InverseOperator combined =
        kernel.withSources(
            Parallel.map(
                parcels.size(),
                p ->
                    mode == ParcelMode.MEAN
                        ? ParcelSignals.mean(kernel, parcels.get(p), inputs.imaged().normals())
                        : ParcelSignals.firstComponent(kernel, parcels.get(p), root)))) {
      return combined.power(Indices.map(parcels.size(), SourceWeights::of), crossSpectra);
    }
  }

  /**
   * One signal for each parcel: the first principal component of its sources in all orientations.
   */
  public Signal parcelSignals() {
    inverseFigures.put("parcels", "signal");
    int[] sensors = IntStream.range(0, signal.channels()).toArray();
    try (Matrix weights = Matrix.of(kernel.firstComponents(map.parcels(cautions), covariance))) {
      Signal.Builder parcels = Signal.builder(weights.rows(), signal.samples());
      Spans.forPieces(
          signal.samples(),
          SAMPLES_AT_ONCE,
          piece -> {
            try (Matrix samples = Matrix.zeros(sensors.length, piece.length())) {
              signal.read(sensors, piece.from(), samples);
              try (Matrix mixed = Blas.multiply(weights, samples)) {
                IntStream.range(0, mixed.rows())
                    .forEach(p -> parcels.write(p, piece.from(), mixed.row(p)));
              }
            }
          });
      return parcels.build();
    }
  }

  /** The coregistration's method, errors and drawing, under snake-case names. */
  public Map<String, Object> fitFigures() {
    return Collections.unmodifiableMap(fitFigures);
  }

  /** What the inverse operator was built from, under snake-case names. */
  public Map<String, Object> inverseFigures() {
    return Collections.unmodifiableMap(inverseFigures);
  }

  /** What the user should know of the work so far. */
  public List<Caution> cautions() {
    return cautions.stream().distinct().toList();
  }

  @Override
  public void close() {
    kernel.close();
  }

  private Whitener whitener(Measurement data, @Nullable Measurement room, SensorArray array) {
    List<Channel> sensors = array.sensors();
    int rank = Math.min(data.rank(), sensors.size() - array.projected());
    if (rank < FEWEST_COMPONENTS) {
      throw new InputException(
          "the sensors span only "
              + Text.count(rank, "component", "components")
              + " after cleaning, too few to tell sources apart",
          "check the recording for bad or bridged channels, or set space = \"sensor\"");
    }
    if (options.inverse() == Inverse.LCMV) {
      return Whitener.ofData(covariance, sensors, rank, options.chosenRegularization());
    }
    double[][] noise = Covariance.mapped(array.projector(), noise(data, room, array));
    return Whitener.ofNoise(noise, covariance, sensors, rank, options.chosenRegularization());
  }

  private double[][] noise(Measurement data, @Nullable Measurement room, SensorArray array) {
    if (room == null) {
      if (!array.isEeg()) {
        cautions.add(
            options.inverse() == Inverse.DSPM
                ? Caution.check(
                    "no-empty-room",
                    "There is no empty room, so dSPM assumes equal noise on all sensors of a type. Its"
                        + " power is then on another scale than that of people who have one.")
                : Caution.note(
                    "no-empty-room",
                    "There is no empty room, so eLORETA assumes equal noise on all sensors of a type."));
      }
      List<Channel> sensors = array.sensors();
      double[] sd =
          Vectors.of(
              sensors,
              sensor ->
                  switch (sensor.type()) {
                    case GRAD -> GRADIOMETER_NOISE;
                    case EEG -> ELECTRODE_NOISE;
                    default -> MAGNETOMETER_NOISE;
                  });
      return Dense.of(sd.length, sd.length, (i, j) -> i == j ? Math.pow(sd[i], 2) : 0);
    }
    MegSetup ofRoom = room.recording().header().meg();
    if (ofRoom.maxShield()
        || (ofRoom.maxwell() == null) != (data.recording().header().meg().maxwell() == null)) {
      throw new InputException(
          "the empty room is not Maxwell filtered as the recording is",
          "give both unfiltered and keep the maxwell step, or give both filtered");
    }
    if (ofRoom.maxwell() != null && room.rank() != data.rank()) {
      cautions.add(
          Caution.check(
              "empty-room-rank",
              "The empty room has rank "
                  + room.rank()
                  + " and the recording "
                  + data.rank()
                  + "; the noise is taken inside the recording's subspace."));
    }
    return array.noise(room, options.chosenCovarianceHz());
  }

  private void describe(SensorArray array, int rank, @Nullable Measurement room) {
    inverseFigures.put("inverse", Settings.label(options.inverse()));
    inverseFigures.put(
        "orientation",
        options.inverse() == Inverse.DSPM
            ? Settings.label(options.orientation())
            : "unconstrained");
    inverseFigures.put("regularization", Settings.label(options.chosenRegularization()));
    if (array.isEeg()) {
      inverseFigures.put("electrodes", signal.channels());
      inverseFigures.put("conductivities", options.conductivities());
    }
    inverseFigures.put("sources", inputs.imaged().brain().size());
    inverseFigures.put("sensors", signal.channels());
    inverseFigures.put("rank", rank);
    inverseFigures.put("projectors", array.projected());
    inverseFigures.put("compensation_grade", array.grade());
    inverseFigures.put("smoothing_mm", options.smoothingMm());
    inverseFigures.put("template", inputs.template().name());
    if (options.usesNoise()) {
      inverseFigures.put("snr", options.snr());
      inverseFigures.put("noise", room == null ? "equal" : "empty room");
    }
  }
}
