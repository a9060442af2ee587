package org.megmark.source;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Surface;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;

/**
 * One FreeSurfer subject, in its surface RAS and in metres.
 *
 * @param brain the cortex at the size that is imaged, and the cerebellar grid if it is asked for
 * @param normals one for each cortical vertex, taken before the mesh was reduced
 * @param landmarks the fiducials as marked on the MRI
 * @param toTalairach from surface RAS to MNI305
 */
public record Anatomy(
    String name,
    Brain brain,
    List<Vec3> normals,
    @Nullable Surface scalp,
    @Nullable Surface innerSkull,
    @Nullable Landmarks landmarks,
    @Nullable Affine toTalairach) {}
