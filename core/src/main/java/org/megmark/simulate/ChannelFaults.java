package org.megmark.simulate;

import java.util.Arrays;
import java.util.List;
import org.megmark.numeric.Seed;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;

/** The artefacts of single channels: their own noise, noisy and flat channels, and a jump. */
final class ChannelFaults {
  private static final double NOISY_FACTOR = 150;
  private static final double JUMP_FACTOR = 8000;

  private final SimulationOptions options;
  private final List<Channel> channels;
  private final Seed seed;
  private final int noisy;
  private final int flat;
  private final int jumping;
  private final double jumpS;

  /** {@code day} chooses the faulty channels, which a recording shares with its empty room. */
  ChannelFaults(SimulationOptions options, Header header, Seed day, Seed seed) {
    this.options = options;
    this.channels = header.channels();
    this.seed = seed;
    int[] order = header.where(channel -> channel.type().isBrain());
    day.draws().shuffle(order);
    boolean bad = options.has(Artefact.BAD_CHANNELS);
    noisy = bad ? order[0] : -1;
    flat = bad && options.system() != SensorSystem.EEG ? order[1] : -1;
    jumping = options.has(Artefact.JUMPS) ? order[2] : -1;
    jumpS =
        jumping < 0 ? Double.NaN : seed.child("jump").draws().uniform(0.2, 0.8) * options.seconds();
  }

  List<String> badChannels() {
    return names(noisy, flat);
  }

  List<String> jumpingChannels() {
    return names(jumping);
  }

  double jumpS() {
    return jumpS;
  }

  /** Spoils one chunk of one channel. */
  void apply(int channel, int chunk, double[] samples) {
    double density = density(channels.get(channel).type());
    double factor = channel == noisy ? NOISY_FACTOR : options.has(Artefact.SENSOR_NOISE) ? 1 : 0;
    if (factor > 0) {
      Vectors.addTo(
          samples,
          factor * density * Math.sqrt(options.rateHz() / 2),
          seed.child(channel).child(chunk).draws().normals(samples.length));
    }
    if (channel == flat) {
      Arrays.fill(samples, 0);
    }
    if (channel == jumping) {
      Arrays.setAll(
          samples,
          i ->
              samples[i]
                  + (chunk * Emitter.CHUNK_S + i / options.rateHz() < jumpS
                      ? 0
                      : JUMP_FACTOR * density));
    }
  }

  /** White noise per root hertz. */
  private static double density(ChannelType type) {
    return switch (type) {
      case MAG -> 3e-15;
      case GRAD -> 3e-13;
      case REF -> 3e-16;
      case EEG -> 1e-7;
      case EOG, ECG, STIM, MISC -> 5e-7;
    };
  }

  private List<String> names(int... positions) {
    return Arrays.stream(positions)
        .filter(c -> c >= 0)
        .mapToObj(c -> channels.get(c).name())
        .toList();
  }
}
