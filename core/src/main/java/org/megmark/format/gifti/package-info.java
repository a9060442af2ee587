/** GIFTI overlays. */
@NullMarked
package org.megmark.format.gifti;

import org.jspecify.annotations.NullMarked;
