package org.megmark.clean.step;

import java.util.Arrays;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/**
 * Some channels and a stretch of another source, under a header of its own.
 *
 * @param factors by which each channel's values are multiplied
 * @param scrub whether to give zero for a value that is not finite
 */
@Internal
public record SourceView(
    RecordingSource base,
    Header header,
    int[] channels,
    Span stretch,
    double[] factors,
    boolean scrub)
    implements RecordingSource {
  /**
   * Up to this many values are read once and held; a longer recording is read again for each pass.
   */
  private static final long MOST_HELD = 1L << 26;

  public static SourceView of(RecordingSource base, int[] channels, Span stretch) {
    Header header = base.header().pick(channels).crop(stretch);
    double[] ones = Vectors.constant(channels.length, 1);
    if ((long) channels.length * stretch.length() > MOST_HELD) {
      return new SourceView(base, header, channels, stretch, ones, false);
    }
    RecordingSource held = RecordingSource.of(new Recording(header, base.read(channels, stretch)));
    return new SourceView(
        held, header, header.where(channel -> true), new Span(0, stretch.length()), ones, false);
  }

  /** All of a source under another header. Nothing is read. */
  public static SourceView under(Header header, RecordingSource base) {
    int[] all = header.where(channel -> true);
    return new SourceView(
        base, header, all, new Span(0, base.samples()), Vectors.constant(all.length, 1), false);
  }

  public SourceView withHeader(Header value) {
    return new SourceView(base, value, channels, stretch, factors, scrub);
  }

  public SourceView withFactors(double[] value) {
    return new SourceView(base, header, channels, stretch, value, scrub);
  }

  public SourceView scrubbed() {
    return new SourceView(base, header, channels, stretch, factors, true);
  }

  @Override
  public String format() {
    return base.format();
  }

  @Override
  public int samples() {
    return stretch.length();
  }

  @Override
  public List<String> notices() {
    return List.of();
  }

  @Override
  public Signal read(int[] wanted, Span span) {
    Signal stored =
        base.read(
            Arrays.stream(wanted).map(c -> channels[c]).toArray(),
            new Span(stretch.from() + span.from(), stretch.from() + span.to()));
    if (!scrub && Arrays.stream(wanted).allMatch(c -> factors[c] == 1)) {
      return stored;
    }
    Signal.Builder fixed = Signal.builder(wanted.length, span.length());
    for (int c = 0; c < wanted.length; c++) {
      double[] row = stored.copy(c);
      for (int t = 0; t < row.length; t++) {
        row[t] = scrub && !Double.isFinite(row[t]) ? 0 : row[t] * factors[wanted[c]];
      }
      fixed.write(c, 0, row);
    }
    return fixed.build();
  }
}
