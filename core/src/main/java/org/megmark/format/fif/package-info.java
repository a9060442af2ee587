/** MEGIN's Functional Image File format, with the additions of MNE. All numbers are big-endian. */
@NullMarked
package org.megmark.format.fif;

import org.jspecify.annotations.NullMarked;
