/** CTF data sets: a {@code .ds} folder with a header (res4), samples (meg4) and text files. */
@NullMarked
package org.megmark.format.ctf;

import org.jspecify.annotations.NullMarked;
