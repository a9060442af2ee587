/** Anatomy as values: surfaces, atlases and volumes. Lengths are in metres. */
@NullMarked
package org.megmark.anatomy;

import org.jspecify.annotations.NullMarked;
