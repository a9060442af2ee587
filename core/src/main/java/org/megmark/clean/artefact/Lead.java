package org.megmark.clean.artefact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.megmark.base.Text;
import org.megmark.clean.filter.Filtering;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * An ECG or EOG lead, or a sensor that stands in for one, with the tests that its events must pass
 * to count as heartbeats or blinks. The samples outside the good spans play no part.
 */
record Lead(double[] samples, double rateHz, List<Span> spans) {
  private static final int FEWEST = 5;

  /** The largest peaks of Gaussian noise stay under this many robust SD. */
  private static final double PROMINENT = 4;

  int count(double seconds) {
    return (int) Math.max(1, Math.round(seconds * rateHz));
  }

  /** This lead with each good span filtered alone, and zeros between them. */
  Lead filtered(Consumer<double[][]> filter) {
    return new Lead(filtered(new double[][] {samples}, spans, filter)[0], rateHz, spans);
  }

  /** The same for several rows. */
  static double[][] filtered(double[][] rows, List<Span> spans, Consumer<double[][]> filter) {
    double[][] filtered = new double[rows.length][rows[0].length];
    for (Span span : spans) {
      double[][] pieces =
          Dense.mapRows(rows, row -> Arrays.copyOfRange(row, span.from(), span.to()));
      filter.accept(pieces);
      for (int r = 0; r < rows.length; r++) {
        System.arraycopy(pieces[r], 0, filtered[r], span.from(), span.length());
      }
    }
    return filtered;
  }

  Lead band(double fromHz, double toHz) {
    return filtered(Filtering.band(fromHz, toHz, rateHz)::filter);
  }

  /** With other good spans, and zeros between them. */
  Lead within(List<Span> others) {
    return new Lead(samples, rateHz, others).filtered(rows -> {});
  }

  Lead times(double factor) {
    return new Lead(Vectors.scale(samples, factor), rateHz, spans);
  }

  double skewness() {
    double[] x = Vectors.centered(good());
    double cubes = 0;
    for (double value : x) {
      cubes += value * value * value;
    }
    return cubes / x.length / Math.pow(Vectors.dot(x, x) / x.length, 1.5);
  }

  /** The mean square of the good samples. */
  double power() {
    double[] good = good();
    return Vectors.dot(good, good) / good.length;
  }

  /** The samples of the good spans, end to end. */
  double[] good() {
    double[] good = new double[spans.stream().mapToInt(Span::length).sum()];
    int at = 0;
    for (Span span : spans) {
      System.arraycopy(samples, span.from(), good, at, span.length());
      at += span.length();
    }
    return good;
  }

  /** The standard deviation of the background between events. */
  double background() {
    return 1.4826 * Vectors.mad(good());
  }

  /** The samples within so many of an event, with zeros beyond the ends. */
  double[] around(int event, int reach) {
    return IntStream.rangeClosed(event - reach, event + reach)
        .mapToDouble(t -> t >= 0 && t < samples.length ? samples[t] : 0)
        .toArray();
  }

  /** The events' median height in standard deviations of the background. */
  double prominence(int[] events) {
    return events.length == 0
        ? 0
        : Vectors.median(Arrays.stream(events).mapToDouble(t -> Math.abs(samples[t])).toArray())
            / background();
  }

  /** Why these events are no heartbeat; empty when they may be one. */
  Optional<String> whyNoHeart(int[] events) {
    return whyNoArtefact(events, 0.1)
        .or(
            () -> {
              double[] gaps =
                  IntStream.range(1, events.length)
                      .mapToDouble(i -> (events[i] - events[i - 1]) / rateHz)
                      .toArray();
              double usual = Vectors.median(gaps);
              if (usual < 60.0 / 180 || usual > 60.0 / 30) {
                return Optional.of("they come " + Text.number(60 / usual) + " times a minute");
              }
              // Wide enough for atrial fibrillation, which is common in old age.
              return Vectors.mad(gaps) > 0.25 * usual
                      || events.length * usual < 0.4 * Spans.seconds(spans, rateHz)
                  ? Optional.of("they are too irregular")
                  : Optional.empty();
            });
  }

  /**
   * Why these events are no blinks; empty when they may be.
   *
   * @param stored this lead before its band-pass, which makes any brief peak look like a blink
   */
  Optional<String> whyNoBlinks(int[] events, Lead stored) {
    double perMinute = 60 * events.length / Spans.seconds(spans, rateHz);
    return whyNoArtefact(events, 0.2)
        .or(
            () -> {
              if (perMinute > 70) {
                return Optional.of("they come " + Text.number(perMinute) + " times a minute");
              }
              // A heartbeat in an eye lead stays above half its height for under 60 ms.
              double[] shape = stored.band(1, 35).average(events, count(0.1));
              double height =
                  Arrays.stream(shape).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
              return Arrays.stream(shape).filter(x -> x / height > 0.5).count() < 0.06 * rateHz
                  ? Optional.of("they are too brief")
                  : Optional.empty();
            });
  }

  private double[] average(int[] events, int reach) {
    double[] mean = new double[2 * reach + 1];
    Arrays.stream(events).forEach(t -> Vectors.addTo(mean, 1.0 / events.length, around(t, reach)));
    return mean;
  }

  private Optional<String> whyNoArtefact(int[] events, double reachS) {
    if (events.length < FEWEST) {
      return Optional.of("there are fewer than " + FEWEST);
    }
    if (!(prominence(events) > PROMINENT)) {
      return Optional.of("they do not stand out from the background");
    }
    int reach = count(reachS);
    double[] mean = average(events, reach);
    double likeness =
        Vectors.median(
            Arrays.stream(events)
                .mapToDouble(t -> Vectors.correlation(mean, around(t, reach)))
                .toArray());
    return likeness > 0.7 ? Optional.empty() : Optional.of("they differ in shape");
  }
}
