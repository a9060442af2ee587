/** Finds recordings, in a BIDS data set or by a pattern, and applies their sidecars. */
@NullMarked
package org.megmark.format.bids;

import org.jspecify.annotations.NullMarked;
