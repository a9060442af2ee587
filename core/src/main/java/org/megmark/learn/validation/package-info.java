/** Cross-validation, and the metrics of held-out predictions. */
@NullMarked
package org.megmark.learn.validation;

import org.jspecify.annotations.NullMarked;
