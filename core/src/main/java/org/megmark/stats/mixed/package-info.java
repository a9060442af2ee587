/** Linear mixed models with nested random intercepts. */
@NullMarked
package org.megmark.stats.mixed;

import org.jspecify.annotations.NullMarked;
