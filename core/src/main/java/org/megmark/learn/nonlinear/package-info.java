/** Random forest, nearest neighbours and a small neural network. */
@NullMarked
package org.megmark.learn.nonlinear;

import org.jspecify.annotations.NullMarked;
