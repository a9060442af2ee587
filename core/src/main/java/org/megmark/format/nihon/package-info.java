/** Nihon Kohden's clinical EEG: the .EEG file with its .21E, .LOG and .PNT. */
@NullMarked
package org.megmark.format.nihon;

import org.jspecify.annotations.NullMarked;
