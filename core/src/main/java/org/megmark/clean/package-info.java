/** The cleaning steps. Values in, values out: no file, console or clock. */
@NullMarked
package org.megmark.clean;

import org.jspecify.annotations.NullMarked;
