/**
 * Opens a recording for cleaning: its channels, units and stretch, and a screening of its samples.
 */
@NullMarked
package org.megmark.clean.intake;

import org.jspecify.annotations.NullMarked;
