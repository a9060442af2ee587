/** The BrainVision data exchange format: a header (vhdr), markers (vmrk) and a file of samples. */
@NullMarked
package org.megmark.format.brainvision;

import org.jspecify.annotations.NullMarked;
