/**
 * Faults of the stored signal: holes, clipping, coarse steps, bridges, joins, and marks on single
 * channels.
 */
@NullMarked
package org.megmark.clean.faults;

import org.jspecify.annotations.NullMarked;
