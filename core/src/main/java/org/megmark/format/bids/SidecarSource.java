package org.megmark.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.ctf.HeadShape;
import org.megmark.format.support.FileSource;
import org.megmark.recording.Acquisition;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Signal;
import org.megmark.recording.Span;

/** A recording as its sidecars describe it. */
final class SidecarSource implements RecordingSource {
  private static final double RATE_TOLERANCE = 1e-3;

  private final RecordingSource stored;
  private final RecordingFiles.Sidecars sidecars;
  private final List<Caution> cautions = new ArrayList<>();
  private final double[] gains;
  private final FileSource described;

  SidecarSource(RecordingSource stored, RecordingFiles.Sidecars sidecars) {
    this.stored = stored;
    this.sidecars = sidecars;
    cautions.addAll(stored instanceof FileSource file ? file.readingCautions() : stored.cautions());
    Header header = stored.header();
    Metadata metadata = Metadata.read(sidecars.json());
    checkTiming(metadata);
    header = header.withAcquisition(withMains(header.acquisition(), metadata));
    double[] factors = new double[header.channels().size()];
    Arrays.fill(factors, 1);
    if (sidecars.channels() != null) {
      ChannelsTable.Applied applied =
          new ChannelsTable(Path.of(sidecars.channels()), header, cautions)
              .apply(sidecars.namesByRow());
      header = header.withChannels(applied.channels());
      factors = applied.gains();
    }
    gains = factors;
    // The positions in a FIF file share their frame with its MEG sensors and head shape.
    boolean placed =
        stored.format().equals("fif") && header.where(c -> c.position() != null).length > 0;
    if (sidecars.electrodes() != null
        && !placed
        && header.where(c -> c.type() == ChannelType.EEG).length > 0) {
      header =
          header.withChannels(
              ElectrodesTable.apply(
                  Path.of(sidecars.electrodes()),
                  sidecars.coordsystem(),
                  header.channels(),
                  cautions));
    }
    if (sidecars.headShape() != null) {
      header = HeadShape.addTo(header, Path.of(sidecars.headShape()), cautions);
    }
    if (sidecars.events() != null) {
      header =
          header.withAnnotations(
              EventsTable.apply(
                  Path.of(sidecars.events()),
                  header,
                  stored.samples() / header.rateHz(),
                  cautions));
    }
    described =
        new FileSource(stored.format(), header, stored.samples(), cautions, this::readScaled);
  }

  @Override
  public String format() {
    return stored.format();
  }

  @Override
  public Header header() {
    return described.header();
  }

  @Override
  public int samples() {
    return stored.samples();
  }

  /** Types, units and amplitudes are judged as the sidecars leave them. */
  @Override
  public List<Caution> cautions() {
    return described.cautions();
  }

  @Override
  public List<String> notices() {
    return described.notices();
  }

  @Override
  public Signal read(int[] channels, Span span) {
    return (Arrays.stream(channels).allMatch(c -> gains[c] == 1) ? stored : described)
        .read(channels, span);
  }

  @Override
  public RecordingSource atSensorRate() {
    RecordingSource slower = stored.atSensorRate();
    return slower.equals(stored) ? this : new SidecarSource(slower, sidecars);
  }

  private void readScaled(int[] channels, Span span, Signal.Builder into) {
    Signal signal = stored.read(channels, span);
    for (int i = 0; i < channels.length; i++) {
      double gain = gains[channels[i]];
      into.write(i, 0, Arrays.stream(signal.copy(i)).map(value -> value * gain).toArray());
    }
  }

  private void checkTiming(Metadata metadata) {
    double rateHz = stored.header().rateHz();
    double declaredHz = metadata.number("SamplingFrequency");
    if (Stream.of(stored, stored.atSensorRate())
        .allMatch(source -> Math.abs(declaredHz / source.header().rateHz() - 1) > RATE_TOLERANCE)) {
      cautions.add(
          FileCaution.SIDECAR_MISMATCH.at(
              metadata.source("SamplingFrequency"),
              Text.format(
                  "SamplingFrequency is %s Hz, but the recording's header says %s Hz, which is used",
                  Text.number(declaredHz), Text.number(rateHz)),
              "check that the sidecar belongs to it"));
    }
    double declaredS = metadata.number("RecordingDuration");
    double seconds = stored.samples() / rateHz;
    if (declaredS > 1.05 * seconds + 1) {
      cautions.add(
          FileCaution.INCOMPLETE_RECORDING.at(
              metadata.source("RecordingDuration"),
              Text.format(
                  "RecordingDuration is %s s, but the recording lasts %s s",
                  Text.number(declaredS), Text.number(seconds)),
              "check that it is whole"));
    }
  }

  private Acquisition withMains(Acquisition acquisition, Metadata metadata) {
    double mainsHz = metadata.number("PowerLineFrequency");
    if (!(mainsHz > 0)) {
      return acquisition;
    }
    Double own = acquisition.mainsHz();
    if (own != null && Math.abs(own - mainsHz) > 0.5) {
      cautions.add(
          FileCaution.SIDECAR_MISMATCH.at(
              metadata.source("PowerLineFrequency"),
              Text.format(
                  "PowerLineFrequency is %s Hz, which is used, but the recording's header says %s Hz",
                  Text.number(mainsHz), Text.number(own))));
    }
    return acquisition.withMainsHz(mainsHz);
  }
}
