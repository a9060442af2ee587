package org.megmark.recipe;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.recording.ChannelType;
import org.megmark.source.SourceInputs;
import org.megmark.source.SourceOptions;

/** The recipe {@code spectrum}. */
public final class SpectrumRecipe implements SourceRecipe<SpectrumRecipe.Options> {
  /** The recipe's own keys. */
  public record Options() {}

  @Override
  public String name() {
    return "spectrum";
  }

  @Override
  public Options defaults() {
    return new Options();
  }

  @Override
  public CleanOptions cleaning() {
    return PaperCleaning.SPECTRUM;
  }

  @Override
  public ChannelType meginSensors() {
    return ChannelType.GRAD;
  }

  @Override
  public List<String> arrays() {
    return List.of("frequencies", "log_power", "aperiodic", "peak_hz");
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
