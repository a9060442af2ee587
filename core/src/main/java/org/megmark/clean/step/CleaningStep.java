package org.megmark.clean.step;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.megmark.base.Internal;

/**
 * A preprocessing step, as recipes list it. It learns from one recording at a time, through a
 * {@link StepRun}.
 *
 * @param name in {@code steps}, of its sub-table of options and of its record, such as {@code
 *     bad-channels}
 * @param start begins the work on one recording from its header alone, and tells the plan what to
 *     read
 * @param methods words what the step did to a cohort, for the report's methods
 */
@Internal
public record CleaningStep<O extends Record>(
    String name,
    O defaults,
    BiFunction<O, ReadPlan, StepRun> start,
    BiConsumer<O, StepMethods> methods) {}
