package org.megmark.recording;

import java.util.List;
import org.megmark.base.Internal;

/**
 * CTF's correction of one grade: sensor minus {@code weights[sensor]} times the references, in SI
 * units.
 */
@Internal
public record Compensation(
    int grade, List<String> sensors, List<String> references, double[][] weights) {}
