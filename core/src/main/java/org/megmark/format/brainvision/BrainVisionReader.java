package org.megmark.format.brainvision;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.format.FileCaution;
import org.megmark.format.support.ElectrodeScale;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Limits;
import org.megmark.format.support.Siblings;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Header;

/** Opens BrainVision recordings. */
@Internal
public final class BrainVisionReader {
  private BrainVisionReader() {}

  /** Reads a .vhdr or .ahdr file and its markers. */
  public static FileSource open(Path path) {
    List<Caution> cautions = new ArrayList<>();
    VisionSections header = new VisionSections(path);
    double rateHz =
        Limits.rateHz(
            path,
            1e6
                / HeaderText.number(
                    path,
                    "SamplingInterval",
                    header.need(VisionSections.COMMON, "SamplingInterval")));
    VisionChannels channels = VisionChannels.read(header, cautions);
    // The samples of an .ahdr file have one more channel, which it does not describe.
    double[] gains =
        Arrays.copyOf(
            channels.gains(), channels.gains().length + (isAmplifierHeader(path) ? 1 : 0));
    VisionSamples samples =
        VisionSamples.open(header, sampleFile(header, cautions), gains, cautions);
    VisionMarkers markers =
        markerFile(header, cautions)
            .map(file -> VisionMarkers.read(file, rateHz, channels.list()))
            .orElse(VisionMarkers.NONE);
    Header described =
        Header.of(rateHz, channels.list())
            .withAnnotations(markers.annotations())
            .withAcquisition(
                channels.withPassBand(
                    Acquisition.UNKNOWN.withDate(markers.date()), header.comment()));
    return new FileSource(
        "brainvision",
        ElectrodeScale.toMetres(described, cautions),
        samples.count(),
        cautions,
        samples.reader());
  }

  /** The header, the samples and, if there are any, the markers. */
  public static List<Path> files(Path path) {
    VisionSections header = new VisionSections(path);
    List<Caution> cautions = new ArrayList<>();
    return Stream.concat(
            Stream.of(path, sampleFile(header, cautions)), markerFile(header, cautions).stream())
        .toList();
  }

  private static boolean isAmplifierHeader(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".ahdr");
  }

  private static Path sampleFile(VisionSections header, List<Caution> cautions) {
    return Siblings.samples(
        header.path(),
        expand(header, header.need(VisionSections.COMMON, "DataFile")),
        ".eeg",
        cautions);
  }

  private static Optional<Path> markerFile(VisionSections header, List<Caution> cautions) {
    String stored = expand(header, header.get(VisionSections.COMMON, "MarkerFile", ""));
    Optional<Path> file =
        Siblings.find(
            header.path(), stored, isAmplifierHeader(header.path()) ? ".amrk" : ".vmrk", cautions);
    if (file.isEmpty() && !stored.isEmpty()) {
      cautions.add(
          FileCaution.COMPANION_FILE.of(
              "the marker file "
                  + HeaderText.quote(stored)
                  + " is missing, so pauses and bad intervals are unknown"));
    }
    return file;
  }

  /** $b stands for the header's own name. */
  private static String expand(VisionSections header, String name) {
    return name.replace("$b", Siblings.stem(header.path()));
  }
}
