/** Errors, argument checks, progress and settings: what every layer shares. */
@NullMarked
package org.megmark.base;

import org.jspecify.annotations.NullMarked;
