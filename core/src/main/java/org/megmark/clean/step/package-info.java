/** What every cleaning step shares: the recording at work, its log, and its bad marks. */
@NullMarked
package org.megmark.clean.step;

import org.jspecify.annotations.NullMarked;
