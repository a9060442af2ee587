/** What every analysis shares: the cohort that it reads and the form of its result. */
@NullMarked
package org.megmark.analysis;

import org.jspecify.annotations.NullMarked;
