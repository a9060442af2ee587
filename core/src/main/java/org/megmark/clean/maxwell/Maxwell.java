package org.megmark.clean.maxwell;

import java.util.List;
import java.util.Optional;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;

/** The {@code maxwell} step. */
@SuppressWarnings("DoNotCallSuggester")
public final class Maxwell {
  private final MaxwellOptions options;
  private final MaxwellInputs inputs;

  public Maxwell(MaxwellOptions options, MaxwellInputs inputs) {
    this.options = options;
    this.inputs = inputs;
  }

  /** Why the step cannot apply to this recording; empty when it can. */
  public static Optional<String> whyNot(Header header) {
    return header.where(channel -> channel.type().isMeg()).length == 0
        ? Optional.of("the recording has no MEG channels")
        : Optional.empty();
  }

  /** Whether this is unfiltered MEGIN data, whose bad channels the filter finds and rebuilds. */
  public static boolean rebuildsChannels(Header header) {
    return header.meg().maxwell() == null
        && header.where(channel -> channel.type() == ChannelType.GRAD).length > 0;
  }

  /** The unmarked channels that lie far from their own reconstruction, in the file's order. */
  public List<String> noisyChannels(RecordingSource source) {
    throw new UnsupportedOperationException("noisy channels " + options + inputs);
  }

  /** Filters a recording and keeps all its channels. */
  public MaxwellOutcome filter(Recording recording) {
    return filter(RecordingSource.of(recording), recording.header().where(channel -> true));
  }

  /** Filters a recording, window by window, and gives only the wanted channels, in that order. */
  public MaxwellOutcome filter(RecordingSource source, int[] wanted) {
    throw new UnsupportedOperationException("Maxwell filter");
  }

  /** Filters an empty room exactly as its recording was. */
  public MaxwellOutcome filterEmptyRoom(RecordingSource room, MaxwellOutcome like) {
    throw new UnsupportedOperationException("Maxwell filter");
  }
}
