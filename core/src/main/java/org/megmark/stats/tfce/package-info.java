/** Threshold-free cluster enhancement, and family-wise inference on maps. */
@NullMarked
package org.megmark.stats.tfce;

import org.jspecify.annotations.NullMarked;
