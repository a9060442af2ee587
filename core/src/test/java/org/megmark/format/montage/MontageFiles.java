package org.megmark.format.montage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.megmark.base.Text;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Electrodes;

/** Writes the standard places of some electrodes in each format of positions. */
public final class MontageFiles {
  public static final List<String> PLACES =
      List.of("Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2 AFz".split(" ", -1));

  private MontageFiles() {}

  /** The labels are E1, E2 and so on, and the format is that of the file's ending. */
  public static Path write(Path file) throws IOException {
    String ending = file.toString().replaceAll(".*\\.", "");
    String lines =
        IntStream.range(0, PLACES.size())
            .mapToObj(k -> line(ending, k))
            .collect(Collectors.joining("\n", "", "\n"));
    String labels =
        IntStream.rangeClosed(1, PLACES.size())
            .mapToObj(k -> "E" + k)
            .collect(Collectors.joining("\t"));
    return Files.writeString(
        file,
        switch (ending) {
          case "sfp" ->
              "FidNz 0 8.8 -3.63549\nFidT9 -8.8 0 -3.63549\nFidT10 8.8 0 -3.63549\n" + lines;
          case "elc" ->
              "# ASA\nNumberPositions= 20\nUnitPosition mm\nPositions\n"
                  + lines
                  + "Labels\n"
                  + labels;
          case "bvef" -> "<?xml version=\"1.0\"?>\n<Electrodes>" + lines + "</Electrodes>";
          case "tsv" -> "name\tx\ty\tz\n" + lines + "EOG\tn/a\tn/a\tn/a\n";
          case "txt" -> "Site Theta Phi\n" + lines;
          default -> lines;
        });
  }

  private static String line(String ending, int k) {
    Vec3 p = Electrodes.position(PLACES.get(k)).orElseThrow().minus(Electrodes.CENTRE);
    double theta = Electrodes.degrees(p, new Vec3(0, 0, 1));
    double phi = Math.toDegrees(Math.atan2(p.y(), p.x()));
    return switch (ending) {
      case "sfp" -> Text.format("E%d\t%f\t%f\t%f", k + 1, 100 * p.x(), 100 * p.y(), 100 * p.z());
      case "elc" -> Text.format("%f %f %f", 1000 * p.y(), -1000 * p.x(), 1000 * p.z());
      case "tsv" -> Text.format("E%d\t%.9f\t%.9f\t%.9f", k + 1, p.x(), p.y(), p.z());
      case "txt" -> Text.format("E%d %f %f", k + 1, theta, phi);
      case "bvef" ->
          Text.format(
              "<Electrode><Name>E%d</Name><Theta>%f</Theta><Phi>%f</Phi><Radius>1</Radius></Electrode>",
              k + 1, theta, phi);
      default ->
          Text.format(
              "%d %f %f E%d..",
              k + 1, Math.toDegrees(Math.atan2(p.x(), p.y())), theta / 180, k + 1);
    };
  }
}
