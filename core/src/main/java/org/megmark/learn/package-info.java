/**
 * Prediction: cross-validation, metrics and learners. A {@code fit} sees training people only and
 * returns a value that nothing changes later; do not write to the arrays of these records.
 */
@NullMarked
package org.megmark.learn;

import org.jspecify.annotations.NullMarked;
