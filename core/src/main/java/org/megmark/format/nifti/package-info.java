/** NIfTI-1 and NIfTI-2 images. */
@NullMarked
package org.megmark.format.nifti;

import org.jspecify.annotations.NullMarked;
