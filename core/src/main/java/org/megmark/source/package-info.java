/**
 * Source imaging of MEG: coregistration, head models, LCMV and dSPM, and morphing to a template. It
 * touches no file, console or clock.
 */
@NullMarked
package org.megmark.source;

import org.jspecify.annotations.NullMarked;
