/** NumPy's {@code .npy} arrays, versions 1 to 3. */
@NullMarked
package org.megmark.format.npy;

import org.jspecify.annotations.NullMarked;
