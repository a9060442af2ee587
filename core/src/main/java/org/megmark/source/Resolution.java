package org.megmark.source;

import org.megmark.base.Internal;

/** What the number of electrodes allows a cortical map to show. */
@Internal
public final class Resolution {
  private static final int FOR_REGIONS = 32;
  private static final int FOR_PARCELS = 100;

  private Resolution() {}

  /** One sentence for the reader of a map. */
  public static String ofEeg(int electrodes) {
    return electrodes
        + " electrodes "
        + (electrodes < FOR_REGIONS
            ? "resolve lobes, not gyri"
            : electrodes < FOR_PARCELS
                ? "resolve parts of lobes, several centimetres across, not gyri"
                : "resolve regions a few centimetres across at best")
        + ": a peak's vertex or parcel is only roughly its place, and deep and medial cortex mostly"
        + " repeats what lies over it.";
  }
}
