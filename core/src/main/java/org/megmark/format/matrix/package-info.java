/** Plain matrices of samples, as text, NumPy arrays or MATLAB variables. */
@NullMarked
package org.megmark.format.matrix;

import org.jspecify.annotations.NullMarked;
