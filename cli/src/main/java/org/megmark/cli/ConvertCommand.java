package org.megmark.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.megmark.base.InputException;
import org.megmark.format.Recordings;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.npy.Npy;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code megmark convert}. */
@Command(name = "convert", description = "Writes a recording as FIF or as a NumPy array.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ConvertCommand extends Subcommand {

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "A recording: " + Recordings.KINDS + ".")
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description =
          "A .fif file, or a .npy file for [channel, sample] in SI units and the order of 'info'.")
  private Path out;

  @Mixin private StatedOptions stated;

  @Override
  String execute() {
    String name = out.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".fif") && !name.endsWith(".npy")) {
      throw new InputException(
          out, "convert does not write files of this kind", "end the name with .fif or .npy");
    }
    RecordingSource source = stated.open(in);
    Recordings.refuseToReplace(in, out);
    tell("warning: " + in, source.notices());
    List<Path> written = List.of(out);
    if (name.endsWith(".npy")) {
      Npy.write(out, source);
    } else {
      // A FIF file that no sidecar amends keeps even what a header has no place for.
      written =
          source.format().equals("fif") && isAsStored(source.header())
              ? FifWriter.copy(in, out)
              : FifWriter.write(out, source);
    }
    return written.stream().map(Path::toString).collect(Collectors.joining("\n"));
  }

  private boolean isAsStored(Header header) {
    Header stored = Recordings.open(in).header();
    return header.channels().equals(stored.channels())
        && header.annotations().equals(stored.annotations())
        && header.acquisition().equals(stored.acquisition());
  }
}
