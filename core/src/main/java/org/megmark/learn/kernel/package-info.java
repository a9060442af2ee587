/** Linear kernels, and EasyMKL on them. */
@NullMarked
package org.megmark.learn.kernel;

import org.jspecify.annotations.NullMarked;
