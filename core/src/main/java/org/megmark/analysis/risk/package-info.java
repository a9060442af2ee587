/** The {@code risk} method. */
@NullMarked
package org.megmark.analysis.risk;

import org.jspecify.annotations.NullMarked;
