package org.megmark.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.megmark.base.InputException;
import org.megmark.format.Recordings;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.fif.FifWriter;
import org.megmark.format.npy.Npy;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code megmark convert}. */
@Command(name = "convert", description = "Writes a recording as FIF or as a NumPy array.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ConvertCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "A recording: FIF, CTF, EDF, BDF, BrainVision or EEGLAB.")
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description =
          "A .fif file, or a .npy file for [channel, sample] in SI units and the order of 'info'.")
  private Path out;

  @Override
  public void run() {
    String name = out.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".fif") && !name.endsWith(".npy")) {
      throw new InputException(
          out, "convert does not write files of this kind", "end the name with .fif or .npy");
    }
    RecordingSource source = RecordingFiles.of(in).open();
    Recordings.refuseToReplace(in, out);
    source
        .notices()
        .forEach(notice -> spec.commandLine().getErr().println("warning: " + in + ": " + notice));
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
    written.forEach(spec.commandLine().getOut()::println);
  }

  private boolean isAsStored(Header header) {
    Header stored = Recordings.open(in).header();
    return header.channels().equals(stored.channels())
        && header.annotations().equals(stored.annotations())
        && header.acquisition().equals(stored.acquisition());
  }
}
