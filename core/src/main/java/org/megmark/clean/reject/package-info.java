/** Cuts a recording into epochs, and repairs or drops the bad ones. */
@NullMarked
package org.megmark.clean.reject;

import org.jspecify.annotations.NullMarked;
