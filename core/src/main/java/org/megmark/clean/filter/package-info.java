/** Resampling, band-pass filters and notches, none of which crosses a gap. */
@NullMarked
package org.megmark.clean.filter;

import org.jspecify.annotations.NullMarked;
