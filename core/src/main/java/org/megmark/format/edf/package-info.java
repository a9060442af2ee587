/** EDF (Kemp et al. 1992), EDF+ (Kemp and Olivan 2003) and BioSemi's 24-bit variant, BDF. */
@NullMarked
package org.megmark.format.edf;

import org.jspecify.annotations.NullMarked;
