/**
 * Removes outside interference from MEG: the Maxwell filter with movement compensation for MEGIN
 * systems, and gradient compensation for CTF. Values in, values out: no file, console or clock.
 */
@NullMarked
package org.megmark.clean.maxwell;

import org.jspecify.annotations.NullMarked;
