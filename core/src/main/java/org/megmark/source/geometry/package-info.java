/** Surfaces, scalings and directions, for coregistration and head models. */
@NullMarked
package org.megmark.source.geometry;

import org.jspecify.annotations.NullMarked;
