/** What a recording is, as values: channels, geometry, annotations and samples in SI units. */
@NullMarked
package org.megmark.recording;

import org.jspecify.annotations.NullMarked;
