package org.megmark.clean;

import java.util.List;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.clean.artefact.SspOptions;
import org.megmark.clean.channels.BadChannelOptions;
import org.megmark.clean.channels.ReferenceOptions;
import org.megmark.clean.filter.FilterOptions;
import org.megmark.clean.filter.NotchOptions;
import org.megmark.clean.filter.ResampleOptions;
import org.megmark.clean.intake.ChannelOptions;
import org.megmark.clean.intake.CropOptions;
import org.megmark.clean.maxwell.MaxwellOptions;
import org.megmark.clean.reject.RejectOptions;

/** The channels to analyse, the steps to run, and one sub-table for each step. */
@Internal
public record CleanOptions(
    @Key(value = "The channels.", inline = true) ChannelOptions selection,
    @Key(
            "The cleaning steps, which run in a fixed order however they are listed; [] takes the"
                + " samples as stored.")
        List<Step> steps,
    @Key("The crop step.") CropOptions crop,
    @Key(value = "The bad-channels step.", name = "bad-channels") BadChannelOptions badChannels,
    @Key("The maxwell step.") MaxwellOptions maxwell,
    @Key("The resample step.") ResampleOptions resample,
    @Key("The filter step.") FilterOptions filter,
    @Key("The notch step.") NotchOptions notch,
    @Key("The reference step.") ReferenceOptions reference,
    @Key("The ssp step.") SspOptions ssp,
    @Key("The reject step.") RejectOptions reject) {
  /** Every step, as in Gaubert et al. (2025). */
  public static final CleanOptions DEFAULTS =
      new CleanOptions(
          ChannelOptions.DEFAULTS,
          List.of(Step.values()),
          CropOptions.DEFAULTS,
          BadChannelOptions.DEFAULTS,
          MaxwellOptions.DEFAULTS,
          ResampleOptions.DEFAULTS,
          FilterOptions.DEFAULTS,
          NotchOptions.DEFAULTS,
          ReferenceOptions.DEFAULTS,
          SspOptions.DEFAULTS,
          RejectOptions.DEFAULTS);

  public CleanOptions {
    steps = steps.stream().distinct().sorted().toList();
  }

  public boolean has(Step step) {
    return steps.contains(step);
  }

  public CleanOptions withSteps(List<Step> value) {
    return new CleanOptions(
        selection,
        value,
        crop,
        badChannels,
        maxwell,
        resample,
        filter,
        notch,
        reference,
        ssp,
        reject);
  }

  public CleanOptions withSelection(ChannelOptions value) {
    return new CleanOptions(
        value, steps, crop, badChannels, maxwell, resample, filter, notch, reference, ssp, reject);
  }
}
