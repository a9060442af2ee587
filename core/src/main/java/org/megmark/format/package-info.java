/** Bytes to values and back, one sub-package for each file format. No science. */
@NullMarked
package org.megmark.format;

import org.jspecify.annotations.NullMarked;
