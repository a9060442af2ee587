/** Benchmarks that time megmark beside its peers in one run. */
@NullMarked
package org.megmark.bench;

import org.jspecify.annotations.NullMarked;
