package org.megmark.recording;

import org.megmark.base.Internal;

/**
 * The processing history that a file came with, carried unread so that writing loses none of it.
 *
 * @param records FIF's history records, newest first, in Base64
 * @param current whether they include the Maxwell filter that the samples last went through
 */
@Internal
public record StoredHistory(String records, boolean current) {
  /** For a recording without one. */
  public static final StoredHistory NONE = new StoredHistory("", false);

  /** The same records, once the samples have gone through a newer filter. */
  StoredHistory superseded() {
    return new StoredHistory(records, false);
  }
}
