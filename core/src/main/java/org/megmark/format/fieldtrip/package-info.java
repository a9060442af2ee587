/** FieldTrip's raw and time-locked data structures. */
@NullMarked
package org.megmark.format.fieldtrip;

import org.jspecify.annotations.NullMarked;
