package org.megmark.clean;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.clean.artefact.Ica;
import org.megmark.clean.artefact.Ssp;
import org.megmark.clean.channels.BadChannels;
import org.megmark.clean.channels.Reference;
import org.megmark.clean.filter.Filtering;
import org.megmark.clean.filter.Notch;
import org.megmark.clean.filter.Resampler;
import org.megmark.clean.intake.Crop;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.reject.Rejection;
import org.megmark.clean.step.CleaningStep;

/** The list of cleaning steps. */
@Internal
public final class CleaningSteps {
  /** In the order in which they run. A recipe runs only those that it names. */
  public static final List<CleaningStep<?>> ALL =
      List.of(
          Crop.STEP,
          BadChannels.STEP,
          Maxwell.STEP,
          Resampler.STEP,
          Filtering.STEP,
          Notch.STEP,
          Reference.STEP,
          Ica.STEP,
          Ssp.STEP,
          Rejection.STEP);

  private CleaningSteps() {}
}
