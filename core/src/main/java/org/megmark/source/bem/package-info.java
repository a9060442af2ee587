/** The boundary-element head model: its surfaces, its solution and its lead fields. */
@NullMarked
package org.megmark.source.bem;

import org.jspecify.annotations.NullMarked;
