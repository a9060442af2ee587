package org.megmark.recording;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.megmark.base.Internal;

/**
 * A marked moment or stretch, in seconds from the first stored sample.
 *
 * @param channels the names of those that it concerns; empty, it concerns all
 */
public record Annotation(
    double onsetS,
    double durationS,
    String text,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> channels) {
  /** Marks a gap in acquisition: a cut when it lasts no time, else samples that are filler. */
  public static final String GAP = "BAD_ACQ_SKIP";

  private static final String COMMENT = "comment/";

  public Annotation {
    channels = List.copyOf(Objects.requireNonNullElse(channels, List.of()));
  }

  /** A mark on all channels. */
  public Annotation(double onsetS, double durationS, String text) {
    this(onsetS, durationS, text, List.of());
  }

  /** The same mark at another time. */
  @Internal
  public Annotation at(double onset, double duration) {
    return new Annotation(onset, duration, text, channels);
  }

  /** The same mark on other channels. */
  @Internal
  public Annotation on(List<String> names) {
    return new Annotation(onsetS, durationS, text, names);
  }

  @Internal
  public double endS() {
    return onsetS + durationS;
  }

  /** Whether the signal is discontinuous here, so that no filter may cross. */
  public boolean isGap() {
    String folded = meaning();
    return folded.equals("bad_acq_skip")
        || folded.equals("boundary")
        || folded.equals("bad boundary")
        || folded.startsWith("edge")
        || folded.startsWith("new segment")
        || folded.startsWith("dc correction");
  }

  /** Whether this stretch is spoiled on every channel, so that estimates must leave it out. */
  public boolean isBad() {
    return channels.isEmpty() && meaning().startsWith("bad");
  }

  /** Whether this stretch is spoiled on its {@link #channels} alone. */
  public boolean isBadOnChannels() {
    return !channels.isEmpty() && meaning().startsWith("bad");
  }

  /** Programs that export to BrainVision store their own marks as comments, or as a bare type. */
  private String meaning() {
    String folded = text.strip().toLowerCase(Locale.ROOT);
    int from = folded.startsWith(COMMENT) ? COMMENT.length() : folded.startsWith("/") ? 1 : 0;
    int to = folded.endsWith("/") ? Math.max(from, folded.length() - 1) : folded.length();
    return folded.substring(from, to);
  }
}
