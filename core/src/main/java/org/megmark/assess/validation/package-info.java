/** The external validation of a frozen model, from people's features to its figures. */
@NullMarked
package org.megmark.assess.validation;

import org.jspecify.annotations.NullMarked;
