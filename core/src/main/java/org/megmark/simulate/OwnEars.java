package org.megmark.simulate;

import java.util.ArrayList;
import java.util.List;
import org.megmark.numeric.Butterworth;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;

/** EEG as clinics often store it: each side against its own ear, and a lead between the ears. */
final class OwnEars {
  private static final double VOLTS = 10e-6;

  private OwnEars() {}

  /** From EEG against linked ears. The midline goes with the left side. */
  static Recording of(Recording linked, Seed seed) {
    double[] between = seed.draws().normals(linked.samples());
    Butterworth.bandPass(1, 1, 15, linked.rateHz()).filter(between);
    double[] lead = Vectors.scale(between, VOLTS / Vectors.sd(between));
    List<Channel> channels = new ArrayList<>(linked.channels());
    double[][] rows =
        Dense.rows(channels.size() + 1, c -> c < channels.size() ? linked.signal().copy(c) : lead);
    for (int c : linked.header().where(channel -> channel.type() == ChannelType.EEG)) {
      String name = channels.get(c).name();
      boolean right = Electrodes.position(name).orElseThrow().x() > 0.001;
      Vectors.addTo(rows[c], right ? -0.5 : 0.5, lead);
      channels.set(c, channels.get(c).withName(name + (right ? "-A2" : "-A1")));
    }
    channels.add(Channel.of("A2-A1", ChannelType.EEG));
    return new Recording(linked.header().withChannels(channels), Signal.wrap(rows));
  }
}
