package org.megmark.assess;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.Features;

/**
 * What is known of a new person.
 *
 * @param recording the name of their recording
 * @param columns their values as typed, by the columns' own names
 * @param features by name, the sets that their recording gave
 * @param files by name, the sets from files that they have
 * @param failures why a set could not be computed
 * @param cautions on how their files were read and cleaned
 * @param view of their cleaned recording, where it is to be shown
 */
@Internal
public record PersonData(
    String recording,
    Map<String, String> columns,
    Map<String, Features> features,
    Map<String, NdArray> files,
    List<Caution> failures,
    List<Caution> cautions,
    @Nullable RecordingView view) {}
