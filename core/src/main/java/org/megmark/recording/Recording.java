package org.megmark.recording;

import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** A header and its samples, all channels at one rate. */
public record Recording(Header header, Signal signal) {
  public Recording {
    require(
        header.channels().size() == signal.channels(),
        "%d channels described, %d held",
        header.channels().size(),
        signal.channels());
  }

  public double rateHz() {
    return header.rateHz();
  }

  public List<Channel> channels() {
    return header.channels();
  }

  public int samples() {
    return signal.samples();
  }

  public double seconds() {
    return samples() / rateHz();
  }

  public Recording withHeader(Header value) {
    return new Recording(value, signal);
  }

  public Recording withSignal(Signal value) {
    return new Recording(header, value);
  }

  /** Only these channels, in this order. */
  public Recording pick(int[] positions) {
    return new Recording(header.pick(positions), signal.pick(positions));
  }

  public Recording crop(Span span) {
    return new Recording(header.crop(span), signal.crop(span));
  }

  /** The stretches of unbroken acquisition. A filter treats each alone. */
  public List<Span> segments() {
    return between(Annotation::isGap);
  }

  /** The unbroken stretches that nothing marks as bad. An estimate's windows stay inside them. */
  public List<Span> goodSpans() {
    return between(mark -> mark.isGap() || mark.isBad());
  }

  private List<Span> between(Predicate<Annotation> cuts) {
    List<Annotation> marks =
        header.annotations().stream()
            .filter(cuts)
            .sorted(Comparator.comparingDouble(Annotation::onsetS))
            .toList();
    List<Span> spans = new ArrayList<>();
    int start = 0;
    for (Annotation mark : marks) {
      int from = sampleAt(mark.onsetS());
      if (from > start) {
        spans.add(new Span(start, from));
      }
      // Only bad marks cover samples: the duration of an EEGLAB boundary is what was cut out.
      start = Math.max(start, mark.isBad() ? sampleAt(mark.onsetS() + mark.durationS()) : from);
    }
    if (start < samples()) {
      spans.add(new Span(start, samples()));
    }
    return spans;
  }

  private int sampleAt(double seconds) {
    return Spans.sampleAt(seconds, rateHz(), samples());
  }
}
