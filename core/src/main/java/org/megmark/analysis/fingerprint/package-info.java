/** The {@code fingerprint} method. */
@NullMarked
package org.megmark.analysis.fingerprint;

import org.jspecify.annotations.NullMarked;
