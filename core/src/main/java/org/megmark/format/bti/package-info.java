/** MEG of 4D Neuroimaging (BTi Magnes) systems: a data file, its config and its hs_file. */
@NullMarked
package org.megmark.format.bti;

import org.jspecify.annotations.NullMarked;
