/** FreeSurfer's surfaces, overlays, annotations, volumes and statistics. Lengths become metres. */
@NullMarked
package org.megmark.format.freesurfer;

import org.jspecify.annotations.NullMarked;
