/** Stacking: one model for each input, and a second layer that combines them. */
@NullMarked
package org.megmark.learn.stack;

import org.jspecify.annotations.NullMarked;
