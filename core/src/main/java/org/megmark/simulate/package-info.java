/** Cohorts with known truth: generated heads, helmets, brain activity and artefacts. */
@NullMarked
package org.megmark.simulate;

import org.jspecify.annotations.NullMarked;
