package org.megmark.format.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.ctf.HeadShape;
import org.megmark.format.support.FileSource;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Annotation;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;

/** Applies the BIDS sidecars of a recording to its header and to the scale of its channels. */
final class SidecarReader {
  private static final double RATE_TOLERANCE = 1e-3;

  private SidecarReader() {}

  static FileSource of(FileSource stored, RecordingFiles.Sidecars sidecars) {
    List<Caution> cautions = new ArrayList<>();
    Header header = stored.header();
    Metadata metadata = Metadata.read(sidecars.json());
    checkTiming(stored, metadata, cautions);
    header = header.withAcquisition(withMains(header.acquisition(), metadata, cautions));
    double[] gains = new double[header.channels().size()];
    Arrays.fill(gains, 1);
    if (sidecars.channels() != null) {
      ChannelsTable.Applied applied =
          new ChannelsTable(Path.of(sidecars.channels()), header, cautions)
              .apply(sidecars.namesByRow());
      header = header.withChannels(applied.channels());
      gains = applied.gains();
    }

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
    if (sidecars.coordsystem() != null) {
      header =
          MegLandmarks.addTo(
              header, sidecars.coordsystem(), stored.format().equals("ctf"), cautions);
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
    header = withJoins(header, stored.samples() / header.rateHz(), metadata, cautions);
    FileSource slower = stored.atSensorRate();
    return stored.described(
        header, gains, cautions, slower.equals(stored) ? null : of(slower, sidecars));
  }

  /** Epochs that lie end to end get a gap at each join, unless the file has marked them. */
  private static Header withJoins(
      Header header, double seconds, Metadata metadata, List<Caution> cautions) {
    String type = metadata.text("RecordingType").toLowerCase(Locale.ROOT);
    if (!type.equals("epoched") && !type.equals("discontinuous")) {
      return header;
    }
    double epochS = type.equals("epoched") ? metadata.number("EpochLength") : Double.NaN;
    boolean marked =
        header.annotations().stream().anyMatch(mark -> mark.isGap() && mark.onsetS() > 0);
    double rateHz = header.rateHz();
    // Writers differ in whether the length runs to an epoch's last sample or past it.
    long samples = Math.round(seconds * rateHz);
    long length =
        LongStream.of(0, 1, -1)
            .map(more -> Math.round(epochS * rateHz) + more)
            .filter(each -> each > 1 && samples % each == 0)
            .findFirst()
            .orElse(0);
    if (!marked && length == 0) {
      cautions.add(
          FileCaution.SIDECAR_MISMATCH.at(
              metadata.source("RecordingType"),
              "RecordingType is "
                  + type
                  + ", but "
                  + (epochS > 0
                      ? "the recording is no whole number of epochs of "
                          + Text.number(epochS)
                          + " s"
                      : "nothing says where the joins are"),
              "mark each join as boundary in events.tsv"));
      length = epochS * rateHz >= 2 ? Math.round(epochS * rateHz) : 0;
    }
    Set<Long> known =
        header.annotations().stream()
            .filter(Annotation::isGap)
            .map(mark -> Math.round(mark.onsetS() * rateHz + 1e-6))
            .collect(Collectors.toSet());
    List<Annotation> marks = new ArrayList<>(header.annotations());
    for (long join = length; length > 0 && join < samples; join += length) {
      if (!known.contains(join)) {
        marks.add(new Annotation(join / rateHz, 0, Annotation.GAP));
      }
    }
    if (marks.size() > header.annotations().size()) {
      cautions.add(
          FileCaution.RECORDING_GAPS.of(
              "its sidecar says that it is epochs put end to end; each join is marked as "
                  + Annotation.GAP));
    }
    return header.withAnnotations(marks);
  }

  private static void checkTiming(FileSource stored, Metadata metadata, List<Caution> cautions) {
    double rateHz = stored.header().rateHz();
    double declaredHz = metadata.number("SamplingFrequency");
    if (Stream.of(stored, stored.atSensorRate())
        .allMatch(source -> Math.abs(declaredHz / source.header().rateHz() - 1) > RATE_TOLERANCE)) {
      cautions.add(
          FileCaution.SIDECAR_MISMATCH.at(
              metadata.source("SamplingFrequency"),
              Text.format(
                  "SamplingFrequency is %s Hz, but the recording's header says %s Hz, which is"
                      + " used",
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

  private static Acquisition withMains(
      Acquisition acquisition, Metadata metadata, List<Caution> cautions) {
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
                  "PowerLineFrequency is %s Hz, which is used, but the recording's header says %s"
                      + " Hz",
                  Text.number(mainsHz), Text.number(own))));
    }
    return acquisition.withMainsHz(mainsHz);
  }
}
