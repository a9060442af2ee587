/** The calibration benchmark: how often megmark's tests reject, and its intervals cover. */
@NullMarked
package org.megmark.bench.calibration;

import org.jspecify.annotations.NullMarked;
