/** The small files of a MEGIN system: fine calibration, cross-talk and head positions. */
@NullMarked
package org.megmark.format.megin;

import org.jspecify.annotations.NullMarked;
