/** The report's section for the {@code spectra} method. */
@NullMarked
package org.megmark.report.spectra;

import org.jspecify.annotations.NullMarked;
