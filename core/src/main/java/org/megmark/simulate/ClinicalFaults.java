package org.megmark.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.megmark.numeric.Butterworth;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Draws;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Annotation;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/** What a routine EEG holds beside rest, and what recorders and exports do to its samples. */
final class ClinicalFaults {
  private static final double AMPLIFIER_NOISE = 3e-7;

  private final SimulationOptions options;
  private final Header header;
  private final int[] eeg;
  private final double[][] rows;
  private final Draws draws;
  private final List<Annotation> marks = new ArrayList<>();

  private ClinicalFaults(Recording recording, SimulationOptions options, Seed seed) {
    this.options = options;
    header = recording.header();
    eeg = header.where(channel -> channel.type() == ChannelType.EEG);
    rows = Dense.rows(header.channels().size(), recording.signal()::copy);
    draws = seed.draws();
  }

  /** The recording with those of them that the options ask for. */
  static Recording plant(Recording recording, SimulationOptions options, Seed seed) {
    if (options.system() != SensorSystem.EEG
        || EnumSet.range(Artefact.CALIBRATION, Artefact.JOINS).stream().noneMatch(options::has)) {
      return recording;
    }
    ClinicalFaults faults = new ClinicalFaults(recording, options, seed);
    faults.plantStates();
    faults.plantFaults();
    return new Recording(
        recording.header().withAnnotations(faults.marks), Signal.wrap(faults.rows));
  }

  private void plantStates() {
    if (options.has(Artefact.CALIBRATION)) {
      replace(part(0, 0.1), t -> (long) t % 2 == 0 ? 5e-5 : -5e-5);
    }
    if (options.has(Artefact.EYES_OPEN)) {
      Span open = part(0.1, 0.3);
      for (int c : eeg) {
        double[] alpha = rows[c].clone();
        Butterworth.bandPass(2, 8, 13, header.rateHz()).filter(alpha);
        IntStream.range(open.from(), open.to()).forEach(t -> rows[c][t] -= 0.7 * alpha[t]);
      }
      marks.add(new Annotation(open.from() / header.rateHz(), 0, "Eyes open"));
      marks.add(new Annotation(open.to() / header.rateHz(), 0, "Eyes closed"));
    }
    if (options.has(Artefact.MARKED_MOVEMENT)) {
      marks.add(wave(part(0.5, 0.55), 2, 6e-5, "Movement", "Fp1", "F7", "T3"));
    }
    if (options.has(Artefact.MARKED_CHANNEL)) {
      marks.add(
          wave(part(0.6, 0.7), 3, 8e-5, "Artifact", "C4")
              .on(List.of(header.names().get(row("C4")))));
    }
    if (options.has(Artefact.PHOTIC)) {
      marks.add(wave(part(0.8, 0.9), 6, 1.5e-5, "Photic 6 Hz", "O1", "O2"));
    }
    if (options.has(Artefact.IDLE)) {
      replace(part(0.9, 1), t -> 0);
    }
  }

  private void plantFaults() {
    if (options.has(Artefact.BRIDGE)) {
      double[] mean = Vectors.scale(rows[row("P4")], 0.5);
      Vectors.addTo(mean, 0.5, rows[row("O2")]);
      for (String name : List.of("P4", "O2")) {
        Arrays.setAll(rows[row(name)], t -> mean[t] + AMPLIFIER_NOISE * draws.normal());
      }
    }
    for (Span epoch : Spans.pieces(part(0, 1), Spans.samples(4, header.rateHz()))) {
      for (int c : options.has(Artefact.JOINS) ? eeg : new int[0]) {
        double offset = 2e-5 * draws.normal();
        IntStream.range(epoch.from(), epoch.to()).forEach(t -> rows[c][t] += offset);
      }
    }
    if (options.has(Artefact.CLIPPING)) {
      double[] row = rows[row("O1")];
      double rail = Vectors.median(row);
      Arrays.setAll(row, t -> Math.min(row[t], rail));
    }
    for (int c : options.has(Artefact.COARSE_STEPS) ? eeg : new int[0]) {
      Arrays.setAll(rows[c], t -> 1.6e-5 * Math.rint(rows[c][t] / 1.6e-5));
    }
    for (double t = 1;
        options.has(Artefact.DROPOUTS) && t < options.seconds() - 1;
        t += draws.uniform(1, 3)) {
      Span hole = Spans.between(t, t + 0.05, header.rateHz(), options.samples());
      Arrays.stream(rows).forEach(row -> Arrays.fill(row, hole.from(), hole.to(), 0));
    }
  }

  private Span part(double fromShare, double toShare) {
    return Spans.between(
        fromShare * options.seconds(),
        toShare * options.seconds(),
        header.rateHz(),
        options.samples());
  }

  private int row(String electrode) {
    return ChannelNames.meant(electrode, header.names())[0];
  }

  /** Puts one wave and the amplifiers' noise in place of the EEG. */
  private void replace(Span span, DoubleUnaryOperator wave) {
    for (int c : eeg) {
      for (int t = span.from(); t < span.to(); t++) {
        rows[c][t] = wave.applyAsDouble(t / header.rateHz()) + AMPLIFIER_NOISE * draws.normal();
      }
    }
  }

  /** Adds a sine to some electrodes, and gives its mark. */
  private Annotation wave(Span span, double hz, double volts, String text, String... electrodes) {
    for (String electrode : electrodes) {
      double[] row = rows[row(electrode)];
      for (int t = span.from(); t < span.to(); t++) {
        row[t] += volts * Math.sin(2 * Math.PI * hz * (t - span.from()) / header.rateHz());
      }
    }
    return new Annotation(span.from() / header.rateHz(), span.length() / header.rateHz(), text);
  }
}
