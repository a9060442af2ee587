package org.megmark.recording;

import java.util.Locale;

/** A marked moment or stretch, in seconds from the first stored sample. */
public record Annotation(double onsetS, double durationS, String text) {
  /** Marks a gap in acquisition: a cut when it lasts no time, else samples that are filler. */
  public static final String GAP = "BAD_ACQ_SKIP";

  private static final String COMMENT = "comment/";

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

  /** Whether estimates must leave this stretch out. */
  public boolean isBad() {
    return meaning().startsWith("bad");
  }

  /** Programs that export to BrainVision store their own marks as comments, or as a bare type. */
  private String meaning() {
    String folded = text.strip().toLowerCase(Locale.ROOT);
    int from = folded.startsWith(COMMENT) ? COMMENT.length() : folded.startsWith("/") ? 1 : 0;
    int to = folded.endsWith("/") ? Math.max(from, folded.length() - 1) : folded.length();
    return folded.substring(from, to);
  }
}
