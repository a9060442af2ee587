package org.megmark.source;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.recording.Recording;
import org.megmark.recording.Span;

/**
 * A cleaned recording as imaging takes it.
 *
 * @param recording with its reference sensors, if it has any
 * @param channels the positions of the sensors to image
 * @param epochs the stretches that estimates may use
 * @param rank of those sensors, as tracked through the cleaning steps
 */
@Internal
public record Measurement(Recording recording, int[] channels, List<Span> epochs, int rank) {}
