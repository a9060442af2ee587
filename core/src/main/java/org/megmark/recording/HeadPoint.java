package org.megmark.recording;

import org.megmark.numeric.Vec3;

/**
 * A digitised point in the head frame. Landmarks are numbered 1 (left ear), 2 (nasion), 3 (right
 * ear).
 */
public record HeadPoint(Kind kind, int number, Vec3 position) {
  /** What was digitised. */
  public enum Kind {
    LANDMARK,
    HEAD_COIL,
    ELECTRODE,
    SHAPE
  }
}
