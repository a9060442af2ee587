/** What TRIPOD+AI asks to be reported of a model: accuracy, calibration, net benefit, weights. */
@NullMarked
package org.megmark.learn.appraisal;

import org.jspecify.annotations.NullMarked;
