package org.megmark.format.support;

import java.util.ArrayList;
import java.util.List;
import org.megmark.base.Internal;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Unit;

/** Applies the unit that the user states to the channels whose file gives none that is known. */
@Internal
public final class StatedUnit {
  private StatedUnit() {}

  /**
   * In a bare matrix the unit is also that of auxiliary and trigger channels, and tells MEG from
   * EEG.
   */
  public static FileSource apply(FileSource stored, String stated, boolean bare) {
    Unit unit = Unit.parse(stated);
    List<Channel> channels = new ArrayList<>(stored.header().channels());
    double[] gains = Vectors.constant(channels.size(), 1);
    for (int c = 0; c < gains.length; c++) {
      Channel channel = channels.get(c);
      boolean open = bare && channel.unit().isEmpty();
      if (open
          && channel.type() == ChannelType.EEG
          && !unit.symbol().equals("V")
          && Labels.named(channel.name()) == null) {
        channel = channel.withType(unit.symbol().equals("T") ? ChannelType.MAG : ChannelType.GRAD);
      }
      boolean fits =
          (channel.type() == ChannelType.MISC || channel.type() == ChannelType.STIM)
              ? open && unit.symbol().equals("V")
              : Channel.of("", channel.type()).unit().equals(unit.symbol());
      if (fits && !channel.unit().equals(unit.symbol())) {
        gains[c] = unit.factor();
        channels.set(c, channel.withUnit(unit.symbol()));
      }
    }
    FileSource slower = stored.slower();
    return stored.described(
        stored.header().withChannels(channels),
        gains,
        List.of(),
        slower == null ? null : apply(slower, stated, bare));
  }
}
