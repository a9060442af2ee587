/** Noise whitening and the inverse operators. */
@NullMarked
package org.megmark.source.inverse;

import org.jspecify.annotations.NullMarked;
