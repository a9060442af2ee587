package org.megmark.recording;

import static org.megmark.base.Checks.require;

import java.util.List;
import org.megmark.base.Internal;

/**
 * The cross-talk correction of one MEGIN system: corrected channel i is the sum over j of {@code
 * weights[i][j]} times measured channel j, in SI units.
 */
@Internal
public record Crosstalk(List<String> channels, double[][] weights) {
  public Crosstalk {
    channels = List.copyOf(channels);
    require(weights.length == channels.size(), "need a row of weights for each channel");
  }
}
