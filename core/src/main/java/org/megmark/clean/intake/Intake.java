package org.megmark.clean.intake;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Text;
import org.megmark.clean.step.BadMarks;
import org.megmark.clean.step.CleaningLog;
import org.megmark.clean.step.SourceView;
import org.megmark.clean.step.StoredRecording;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.Header;
import org.megmark.recording.Spans;
import org.megmark.recording.Unit;

/** Opens a recording for cleaning: brings its sensors to SI units, and screens every sample. */
@Internal
public final class Intake {
  private Intake() {}

  /** The view with every sensor in its SI unit. */
  public static SourceView withUnits(SourceView view, @Nullable String unit) {
    Optional<Unit> stated = Optional.ofNullable(unit).map(Unit::parse);
    List<Channel> channels = new ArrayList<>(view.header().channels());
    double[] factors = view.factors().clone();
    List<String> unknown = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      String si = Channel.of(channel.name(), channel.type()).unit();
      if (!channel.unit().equals(si) && stated.isPresent() && stated.get().symbol().equals(si)) {
        factors[c] = stated.get().factor();
        channels.set(c, channel.withUnit(si));
      } else if (!channel.unit().equals(si) && channel.type().isBrain()) {
        unknown.add(
            channel.name() + (channel.unit().isBlank() ? "" : " (\"" + channel.unit() + "\")"));
      }
    }
    if (!unknown.isEmpty()) {
      throw new SettingException(
          "unit",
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
  public static StoredRecording screen(SourceView view, int[] carried, CleaningLog log) {
    Screening found = Screening.of(view);
    Header header = BadMarks.withBad(view.header(), found.dead(), true);
    if (found.spoiled().length == 0) {
      return new StoredRecording(view.withHeader(header), found.dead(), carried, log);
    }
    log.caution(
        Caution.note(
                "not-finite",
                "values that are not finite in "
                    + CleaningLog.channels(header.pick(found.spoiled()).names())
                    + " were set to zero"
                    + (found.lost().isEmpty()
                        ? ""
                        : ", and those "
                            + Text.number(Spans.seconds(found.lost(), header.rateHz()))
                            + " s count as a gap"))
            .aboutChannels(header.pick(found.spoiled()).names()));
    header = BadMarks.annotate(header, found.lost(), Annotation.GAP);
    return new StoredRecording(view.withHeader(header).scrubbed(), found.dead(), carried, log);
  }
}
