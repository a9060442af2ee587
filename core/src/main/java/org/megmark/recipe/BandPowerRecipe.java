package org.megmark.recipe;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.recording.ChannelType;
import org.megmark.source.SourceInputs;
import org.megmark.source.SourceOptions;

/** The recipe {@code band-power}. */
public final class BandPowerRecipe implements SourceRecipe<BandPowerRecipe.Options> {
  /** The recipe's own keys. */
  public record Options() {}

  @Override
  public String name() {
    return "band-power";
  }

  @Override
  public Options defaults() {
    return new Options();
  }

  @Override
  public CleanOptions cleaning() {
    return PaperCleaning.BAND_POWER;
  }

  @Override
  public ChannelType meginSensors() {
    return ChannelType.GRAD;
  }

  @Override
  public List<String> arrays() {
    return List.of("relative_power");
  }

  @Override
  public Estimate compute(Cleaned cleaned, Options options) {
    throw new UnsupportedOperationException(name());
  }

  @Override
  public SourceOptions imaging(Options options) {
    return SourceOptions.DEFAULTS;
  }

  @Override
  public Estimate computeSources(
      Cleaned cleaned,
      Options options,
      SourceInputs inputs,
      Supplier<Optional<Cleaned>> emptyRoom) {
    throw new UnsupportedOperationException(name());
  }
}
