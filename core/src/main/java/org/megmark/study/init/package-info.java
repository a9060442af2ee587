/** Looks at a BIDS data set and drafts a study file for it. */
@NullMarked
package org.megmark.study.init;

import org.jspecify.annotations.NullMarked;
