package org.megmark.recipe;

import java.util.List;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.recording.ChannelType;

/** The recipe {@code band-covariance}. */
public final class BandCovarianceRecipe implements Recipe<BandCovarianceRecipe.Options> {
  /** The recipe's own keys. */
  public record Options() {}

  @Override
  public String name() {
    return "band-covariance";
  }

  @Override
  public Options defaults() {
    return new Options();
  }

  @Override
  public CleanOptions cleaning() {
    return PaperCleaning.BAND_COVARIANCE;
  }

  @Override
  public ChannelType meginSensors() {
    return ChannelType.GRAD;
  }

  @Override
  public List<String> arrays() {
    return List.of("variance", "covariance");
  }

  @Override
  public Estimate compute(Cleaned cleaned, Options options) {
    throw new UnsupportedOperationException(name());
  }
}
