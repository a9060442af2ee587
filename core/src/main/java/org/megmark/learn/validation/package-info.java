/** Splits of people for cross-validation, and the scores of held-out predictions. */
@NullMarked
package org.megmark.learn.validation;

import org.jspecify.annotations.NullMarked;
