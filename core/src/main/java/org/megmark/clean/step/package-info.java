/**
 * What a cleaning step is, and what it works on: the plan for reading, the recording and the log.
 */
@NullMarked
package org.megmark.clean.step;

import org.jspecify.annotations.NullMarked;
