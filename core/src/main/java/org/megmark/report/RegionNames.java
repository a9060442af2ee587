package org.megmark.report;

import java.util.regex.Pattern;
import org.megmark.base.Internal;

/** FreeSurfer's labels as an anatomist writes them. */
@Internal
public final class RegionNames {
  private static final Pattern JOINED =
      Pattern.compile(
          "(caudal|rostral|anterior|posterior|middle|inferior|superior|lateral|medial|isthmus|transverse|pars|(?:frontal|temporal)(?=pole))(?=[a-z])");

  private RegionNames() {}

  /** "left inferior parietal" for {@code lh.inferiorparietal}; a sensor's name stays as it is. */
  public static String of(String label) {
    if (!label.startsWith("lh.") && !label.startsWith("rh.")) {
      return label;
    }
    String region = label.substring(3);
    return (label.startsWith("l") ? "left " : "right ")
        + (region.matches("\\d+")
            ? "vertex " + region
            : region.equals("bankssts")
                ? "banks of the superior temporal sulcus"
                : JOINED.matcher(region).replaceAll("$1 "));
  }
}
