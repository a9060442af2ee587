/**
 * Statistics on plain arrays, [row][column]: outcomes, p-values and classical tests here, and
 * models and resampling in the sub-packages.
 */
@NullMarked
package org.megmark.stats;

import org.jspecify.annotations.NullMarked;
