/**
 * EEGLAB data sets: a MATLAB file of version 5 or 7.3, with the samples inside or in an .fdt file.
 */
@NullMarked
package org.megmark.format.eeglab;

import org.jspecify.annotations.NullMarked;
