package org.megmark.clean.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.clean.StepRecord;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Biquads;
import org.megmark.numeric.Butterworth;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Recording;

/** The {@code filter} step: a zero-phase high-pass, low-pass or band-pass, Butterworth or FIR. */
@Internal
public final class Filtering {
  public static final CleaningStep<FilterOptions> STEP =
      new CleaningStep<>(
          "filter",
          FilterOptions.DEFAULTS,
          (options, plan) -> work -> apply(work, options),
          (options, text) -> text.tell(Filtering::sentence));

  private Filtering() {}

  private static Replay<WorkingRecording> apply(WorkingRecording work, FilterOptions options) {
    work.set(filter(work.recording(), options, work.log));
    return other -> apply(other, options);
  }

  private static Recording filter(Recording recording, FilterOptions options, CleaningLog log) {
    double rate = recording.rateHz();
    double high = options.highPassHz();
    // An FIR filter needs room for its transition.
    double room = options.method() == FilterOptions.Method.FIR ? 0.1 : 0;
    double low = options.lowPassHz() < rate / 2 - room ? options.lowPassHz() : 0;
    if (high >= rate / 2) {
      throw new InputException(
          "a high-pass at "
              + Text.number(high)
              + " Hz leaves nothing of a recording sampled at "
              + Text.number(rate)
              + " Hz",
          "lower filter.high_pass_hz");
    }
    String dropped =
        low == options.lowPassHz()
            ? ""
            : "the low-pass at "
                + Text.number(options.lowPassHz())
                + " Hz is not below the Nyquist frequency";
    if (high == 0 && low == 0) {
      log.skipped(STEP, dropped.isEmpty() ? "no edge is set" : dropped);
      return recording;
    }
    KaiserFir fir =
        options.method() == FilterOptions.Method.FIR ? new KaiserFir(high, low, rate) : null;
    Consumer<double[][]> filter =
        fir != null ? fir::filter : butterworth(options, high, low, rate)::filter;
    int order = fir != null ? fir.order() : options.order();
    log.applied(
        STEP,
        Text.format(
            "zero-phase %s %s of order %d%s",
            fir != null ? "FIR" : "Butterworth",
            band(high, low),
            order,
            dropped.isEmpty() ? "" : "; " + dropped),
        Map.of(
            "method",
            Settings.label(options.method()),
            "high_pass_hz",
            high,
            "low_pass_hz",
            low,
            "order",
            order));
    Acquisition before = recording.header().acquisition();
    Double upper = before.lowPassHz();
    if (low > 0 && (upper == null || low < upper)) {
      upper = low;
    }
    Acquisition after = before.withPassBand(Math.max(high, before.highPassHz()), upper);
    return FilterSegments.filter(recording, filter)
        .withHeader(recording.header().withAcquisition(after));
  }

  /** A band-pass of order 4 for finding artefacts; an upper edge near Nyquist is dropped. */
  public static Biquads band(double fromHz, double toHz, double rateHz) {
    return toHz < 0.95 * rateHz / 2
        ? Butterworth.bandPass(4, fromHz, toHz, rateHz)
        : Butterworth.highPass(4, Math.min(fromHz, rateHz / 4), rateHz);
  }

  private static String band(double high, double low) {
    if (high > 0 && low > 0) {
      return "band-pass from " + Text.number(high) + " to " + Text.number(low) + " Hz";
    }
    return high > 0
        ? "high-pass at " + Text.number(high) + " Hz"
        : "low-pass at " + Text.number(low) + " Hz";
  }

  private static Biquads butterworth(FilterOptions options, double high, double low, double rate) {
    int order = options.order();
    if (high == 0 || low == 0) {
      return high == 0
          ? Butterworth.lowPass(order, low, rate)
          : Butterworth.highPass(order, high, rate);
    }
    return options.method() == FilterOptions.Method.CASCADE
        ? Butterworth.highPass(order, high, rate).then(Butterworth.lowPass(order, low, rate))
        : Butterworth.bandPass(order, high, low, rate);
  }

  private static String sentence(StepRecord done) {
    List<String> edges = new ArrayList<>();
    if (done.number("high_pass_hz") > 0) {
      edges.add("high-passed at " + Text.number(done.number("high_pass_hz")) + " Hz");
    }
    if (done.number("low_pass_hz") > 0) {
      edges.add("low-passed at " + Text.number(done.number("low_pass_hz")) + " Hz");
    }
    return "Signals were "
        + Text.and(edges)
        + (done.has("method", "fir")
            ? " (zero-phase FIR, Kaiser window, 60 dB)"
            : " (Butterworth of order "
                + Text.number(done.number("order"))
                + ", forwards and backwards)");
  }
}
