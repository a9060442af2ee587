/** Files of electrode positions, as the makers of caps supply them. */
@NullMarked
package org.megmark.format.montage;

import org.jspecify.annotations.NullMarked;
