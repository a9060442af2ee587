package org.megmark.cli;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Grouping;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Annotation;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.MaxwellHistory;
import org.megmark.recording.MegSetup;
import org.megmark.recording.Projector;
import org.megmark.recording.RecordingSource;

/** What {@code megmark info} tells about a recording. */
record RecordingSummary(
    String format,
    double rateHz,
    int samples,
    double seconds,
    @Nullable String date,
    long firstSample,
    @Nullable Double mainsHz,
    double highPassHz,
    @Nullable Double lowPassHz,
    int headPoints,
    List<String> projectors,
    @Nullable Meg meg,
    List<ChannelSummary> channels,
    List<Annotation> annotations,
    List<String> notices) {
  /** One channel. */
  record ChannelSummary(String name, ChannelType type, String unit, boolean bad) {}

  /** The state of the MEG channels; {@code maxwellRank} is null until they are Maxwell filtered. */
  record Meg(
      boolean maxShield,
      int compensationGrade,
      @Nullable Integer maxwellRank,
      boolean headPosition) {
    String text() {
      return (maxwellRank != null
              ? "Maxwell filtered to rank " + maxwellRank
              : maxShield ? "MaxShield on, so it needs Maxwell filtering" : "not Maxwell filtered")
          + (compensationGrade > 0 ? "; compensation grade " + compensationGrade : "")
          + (headPosition ? "" : "; no head position");
    }
  }

  static RecordingSummary of(RecordingSource source) {
    Header header = source.header();
    Acquisition acquisition = header.acquisition();
    MegSetup setup = header.meg();
    Meg meg =
        header.where(channel -> channel.type().isMeg()).length == 0
            ? null
            : new Meg(
                setup.maxShield(),
                setup.grade(),
                Optional.ofNullable(setup.maxwell()).map(MaxwellHistory::rank).orElse(null),
                setup.deviceToHead() != null);
    return new RecordingSummary(
        source.format(),
        header.rateHz(),
        source.samples(),
        source.samples() / header.rateHz(),
        Optional.ofNullable(acquisition.date()).map(Instant::toString).orElse(null),
        acquisition.firstSample(),
        acquisition.mainsHz(),
        acquisition.highPassHz(),
        acquisition.lowPassHz(),
        header.headPoints().size(),
        header.projectors().stream().map(Projector::description).toList(),
        meg,
        header.channels().stream()
            .map(c -> new ChannelSummary(c.name(), c.type(), c.unit(), c.bad()))
            .toList(),
        header.annotations(),
        source.notices());
  }

  /** A few lines for a person; what the recording lacks is left out. */
  String text() {
    StringBuilder text = new StringBuilder();
    line(text, "Format", format);
    line(text, "Rate", exact(rateHz) + " Hz");
    line(text, "Length", exact(seconds) + " s (" + Text.count(samples, "sample", "samples") + ")");
    line(text, "Date", date);
    line(
        text,
        "Pass band",
        lowPassHz != null
            ? exact(highPassHz) + " to " + exact(lowPassHz) + " Hz"
            : highPassHz > 0 ? "above " + exact(highPassHz) + " Hz" : null);
    line(text, "Mains", mainsHz == null ? null : exact(mainsHz) + " Hz");
    line(text, "MEG", meg == null ? null : meg.text());
    line(text, "Head points", headPoints == 0 ? null : Integer.toString(headPoints));
    line(text, "Projectors", Names.list(projectors));
    line(text, "Channels", Integer.toString(channels.size()));
    for (ChannelType type : ChannelType.values()) {
      line(text, "  " + type.label(), names(channel -> channel.type == type));
    }
    line(text, "  marked bad", names(ChannelSummary::bad));
    List<String> counts = new ArrayList<>();
    Grouping.by(annotations, Annotation::text)
        .forEach((label, alike) -> counts.add(label + " (" + alike.size() + ")"));
    line(text, "Annotations", Names.list(counts));
    return text.toString();
  }

  private String names(Predicate<ChannelSummary> test) {
    List<String> names = channels.stream().filter(test).map(ChannelSummary::name).toList();
    return names.isEmpty() ? "" : names.size() + ": " + Names.list(names);
  }

  private static String exact(double value) {
    return Text.fixed(value, 3).replaceFirst("\\.?0+$", "");
  }

  /** Control characters in a file's text must not reach the terminal. */
  private static void line(StringBuilder text, String label, @Nullable String value) {
    if (value != null && !value.isEmpty()) {
      text.append(Text.format("%-13s %s", label, value.replaceAll("\\p{Cc}", " "))).append('\n');
    }
  }
}
