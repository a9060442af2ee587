/** Finds and repairs bad channels, and sets the EEG reference. */
@NullMarked
package org.megmark.clean.channels;

import org.jspecify.annotations.NullMarked;
