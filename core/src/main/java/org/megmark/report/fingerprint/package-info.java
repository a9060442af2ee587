/** The report's section for the {@code fingerprint} method. */
@NullMarked
package org.megmark.report.fingerprint;

import org.jspecify.annotations.NullMarked;
