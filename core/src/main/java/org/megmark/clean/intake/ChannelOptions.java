package org.megmark.clean.intake;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Layouts;
import org.megmark.recording.Stated;

/** The keys that choose the channels to analyse, and state what their file does not. */
@Internal
public record ChannelOptions(
    @Key("The sensors to analyse: mag, grad or eeg; unset, the recipe's MEG sensors, else EEG.")
        @Nullable Sensors sensors,
    @Key("The channels to analyse, by name; empty, all of the chosen sensors.")
        List<String> channels,
    @Key("Channels to leave out of the analysis, by name.") List<String> exclude,
    @Key("The unit of channels whose file gives none that is known, such as uV, mV or fT.")
        @Nullable String unit,
    @Key("The sampling rate of a plain matrix whose file gives none, from 1 to 1,000,000 Hz.")
        @Nullable Double rateHz,
    @Key("The names of all channels, in order, of a plain matrix whose file gives none.")
        List<String> channelNames,
    @Key("The variable of a .mat file that holds the recording, where several could.")
        @Nullable String variable,
    @Key(
            "The electrodes' positions: 10-20, 10-10, 10-05, easycap, biosemi16, biosemi32, biosemi64, or a file (.sfp, .elc, .loc, .bvef, .txt, electrodes.tsv); unset, the recording's own, else those of the names.")
        @Nullable String montage) {
  public static final ChannelOptions DEFAULTS =
      new ChannelOptions(null, List.of(), List.of(), null, null, List.of(), null, null);

  /** The types of channel that features are made from. */
  public enum Sensors {
    MAG,
    GRAD,
    EEG;

    public ChannelType type() {
      return ChannelType.valueOf(name());
    }
  }

  public ChannelOptions {
    channels = List.copyOf(channels);
    exclude = List.copyOf(exclude);
    if (montage != null && !Layouts.isFile(montage)) {
      Layouts.named(montage);
    }
    channelNames = List.copyOf(channelNames);
    SettingException.check(
        rateHz == null || (rateHz >= 1 && rateHz <= 1e6), "rate_hz", rateHz, "from 1 to 1,000,000");
    SettingException.check(
        unit == null || unit.strip().matches("[mu\u00b5\u03bcnpf]?([Vv]|T|T/m|T/cm)"),
        "unit",
        unit,
        "V, T, T/m or T/cm with a prefix m, u, n, p or f, or none");
  }

  public ChannelOptions withChannels(List<String> value) {
    return new ChannelOptions(
        sensors, value, exclude, unit, rateHz, channelNames, variable, montage);
  }

  public ChannelOptions withExclude(List<String> value) {
    return new ChannelOptions(
        sensors, channels, value, unit, rateHz, channelNames, variable, montage);
  }

  public ChannelOptions withMontage(@Nullable String value) {
    return new ChannelOptions(
        sensors, channels, exclude, unit, rateHz, channelNames, variable, value);
  }

  /** What these keys say about a file. */
  public Stated stated() {
    return new Stated(unit, rateHz, channelNames, variable);
  }
}
