/** MAT-files of versions 5 to 7.3, which EEGLAB, FieldTrip and plain matrices are saved as. */
@NullMarked
package org.megmark.format.matlab;

import org.jspecify.annotations.NullMarked;
