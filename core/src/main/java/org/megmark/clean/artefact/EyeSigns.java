package org.megmark.clean.artefact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.megmark.clean.artefact.Scalp.Site;
import org.megmark.clean.filter.Filtering;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Biquads;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * The signs of the eyes in EEG. A component is ocular when its pattern and its course both say so,
 * or when it follows an EOG lead from beside the eyes. Frontal rhythmic delta, a sign of disease,
 * is as large at F as at Fp and swings both ways, and so passes none of the tests.
 */
final class EyeSigns {
  /** A blink at Fp reaches this many times the EEG's amplitude. */
  private static final double LARGE = 5;

  private static final int WINDOWS = 20;

  private static final int FEWEST_BLINKS = 3;
  static final double SKEWED = 0.75;
  private static final double FOLLOWS = 0.5;
  private static final double FOLLOWS_CLOSELY = 0.7;

  private final WorkingRecording work;
  private final int[] leads;
  private final double large;
  private final @Nullable Scalp scalp;

  /** Why a component is ocular, as its record words it. */
  enum Reason {
    BLINKS,
    SIDEWAYS,
    EOG
  }

  EyeSigns(WorkingRecording work, int[] leads) {
    this.work = work;
    this.leads = leads;
    scalp = Decomposition.scalp(work).orElse(null);
    large = LARGE * amplitude(work.recording().pick(work.good(ChannelType.EEG)));
  }

  /** The RMS from 1 to 20 Hz of the median channel in a median second: some 10 microvolts. */
  private static double amplitude(Recording eeg) {
    Biquads band = Filtering.band(1, 20, eeg.rateHz());
    List<Span> seconds =
        Spans.spread(Spans.cut(Decomposition.spans(eeg), Spans.samples(1, eeg.rateHz())), WINDOWS);
    return Vectors.median(
        Vectors.of(
            seconds,
            second -> {
              double[][] rows =
                  Dense.rows(eeg.channels().size(), c -> eeg.signal().copy(c, second));
              band.filter(rows);
              return Vectors.median(Vectors.of(List.of(rows), Vectors::norm))
                  / Math.sqrt(second.length());
            }));
  }

  /** The least size of a blink, in the channels' unit. No limit depends on the amplifier's gain. */
  double large() {
    return large;
  }

  /** Whether there is anything to know the eyes by. */
  boolean canTell() {
    return scalp != null || leads.length > 0;
  }

  /** Whether the channels hold anything that a component could be ocular for. It takes no ICA. */
  boolean suspected() {
    double nearly = 0.8 * large;
    if (Arrays.stream(leads)
        .anyMatch(
            c ->
                !work.header().channels().get(c).unit().equals("V") || largest(lead(c)) > nearly)) {
      return true;
    }
    if (scalp == null) {
      return false;
    }
    // The brain's own slow waves can hide the skewness of blinks, but not the size of large ones.
    Lead front = vertical(scalp);
    double height = (front.skewness() >= SKEWED / 2 ? nearly : 2 * large) * scalp.blinkShare();
    return peaks(front, height) >= FEWEST_BLINKS
        || (hasTemples(scalp) && isRestless(slow(sum(scalp.contrast(lateral(-1), lateral(1))))));
  }

  /** Whether the difference between the temples is large enough, and for long enough, to matter. */
  private boolean isRestless(Lead across) {
    return largest(across) >= 2 * large && Math.sqrt(across.power()) >= 0.4 * large;
  }

  /** The blinks that the front electrodes show as the samples now are. */
  int blinks() {
    if (scalp == null) {
      return 0;
    }
    Lead front = vertical(scalp);
    return front.skewness() >= SKEWED ? peaks(front, large * scalp.blinkShare()) : 0;
  }

  Optional<Reason> judge(Decomposition found, int component) {
    double[] pattern = found.components().patterns()[component];
    boolean blinkLike = scalp != null && isBlinkPattern(scalp, pattern);
    boolean glanceLike = scalp != null && isGlancePattern(scalp, pattern);
    boolean nearEyes = leads.length > 0 && (scalp == null || isBesideEyes(scalp, pattern));
    if (!blinkLike && !glanceLike && !nearEyes) {
      return Optional.empty();
    }
    Lead whole = found.lead(component);
    Lead course = slow(whole).within(found.learned());
    if (scalp != null && blinkLike) {
      Lead atFront = course.times(front(scalp, pattern));
      if (atFront.skewness() >= SKEWED
          && peaks(atFront, large * scalp.blinkShare()) >= FEWEST_BLINKS) {
        return Optional.of(Reason.BLINKS);
      }
    }
    if (scalp != null && glanceLike) {
      double across = temple(scalp, pattern, -1) - temple(scalp, pattern, 1);
      double low = whole.band(0.5, 4).within(found.learned()).power();
      if (isRestless(course.times(across))
          && 2 * low >= whole.band(0.5, 40).within(found.learned()).power()) {
        return Optional.of(Reason.SIDEWAYS);
      }
    }
    double size = Math.abs(pattern[Components.peak(pattern)]);
    return nearEyes
            && largest(course) * size >= large
            && Arrays.stream(leads).anyMatch(c -> follows(course, size, lead(c)))
        ? Optional.of(Reason.EOG)
        : Optional.empty();
  }

  /** Without positions, only its size in the lead shows that a source lies at the eyes. */
  private boolean follows(Lead course, double size, Lead lead) {
    double[] x = course.good();
    double[] y = lead.within(course.spans()).good();
    return scalp != null
        ? Math.abs(Vectors.correlation(x, y)) >= FOLLOWS
        : Math.abs(Vectors.correlation(x, y)) >= FOLLOWS_CLOSELY
            && Math.abs(Vectors.dot(x, y)) >= size * Vectors.dot(x, x);
  }

  /** Alike on both sides, and falling steeply from the front. */
  private static boolean isBlinkPattern(Scalp scalp, double[] stored) {
    double front = front(scalp, stored);
    double[] pattern = Vectors.scale(stored, 1 / front);
    Predicate<Site> isFront = scalp::isFront;
    boolean paired = scalp.has(isFront.and(on(-1))) && scalp.has(isFront.and(on(1)));
    Predicate<Site> row = paired ? isFront : Site::isFrontalRow;
    double left = highest(scalp.potentials(pattern, row.and(on(-1))));
    double right = highest(scalp.potentials(pattern, row.and(on(1))));
    double alike = paired && scalp.reachesPole() ? 2.0 / 3 : 0.4;
    double[] behind = magnitudes(scalp.potentials(pattern, Site::isBehind));
    return front != 0
        && !(Math.min(left, right) < alike * Math.max(left, right))
        && !(scalp.reachesPole()
            && highest(scalp.potentials(pattern, site -> site.isFrontalRow() && !site.isLateral()))
                > 0.75 / Math.sqrt(scalp.blinkShare()))
        && Vectors.quantile(behind, 0.9) <= 0.3 / Math.sqrt(scalp.blinkShare());
  }

  /** Opposite at the two temples, which outweigh all behind the forehead. */
  private static boolean isGlancePattern(Scalp scalp, double[] pattern) {
    if (!hasTemples(scalp)) {
      return false;
    }
    double left = temple(scalp, pattern, -1);
    double right = temple(scalp, pattern, 1);
    return -left / right > 1.0 / 3
        && -left / right < 3
        && Math.abs(left - right) / 2 > elsewhere(scalp, pattern);
  }

  private static boolean isBesideEyes(Scalp scalp, double[] pattern) {
    double beside =
        highest(
            magnitudes(scalp.potentials(pattern, site -> scalp.isFront(site) || site.isLateral())));
    return beside > 1.25 * elsewhere(scalp, pattern);
  }

  /** The largest potential away from the forehead and the temples. */
  private static double elsewhere(Scalp scalp, double[] pattern) {
    return highest(
        magnitudes(
            scalp.potentials(
                pattern,
                site ->
                    (site.isFrontalRow() && !scalp.isFront(site) && !site.isLateral())
                        || site.isBehind())));
  }

  private static double front(Scalp scalp, double[] pattern) {
    return extreme(scalp.potentials(pattern, scalp::isFront));
  }

  private static double temple(Scalp scalp, double[] pattern, int side) {
    return extreme(scalp.potentials(pattern, lateral(side)));
  }

  private static boolean hasTemples(Scalp scalp) {
    return scalp.has(lateral(-1)) && scalp.has(lateral(1));
  }

  private static Predicate<Site> lateral(int side) {
    return on(side).and(Site::isLateral);
  }

  private static Predicate<Site> on(int side) {
    return site -> site.side() == side;
  }

  private static double extreme(double[] values) {
    return values[Components.peak(values)];
  }

  /** NaN for none. */
  private static double highest(double[] values) {
    return Arrays.stream(values).max().orElse(Double.NaN);
  }

  private static double[] magnitudes(double[] values) {
    return Arrays.stream(values).map(Math::abs).toArray();
  }

  private Lead vertical(Scalp placed) {
    return slow(sum(placed.contrast(placed::isFront, Site::isBack)));
  }

  private Lead sum(double[] weights) {
    int[] used = Indices.where(weights.length, k -> weights[k] != 0);
    int[] good = work.good(ChannelType.EEG);
    int[] from = Arrays.stream(used).map(k -> good[k]).toArray();
    return of(
        SpatialOperators.combine(work.signal(), from, new double[][] {Vectors.pick(weights, used)})
            .copy(0));
  }

  private Lead lead(int channel) {
    return slow(of(work.signal().copy(channel)));
  }

  private Lead of(double[] samples) {
    return new Lead(samples, work.header().rateHz(), Decomposition.spans(work.recording()));
  }

  /** The band in which the eyes stand out. */
  static Lead slow(Lead lead) {
    return lead.band(0.5, 10);
  }

  private static int peaks(Lead lead, double height) {
    return EventSearch.peaks(lead, 1, height, 0.3).length;
  }

  private static double largest(Lead lead) {
    double largest = 0;
    for (double value : lead.good()) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
