package org.megmark.recipe;

import java.util.List;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.Cleaned;
import org.megmark.recording.ChannelType;

/** The recipe {@code wavelet}. */
public final class WaveletRecipe implements Recipe<WaveletRecipe.Options> {
  /** The recipe's own keys. */
  public record Options() {}

  @Override
  public String name() {
    return "wavelet";
  }

  @Override
  public Options defaults() {
    return new Options();
  }

  @Override
  public CleanOptions cleaning() {
    return PaperCleaning.WAVELET;
  }

  @Override
  public ChannelType meginSensors() {
    return ChannelType.MAG;
  }

  @Override
  public List<String> arrays() {
    return List.of("frequencies", "power", "covariance", "dwpli", "envelope");
  }

  @Override
  public Estimate compute(Cleaned cleaned, Options options) {
    throw new UnsupportedOperationException(name());
  }
}
