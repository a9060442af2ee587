package org.megmark.recording;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;

/** A recording's metadata: rate, channels, annotations, digitisation, projectors and MEG setup. */
public record Header(
    double rateHz,
    List<Channel> channels,
    List<Annotation> annotations,
    Acquisition acquisition,
    List<HeadPoint> headPoints,
    List<Projector> projectors,
    MegSetup meg) {
  public Header {
    require(rateHz > 0 && Double.isFinite(rateHz), "need a positive rate, got %s", rateHz);
    channels = List.copyOf(channels);
    annotations = List.copyOf(annotations);
    headPoints = List.copyOf(headPoints);
    projectors = List.copyOf(projectors);
  }

  /** A header that knows only its rate and channels. */
  public static Header of(double rateHz, List<Channel> channels) {
    return new Header(
        rateHz, channels, List.of(), Acquisition.UNKNOWN, List.of(), List.of(), MegSetup.NONE);
  }

  public List<String> names() {
    return channels.stream().map(Channel::name).toList();
  }

  /** The positions of the channels that pass a test. */
  public int[] where(Predicate<Channel> test) {
    return Indices.where(channels.size(), i -> test.test(channels.get(i)));
  }

  /**
   * Only these channels, in this order, and no mark on others. Projectors and compensations name
   * theirs, and stay.
   */
  public Header pick(int[] positions) {
    Header picked = withChannels(Arrays.stream(positions).mapToObj(channels::get).toList());
    if (annotations.stream().allMatch(mark -> mark.channels().isEmpty())) {
      return picked;
    }
    Set<String> gone = new HashSet<>(names());
    picked.names().forEach(gone::remove);
    List<Annotation> marks = new ArrayList<>();
    for (Annotation mark : annotations) {
      List<String> left = mark.channels().stream().filter(name -> !gone.contains(name)).toList();
      if (!left.isEmpty() || mark.channels().isEmpty() || mark.isGap()) {
        marks.add(mark.on(left));
      }
    }
    return picked.withAnnotations(marks);
  }

  /** The header of the channels that pass, in their order. */
  @Internal
  public Header select(Predicate<Channel> test) {
    return pick(where(test));
  }

  /** The header with each channel made anew from its position and itself. */
  @Internal
  public Header mapChannels(BiFunction<Integer, Channel, Channel> change) {
    return withChannels(Indices.map(channels.size(), i -> change.apply(i, channels.get(i))));
  }

  /** The header of a stretch of the samples: annotations are cut to it and count from its start. */
  @Internal
  public Header crop(Span span) {
    double from = span.from() / rateHz;
    double to = span.to() / rateHz;
    List<Annotation> inside = new ArrayList<>();
    for (Annotation mark : annotations) {
      double end = mark.onsetS() + mark.durationS();
      if (mark.onsetS() >= from && end <= to) {
        inside.add(mark.at(mark.onsetS() - from, mark.durationS()));
      } else if (mark.onsetS() < to && end > from) {
        double onset = Math.max(from, mark.onsetS());
        inside.add(mark.at(onset - from, Math.min(to, end) - onset));
      }
    }
    return withAnnotations(inside)
        .withAcquisition(acquisition.withFirstSample(acquisition.firstSample() + span.from()));
  }

  @Internal
  public Header withRateHz(double value) {
    return new Header(value, channels, annotations, acquisition, headPoints, projectors, meg);
  }

  public Header withChannels(List<Channel> value) {
    return new Header(rateHz, value, annotations, acquisition, headPoints, projectors, meg);
  }

  public Header withAnnotations(List<Annotation> value) {
    return new Header(rateHz, channels, value, acquisition, headPoints, projectors, meg);
  }

  public Header withAcquisition(Acquisition value) {
    return new Header(rateHz, channels, annotations, value, headPoints, projectors, meg);
  }

  public Header withHeadPoints(List<HeadPoint> value) {
    return new Header(rateHz, channels, annotations, acquisition, value, projectors, meg);
  }

  public Header withProjectors(List<Projector> value) {
    return new Header(rateHz, channels, annotations, acquisition, headPoints, value, meg);
  }

  public Header withMeg(MegSetup value) {
    return new Header(rateHz, channels, annotations, acquisition, headPoints, projectors, value);
  }
}
