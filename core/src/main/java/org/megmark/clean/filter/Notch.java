package org.megmark.clean.filter;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.clean.StepRecord;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.MeanSpectrum;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Biquads;
import org.megmark.numeric.Butterworth;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Header;

/**
 * The {@code notch} step: removes the mains and its harmonics, each by a Butterworth band-stop that
 * runs forwards and backwards. Beyond each end the lines go on in phase, so that the first and last
 * second are as clean as the rest.
 */
@Internal
public final class Notch {
  public static final CleaningStep<NotchOptions> STEP =
      new CleaningStep<>(
          "notch",
          NotchOptions.DEFAULTS,
          (options, plan) -> work -> apply(work, options),
          (options, text) -> text.tell(Notch::sentence));

  /** A line stands out when it has this many times the power of its surroundings. */
  private static final double PROMINENT = 3;

  private final List<Double> linesHz;
  private final double rateHz;
  private final Biquads biquads;
  private final double[][] sines;

  Notch(List<Double> linesHz, NotchOptions options, double rateHz) {
    this.linesHz = linesHz;
    this.rateHz = rateHz;
    biquads =
        linesHz.stream()
            .map(hz -> Butterworth.bandStop(options.order(), hz, options.widthHz(), rateHz))
            .reduce(Biquads::then)
            .orElseThrow();
    double[] steps = Vectors.of(linesHz, hz -> 2 * Math.PI * hz / rateHz);
    sines = Dense.of(steps.length, biquads.memory() + 1, (i, t) -> Math.sin(steps[i] * t));
  }

  private static Replay<WorkingRecording> apply(WorkingRecording work, NotchOptions given) {
    NotchOptions options = following(work, given);
    List<Double> lines = lines(work.header(), options, work.storedSpectrum, work.log);
    if (lines.isEmpty()) {
      return Replay.none();
    }
    Notch notch = new Notch(lines, options, work.header().rateHz());
    notch.remove(work);
    return notch::remove;
  }

  /**
   * The options, moved and widened to a line that is off its nominal frequency, unless they set
   * one.
   */
  private static NotchOptions following(WorkingRecording work, NotchOptions options) {
    Double stated =
        options.mainsHz() != null ? options.mainsHz() : work.header().acquisition().mainsHz();
    MeanSpectrum stored = work.storedSpectrum;
    double nominal =
        stated != null && stated >= 10
            ? stated
            : strongestNear(stored, 60) > strongestNear(stored, 50) ? 60 : 50;
    MainsLine line =
        MainsLine.off(nominal, work.recording(), work.good(work.analysedType())).orElse(null);
    if (line == null) {
      return options;
    }
    String found =
        Text.format(
            "the mains line lies at %s Hz%s and not at %s Hz",
            Text.number(line.hz()),
            line.wanderHz() > 0 ? ", wandering by " + Text.fixed(line.wanderHz(), 1) + " Hz," : "",
            Text.number(nominal));
    if (options.mainsHz() != null) {
      work.log.caution(
          Caution.check("mains", found + ", so the notch may miss it")
              .withRemedy("leave notch.mains_hz out, and the notch follows the line"));
      return options;
    }
    double widthHz = Math.min(8, Math.max(options.widthHz(), 3 * line.wanderHz()));
    work.log.caution(Caution.note("mains", found + ", and the notch follows it"));
    return new NotchOptions(
        Math.max(10, line.hz()), options.harmonics(), options.toHz(), widthHz, options.order());
  }

  private static double strongestNear(MeanSpectrum spectrum, double hz) {
    return Math.max(
        spectrum.prominence(hz),
        Math.max(spectrum.prominence(hz - 1), spectrum.prominence(hz + 1)));
  }

  /** The first line becomes the header's mains frequency, so that fits can avoid the notches. */
  private void remove(WorkingRecording work) {
    work.set(FilterSegments.filter(work.recording(), this::filter));
    work.set(
        work.header().withAcquisition(work.header().acquisition().withMainsHz(linesHz.get(0))));
  }

  /**
   * Chooses the lines to remove and records the step; none when it cannot apply.
   *
   * @param stored the spectrum before cleaning
   */
  private static List<Double> lines(
      Header header, NotchOptions options, MeanSpectrum stored, CleaningLog log) {
    Double stated = options.mainsHz() != null ? options.mainsHz() : header.acquisition().mainsHz();
    boolean known = stated != null && stated >= 10;
    double seen = stored.prominence(60) > stored.prominence(50) ? 60 : 50;
    boolean visible = stored.prominence(seen) > PROMINENT;
    double mains = stated != null && known ? stated : seen;
    double highest = header.rateHz() / 2 - options.widthHz() / 2;
    if (mains >= highest) {
      log.skipped(
          STEP,
          "the mains frequency is not below the Nyquist frequency of "
              + Text.number(header.rateHz() / 2)
              + " Hz");
      return List.of();
    }
    if (!known && !visible) {
      String reason =
          "the mains frequency is not given, and the spectrum has no line at 50 or 60 Hz";
      log.skipped(STEP, reason);
      log.caution(
          Caution.note("no-notch", "no notch was applied: " + reason)
              .withRemedy("set notch.mains_hz to apply one"));
      return List.of();
    }
    if (!known) {
      log.caution(
          Caution.note(
              "mains-from-spectrum",
              "the mains frequency is not given; the spectrum shows it at "
                  + Text.number(mains)
                  + " Hz"));
    } else if (visible && Math.abs(seen - mains) > 1 && stored.prominence(mains) <= PROMINENT) {
      log.caution(
          Caution.check(
                  "mains-mismatch",
                  "the mains frequency is given as "
                      + Text.number(mains)
                      + " Hz, but the spectrum has its line at "
                      + Text.number(seen)
                      + " Hz, which stays")
              .withRemedy("set notch.mains_hz to remove it"));
    }
    double limit = !options.harmonics() ? 0 : options.toHz() > 0 ? options.toHz() : highest;
    List<Double> lines =
        IntStream.iterate(1, k -> k * mains < highest && (k == 1 || k * mains <= limit), k -> k + 1)
            .mapToObj(k -> k * mains)
            .toList();
    log.applied(
        STEP,
        "removed " + Text.and(lines.stream().map(Text::number).toList()) + " Hz",
        Map.of(
            "mains_hz",
            mains,
            "frequencies_hz",
            lines,
            "mains_from",
            known ? "given" : "spectrum"));
    return lines;
  }

  /** Filters equally long rows in place. */
  void filter(double[]... rows) {
    int length = rows[0].length;
    int pad = Math.min(biquads.memory(), length - 1);
    double[][] padded = Dense.rows(rows.length, r -> Biquads.mirrored(rows[r], pad));
    double[] taper = new double[(int) Math.min(pad, rateHz)];
    Arrays.setAll(taper, t -> 1 - Math.cos(2 * Math.PI * t / taper.length));
    for (int line = 0; line < sines.length; line++) {
      if (taper.length * linesHz.get(line) / rateHz >= 8) {
        for (double[] row : padded) {
          continueLine(row, pad, 1, pad, sines[line], taper);
          continueLine(row, pad + length - 1, -1, pad, sines[line], taper);
        }
      }
    }
    biquads.filterUnpadded(padded);
    for (int r = 0; r < rows.length; r++) {
      System.arraycopy(padded[r], pad, rows[r], 0, length);
    }
  }

  /** A mirror keeps a line's cosine part and turns its sine part over; this turns it back. */
  private static void continueLine(
      double[] row, int end, int inward, int pad, double[] sine, double[] taper) {
    double product = 0;
    double norm = 0;
    for (int t = 0; t < taper.length; t++) {
      product += taper[t] * sine[t] * (row[end + inward * t] - row[end]);
      norm += taper[t] * sine[t] * sine[t];
    }
    for (int t = 1; t <= pad; t++) {
      row[end - inward * t] -= 2 * product / norm * sine[t];
    }
  }

  private static String sentence(StepRecord done) {
    List<?> lines = done.figures().get("frequencies_hz") instanceof List<?> list ? list : List.of();
    return "Mains interference was notched at "
        + Text.number(done.number("mains_hz"))
        + " Hz"
        + (lines.size() > 1 && lines.get(lines.size() - 1) instanceof Number last
            ? " and its harmonics up to " + Text.number(last.doubleValue()) + " Hz"
            : "");
  }
}
