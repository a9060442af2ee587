package org.megmark.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.megmark.base.Settings;
import org.megmark.clean.intake.ChannelOptions;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.recording.RecordingSource;
import org.megmark.study.config.SettingsTree;
import picocli.CommandLine.Option;

/** The option of {@code info} and {@code convert} that states what a file does not. */
final class StatedOptions {
  private static final List<String> KEYS = List.of("unit", "rate_hz", "channel_names", "variable");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "What the file does not say: unit=uV, rate_hz=500, channel_names=[Fp1,Fp2] or a .mat file's variable=eeg. May be repeated.")
  private List<String> settings = new ArrayList<>();

  RecordingSource open(Path file) {
    SettingsTree tree = new SettingsTree("");
    settings.forEach(tree::set);
    ChannelOptions options =
        tree.within(
            "",
            () -> {
              Settings.requireKnown(tree.root().keySet(), KEYS);
              return Settings.bind(ChannelOptions.DEFAULTS, tree.root());
            });
    return RecordingFiles.of(file).open(options.stated());
  }
}
