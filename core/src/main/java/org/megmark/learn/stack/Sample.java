package org.megmark.learn.stack;

import java.util.List;
import org.megmark.base.Internal;

/**
 * One person's inputs, without their outcome.
 *
 * @param values one array for each input, as {@link InputSpec} lays it out
 * @param site the number of their site under harmonisation; else 0
 */
@Internal
public record Sample(List<double[]> values, int site) {}
