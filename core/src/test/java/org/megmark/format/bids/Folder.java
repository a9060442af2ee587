package org.megmark.format.bids;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.megmark.format.edf.EdfWriter;
import org.megmark.format.text.TextFiles;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.Signal;

/** A data set that a test lays out file by file. */
record Folder(Path root) {
  static final List<String> NAMES = List.of("Fp1", "Fp2", "T7", "T8", "Cz", "O1", "O2", "X1");

  Path write(String name, String text) {
    TextFiles.write(root.resolve(name), text);
    return root.resolve(name);
  }

  /** Empty files, which is all that discovery looks at. */
  void touch(String... names) {
    Stream.of(names).forEach(name -> write(name, ""));
  }

  /** Ten seconds at 100 Hz; channel c is a 10 Hz cosine of 10 (c + 1) microvolts. */
  Path edf(String name) {
    double[][] samples = new double[NAMES.size()][1000];
    for (int c = 0; c < samples.length; c++) {
      double peak = 1e-5 * (c + 1);
      Arrays.setAll(samples[c], i -> peak * Math.cos(2 * Math.PI * i / 10));
    }
    List<Channel> channels =
        NAMES.stream().map(label -> Channel.of(label, ChannelType.EEG)).toList();
    EdfWriter.write(
        root.resolve(name), new Recording(Header.of(100, channels), Signal.wrap(samples)));
    return root.resolve(name);
  }

  static List<String> names(List<RecordingFiles> found) {
    return found.stream().map(files -> files.file().getFileName().toString()).toList();
  }
}
