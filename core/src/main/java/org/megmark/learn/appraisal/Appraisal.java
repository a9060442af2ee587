package org.megmark.learn.appraisal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;

/**
 * The figures that TRIPOD+AI asks for, of one model in one cohort.
 *
 * @param subgroups by column (sex, age, site), and then by its value
 * @param baseline null without one
 */
@Internal
public record Appraisal(
    Accuracy accuracy,
    Calibration calibration,
    List<NetBenefit> netBenefit,
    Map<String, Map<String, Accuracy>> subgroups,
    @Nullable BaselineGain baseline) {}
