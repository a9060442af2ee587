/** Ridge and logistic regression. */
@NullMarked
package org.megmark.learn.linear;

import org.jspecify.annotations.NullMarked;
