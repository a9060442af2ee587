package org.megmark.clean;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.clean.channels.Placement;
import org.megmark.clean.intake.ChannelOptions;
import org.megmark.clean.intake.ChannelSelection;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.ReadPlan;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;

/** Takes recordings through the cleaning steps. Threads may share one. */
@Internal
public final class Cleaner {
  private final CleanOptions options;
  private final ChannelType megType;
  private final MaxwellInputs inputs;

  /**
   * A cleaned recording, ready for an estimate.
   *
   * @param cleaned the analysed sensors in their order, then any MEG reference sensors
   * @param emptyRoom takes an empty-room recording through the same steps, to the same channels
   */
  public record Prepared(Cleaned cleaned, Function<RecordingSource, Cleaned> emptyRoom) {}

  /**
   * A cleaner with these settings.
   *
   * @param megType the sensors to analyse where there are both kinds and the options name neither
   */
  public Cleaner(CleanOptions options, ChannelType megType, MaxwellInputs inputs) {
    this.options = Reviewed.options(options);
    this.megType = megType;
    this.inputs = inputs;
  }

  /** The channels that would be analysed, in order. */
  public List<Channel> analysed(Header header) {
    ChannelOptions selection = ChannelSelection.spelledAs(header, options.selection());
    return header.pick(ChannelSelection.analysed(header, selection, megType)).channels();
  }

  /** Cleans a recording and keeps all its channels; what was rejected is annotated as bad. */
  public Cleaned cleanAll(RecordingSource source) {
    return run(source, false).cleaned();
  }

  /** Cleans the analysed sensors, and refuses a recording that cannot give sound features. */
  public Prepared prepare(RecordingSource source) {
    return run(source, true);
  }

  private Prepared run(RecordingSource stored, boolean strict) {
    RecordingSource source = Placement.of(stored.atSensorRate(), options.selection().montage());
    ChannelOptions selection = ChannelSelection.spelledAs(source.header(), options.selection());
    CleaningLog log = new CleaningLog(strict);
    log.checkNames(source.header(), "exclude", options.selection().exclude());
    source.cautions().stream()
        .filter(caution -> selection.unit() == null || !caution.code().equals("unknown-unit"))
        .forEach(log::caution);
    int[] analysed = ChannelSelection.analysed(source.header(), selection, megType);
    if (source.samples() == 0) {
      throw new InputException("the recording holds no samples", "copy or export it again");
    }
    boolean meg = !strict || source.header().channels().get(analysed[0]).type().isMeg();
    RecordingSource known = meg ? UnrecordedMaxwell.recognised(source, log) : source;
    List<Record> given =
        Stream.concat(
                options.tables().all().values().stream(),
                Stream.of(selection, inputs, options.review()))
            .toList();
    Pipeline pipeline =
        new Pipeline(
            options.withSelection(selection),
            new ReadPlan(Reviewed.source(known, options.review()), analysed, given, log));
    return Reviewed.blaming(options.review(), pipeline::run);
  }
}
