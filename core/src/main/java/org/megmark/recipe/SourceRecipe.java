package org.megmark.recipe;

import java.util.Optional;
import java.util.function.Supplier;
import org.megmark.base.Internal;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.recording.ChannelType;
import org.megmark.source.SourceInputs;
import org.megmark.source.SourceOptions;

/** A recipe that also works in source space. */
@Internal
public abstract class SourceRecipe<O extends Record> extends Recipe<O> {
  SourceRecipe(
      String name, O defaults, CleanOptions steps, ChannelType megin, ArraySpec... arrays) {
    super(name, defaults, steps, megin, arrays);
  }

  /** The imaging keys among the recipe's own. */
  public abstract SourceOptions imaging(O options);

  /**
   * The estimate in source space.
   *
   * @param cleaned the analysed MEG sensors, then any reference sensors; its header has the
   *     projectors that were applied and the samples' compensation grade
   * @param emptyRoom cleans the empty room, if there is one, like the recording: the same channels
   *     in the same order, at the same rate
   */
  public abstract Estimate computeSources(
      Cleaned cleaned, O options, SourceInputs inputs, Supplier<Optional<Cleaned>> emptyRoom);
}
