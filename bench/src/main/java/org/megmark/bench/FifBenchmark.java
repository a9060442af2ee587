package org.megmark.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.format.Recordings;
import org.megmark.format.fif.FifWriter;
import org.megmark.numeric.Affine;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.Header;

/** Reading all of a 306-channel, 1 kHz, 120 s FIF file, beside MNE-Python. */
final class FifBenchmark implements Benchmark {
  private static final int CHANNELS = 306;
  private static final int SAMPLES = 120_000;

  @Override
  public void run(Bench bench) throws IOException {
    Path file = bench.scratch().resolve("noise_raw.fif");
    List<Channel> channels =
        IntStream.range(0, CHANNELS)
            .mapToObj(
                c ->
                    Channel.of("MEG" + c, c % 3 == 2 ? ChannelType.MAG : ChannelType.GRAD)
                        .withCoil(new Coil(c % 3 == 2 ? 3024 : 3012, Affine.IDENTITY)))
            .toList();
    FifWriter.write(file, RawMeg.noise(Header.of(1000, channels), SAMPLES, 1e-12));
    double seconds = bench.warm(() -> requireNonNull(Recordings.open(file).load()));
    bench.compare(
        "Reading FIF, 306 channels, 1 kHz, 120 s",
        seconds,
        "MNE-Python",
        bench.peerSeconds("fif.py", file),
        1);
  }
}
