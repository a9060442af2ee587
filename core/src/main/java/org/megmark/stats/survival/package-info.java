/** Time to an event: Cox regression, concordance and Kaplan-Meier curves. */
@NullMarked
package org.megmark.stats.survival;

import org.jspecify.annotations.NullMarked;
