/**
 * Source imaging of MEG: coregistration, overlapping spheres, LCMV and dSPM, and the way to a
 * template. Values in, values out: no file, console or clock.
 */
@NullMarked
package org.megmark.source;

import org.jspecify.annotations.NullMarked;
