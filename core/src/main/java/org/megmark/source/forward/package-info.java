/** Head models, and the lead field from sources to sensors. */
@NullMarked
package org.megmark.source.forward;

import org.jspecify.annotations.NullMarked;
