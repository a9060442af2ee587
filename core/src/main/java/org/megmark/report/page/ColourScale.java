package org.megmark.report.page;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import org.megmark.base.Internal;

/** Turns values into colours. The title carries the unit. */
@Internal
public record ColourScale(String title, double low, double high, List<String> colours) {
  /** ColorBrewer's RdBu (Cynthia Brewer, Apache-2.0), reversed. */
  private static final List<String> DIVERGING =
      List.of("#2166ac", "#67a9cf", "#d1e5f0", "#f7f7f7", "#fddbc7", "#ef8a62", "#b2182b");

  /** Viridis (van der Walt and Smith, CC0). */
  private static final List<String> SEQUENTIAL =
      List.of("#440154", "#3b528b", "#21918c", "#5ec962", "#fde725");

  /** Blue below zero and red above, out to the largest finite size among the values. */
  public static ColourScale diverging(String title, double... values) {
    double size = Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    return new ColourScale(title, size > 0 ? -size : -1, size > 0 ? size : 1, DIVERGING);
  }

  /** Dark to bright over the range of the finite values. */
  public static ColourScale sequential(String title, double... values) {
    var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    return new ColourScale(title, low, range.getMax() > low ? range.getMax() : low + 1, SEQUENTIAL);
  }

  /** A lookup of packed RGB; values beyond the ends take the ends' colours. */
  DoubleToIntFunction lookup() {
    int[] stops =
        colours.stream().mapToInt(colour -> Integer.parseInt(colour.substring(1), 16)).toArray();
    return value -> {
      double at = Math.max(0, Math.min(1, (value - low) / (high - low))) * (stops.length - 1);
      int below = Math.min((int) at, stops.length - 2);
      int rgb = 0;
      for (int shift = 0; shift < 24; shift += 8) {
        int from = stops[below] >> shift & 255;
        int to = stops[below + 1] >> shift & 255;
        rgb |= (int) Math.round(from + (to - from) * (at - below)) << shift;
      }
      return rgb;
    };
  }
}
