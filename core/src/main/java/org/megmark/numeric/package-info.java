/**
 * Matrices on BLAS and LAPACK, arrays, seeded streams and the thread pool. The only native calls.
 */
@NullMarked
package org.megmark.numeric;

import org.jspecify.annotations.NullMarked;
