package org.megmark.clean.intake;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.clean.Step;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.CleaningLog;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;

/** Opens a recording for cleaning: the crop, the units, and a screening of every sample. */
@Internal
public final class Intake {
  private Intake() {}

  /** The stretch that the {@code crop} step keeps. */
  public static Span crop(RecordingSource source, CropOptions options, CleaningLog log) {
    double rate = source.header().rateHz();
    long from = Math.round(options.startS() * rate);
    if (from >= source.samples()) {
      throw new InputException(
          "the recording lasts "
              + Text.number(source.samples() / rate)
              + " s, so nothing is left after "
              + Text.number(options.startS())
              + " s",
          "lower crop.start_s");
    }
    long left = source.samples() - from;
    long length =
        options.durationS() == 0
            ? left
            : Math.min(left, Math.max(1, Math.round(options.durationS() * rate)));
    log.applied(
        Step.CROP,
        Text.format(
            "kept %s s of %s s, from %s s on",
            Text.number(length / rate),
            Text.number(source.samples() / rate),
            Text.number(from / rate)),
        Map.of(
            "start_s", from / rate, "duration_s", length / rate, "limit_s", options.durationS()));
    return new Span((int) from, (int) (from + length));
  }

  /** The view with every sensor in its SI unit. */
  public static SourceView withUnits(SourceView view, @Nullable String unit) {
    Optional<StatedUnit> stated = Optional.ofNullable(unit).flatMap(StatedUnit::parse);
    List<Channel> channels = new ArrayList<>(view.header().channels());
    double[] factors = view.factors().clone();
    List<String> unknown = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      String si = Channel.of(channel.name(), channel.type()).unit();
      if (!channel.unit().equals(si) && stated.isPresent() && stated.get().si().equals(si)) {
        factors[c] = stated.get().factor();
        channels.set(c, channel.withUnit(si));
      } else if (!channel.unit().equals(si) && channel.type().isBrain()) {
        unknown.add(
            channel.name() + (channel.unit().isBlank() ? "" : " (\"" + channel.unit() + "\")"));
      }
    }
    if (!unknown.isEmpty()) {
      throw new InputException(
          "the unit of "
              + CleaningLog.channels(unknown)
              + " is unknown"
              + (unit == null ? "" : ", and cannot be " + unit),
          "set the key unit, such as unit = \"uV\", or give it in the units column of a BIDS"
              + " channels.tsv");
    }
    return view.withHeader(view.header().withChannels(channels)).withFactors(factors);
  }

  /** The view with dead channels marked bad, and with gaps where values were not finite. */
  public static SourceView screened(SourceView view, Screening found, CleaningLog log) {
    Header header = BadMarks.withBad(view.header(), found.dead(), true);
    if (found.spoiled().length == 0) {
      return view.withHeader(header);
    }
    log.notice(
        "values that are not finite in "
            + CleaningLog.channels(header.pick(found.spoiled()).names())
            + " were set to zero"
            + (found.lost().isEmpty()
                ? ""
                : ", and those "
                    + Text.number(BadMarks.seconds(found.lost(), header.rateHz()))
                    + " s count as a gap"));
    return view.withHeader(BadMarks.annotate(header, found.lost(), Annotation.GAP)).scrubbed();
  }
}
