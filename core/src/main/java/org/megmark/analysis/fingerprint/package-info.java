/** The {@code fingerprint} method: whether a person's spectrum identifies them (Fortoul 2025). */
@NullMarked
package org.megmark.analysis.fingerprint;

import org.jspecify.annotations.NullMarked;
