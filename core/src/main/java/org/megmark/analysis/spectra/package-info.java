/** The {@code spectra} method. */
@NullMarked
package org.megmark.analysis.spectra;

import org.jspecify.annotations.NullMarked;
