package org.megmark.clean.artefact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.megmark.numeric.Butterworth;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The part of an ocular component's course that is the eyes'. Around its large excursions that is
 * all of it. Between them it is only what the component has below 4 Hz beyond the brain's other
 * components, so the covariance keeps its rank at every frequency, in those who blink as in others.
 */
final class OcularCourse {
  /** Octaves lie between these; the last, which holds little of the eyes, is the yardstick. */
  private static final double[] EDGES_HZ = {1, 2, 4, 8};

  private static final int SLOW_BANDS = EDGES_HZ.length - 1;
  private static final double REACH_S = 0.1;
  private static final double TAPER_S = 0.1;
  private static final double EXCURSION_SD = 3;

  /** The power of each slow band over that of the yardstick, in the brain's components. */
  private final double[] usual;

  private final double highPassHz;

  OcularCourse(List<Lead> brain, double highPassHz) {
    this.highPassHz = highPassHz <= EDGES_HZ[1] ? highPassHz : 0;
    List<double[]> ratios =
        brain.stream().map(course -> ratios(bands(course), course.spans())).toList();
    usual =
        Vectors.of(
            SLOW_BANDS,
            b -> ratios.isEmpty() ? 1 : Vectors.median(Vectors.of(ratios, own -> own[b])));
  }

  /**
   * What to subtract of a course. Many blinks raise its background, so any value that is large
   * counts as an excursion.
   */
  double[] artefact(Lead course, double large) {
    double[] gate = gate(EyeSigns.slow(course), large);
    BitSet shut = new BitSet();
    Arrays.stream(Indices.where(gate.length, t -> gate[t] == 0)).forEach(shut::set);
    List<Span> excursions = Spans.without(course.spans(), Spans.runs(shut));
    double[] bridged = course.samples().clone();
    excursions.forEach(span -> bridge(bridged, gate, span));
    Lead peaks =
        new Lead(Vectors.minus(course.samples(), bridged), course.rateHz(), course.spans());
    // What stands on the bridge is the excursion as it was before the high-pass dug a trough around
    // it.
    double[] artefact =
        (highPassHz > 0
                ? peaks.filtered(Butterworth.highPass(4, highPassHz, course.rateHz())::filter)
                : peaks)
            .samples();
    List<Lead> bands =
        bands(new Lead(Vectors.minus(course.samples(), artefact), course.rateHz(), course.spans()));
    double[] own = ratios(bands, Spans.without(course.spans(), excursions));
    for (int b = 0; b < SLOW_BANDS; b++) {
      double kept = own[b] > usual[b] ? Math.sqrt(usual[b] / own[b]) : 1;
      Vectors.addTo(artefact, 1 - kept, bands.get(b).samples());
    }
    return artefact;
  }

  /**
   * Puts a line between the levels of an excursion's two flanks in its place; a hole would ring.
   */
  private static void bridge(double[] course, double[] gate, Span span) {
    int middle = span.from() + span.length() / 2;
    double first = level(course, gate, span.from(), middle);
    double last = level(course, gate, middle, span.to());
    for (int t = span.from(); t < span.to(); t++) {
      double line = first + (last - first) * (t - span.from()) / span.length();
      course[t] += gate[t] * (line - course[t]);
    }
  }

  /** Zero where a gap or the recording's end has cut the flank off. */
  private static double level(double[] course, double[] gate, int from, int to) {
    double sum = 0;
    double weight = 0;
    for (int t = from; t < to; t++) {
      sum += (1 - gate[t]) * course[t];
      weight += 1 - gate[t];
    }
    return weight > 0 ? sum / weight : 0;
  }

  /** 1 near the excursions, and falling to 0 by half a cosine. */
  private static double[] gate(Lead slow, double large) {
    double[] x = slow.samples();
    double limit = Math.min(EXCURSION_SD * slow.background(), large);
    // A high-pass gives each blink a slow trough of the other sign, which is no excursion.
    double skewness = slow.skewness();
    double side = Math.abs(skewness) >= EyeSigns.SKEWED ? Math.signum(skewness) : 0;
    double[] away = new double[x.length];
    double distance = x.length;
    for (int t = 0; t < x.length; t++) {
      distance = Math.abs(x[t]) > limit && side * x[t] >= 0 ? 0 : distance + 1;
      away[t] = distance;
    }
    for (int t = x.length - 2; t >= 0; t--) {
      away[t] = Math.min(away[t], away[t + 1] + 1);
    }
    for (int t = 0; t < x.length; t++) {
      double fallen = (away[t] / slow.rateHz() - REACH_S) / TAPER_S;
      away[t] = fallen <= 0 ? 1 : fallen >= 1 ? 0 : (1 + StrictMath.cos(Math.PI * fallen)) / 2;
    }
    return away;
  }

  /** Each is the difference of two low-passes, so that together they are the last. */
  private static List<Lead> bands(Lead course) {
    List<Lead> bands = new ArrayList<>();
    double[] below = new double[course.samples().length];
    for (double edge : EDGES_HZ) {
      double[] low =
          course.filtered(Butterworth.lowPass(4, edge, course.rateHz())::filter).samples();
      double[] band = low.clone();
      Vectors.addTo(band, -1, below);
      bands.add(new Lead(band, course.rateHz(), course.spans()));
      below = low;
    }
    return bands;
  }

  private static double[] ratios(List<Lead> bands, List<Span> spans) {
    double yardstick = bands.get(SLOW_BANDS).within(spans).power();
    return Vectors.of(SLOW_BANDS, b -> bands.get(b).within(spans).power() / yardstick);
  }
}
