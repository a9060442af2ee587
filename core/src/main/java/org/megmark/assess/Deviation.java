package org.megmark.assess;

import org.megmark.base.Internal;

/**
 * One value beside what is expected of a control with the same covariates. All but the value are
 * NaN where there is no norm.
 *
 * @param low with {@code high}, the range that holds 95% of new controls
 * @param z the standard normal deviate with the same tail area, so beyond 1.96 just when the value
 *     is outside the range
 * @param p the share of controls who lie further out, on either side
 */
@Internal
public record Deviation(
    double value, double expected, double low, double high, double z, double p) {}
