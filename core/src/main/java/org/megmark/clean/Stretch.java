package org.megmark.clean;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.megmark.base.Internal;
import org.megmark.recording.Annotation;
import org.megmark.recording.Span;

/**
 * A stretch of a recording and what became of it, in seconds from the file's first stored sample.
 *
 * @param reason a stable code, such as {@code kept}, {@code eyes-open} or {@code rejected}
 * @param detail the text of the mark, or the reviewer's reason, behind it; may be empty
 * @param channels those that it concerns; empty, it concerns all
 */
public record Stretch(
    double onsetS,
    double durationS,
    String reason,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) String detail,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> channels) {
  /** Later releases may add components. */
  @Internal
  public Stretch {
    detail = Objects.requireNonNullElse(detail, "");
    channels = List.copyOf(Objects.requireNonNullElse(channels, List.of()));
  }

  /** Of all channels, from one time to another. */
  @Internal
  public static Stretch between(double fromS, double toS, String reason, String detail) {
    return new Stretch(fromS, toS - fromS, reason, detail, List.of());
  }

  @Internal
  public static Stretch of(Span span, double rateHz, String reason, String detail) {
    return between(span.from() / rateHz, span.to() / rateHz, reason, detail);
  }

  public double endS() {
    return onsetS + durationS;
  }

  @Internal
  public Stretch on(List<String> names) {
    return new Stretch(onsetS, durationS, reason, detail, names);
  }

  /** The annotation that keeps estimates out of it. */
  @Internal
  public Annotation asBad() {
    return new Annotation(onsetS, durationS, "BAD_" + reason, channels);
  }
}
