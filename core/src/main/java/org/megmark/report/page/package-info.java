/** The parts of a page and their HTML. Text given to any of them stays text. */
@NullMarked
package org.megmark.report.page;

import org.jspecify.annotations.NullMarked;
