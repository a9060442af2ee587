/** The standard markers of resting EEG and MEG, from samples to one value for each channel. */
@NullMarked
package org.megmark.spectral.markers;

import org.jspecify.annotations.NullMarked;
