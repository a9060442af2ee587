package org.megmark.clean.step;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.clean.StepRecord;
import org.megmark.clean.Stretch;
import org.megmark.recording.Annotation;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * What someone who has looked at one recording has decided about it. It is one of that recording's
 * settings, and so a part of its key in the cache.
 */
@Internal
public record Review(
    @Key(
            "For one recording, rows of the review table as in [{ action = \"drop\", onset = 0, duration = 9 }].")
        List<Decision> decisions) {
  public static final Review NONE = new Review(List.of());

  /** The name of its record, which stands before those of the steps. */
  public static final String STEP = "review";

  /** The actions of the review table. */
  public enum Action {
    BAD_CHANNEL,
    GOOD_CHANNEL,
    DROP,
    KEEP,
    REMOVE_COMPONENT,
    KEEP_COMPONENT,
    EXCLUDE
  }

  /**
   * One row of the table. It does not know its line, which moves when others are edited.
   *
   * @param channel a channel's name or a component's number; empty for neither
   * @param onset seconds from the first stored sample; null, like the duration, for all the time
   */
  public record Decision(
      @Key(value = "What is decided.", required = true) Action action,
      @Key("A channel's name, or a component's number.") String channel,
      @Key("In seconds from the first stored sample.") @Nullable Double onset,
      @Key("In seconds.") @Nullable Double duration,
      @Key("Why.") String reason) {
    public static final Decision DEFAULTS = new Decision(Action.EXCLUDE, "", null, null, "");

    private static final Pattern COMPONENT =
        Pattern.compile("(?i)(?:ic|component)? ?([1-9]\\d{0,3})");

    public Decision {
      String label = Settings.label(action);
      boolean stretch = action == Action.DROP || action == Action.KEEP;
      boolean component = action == Action.REMOVE_COMPONENT || action == Action.KEEP_COMPONENT;
      boolean named = component || action == Action.BAD_CHANNEL || action == Action.GOOD_CHANNEL;
      if (component && !COMPONENT.matcher(channel).matches()) {
        throw new SettingException(
            "channel",
            label + " needs a component's number",
            "give it in the column channel, counting from 1");
      }
      if (named == channel.isEmpty() && action != Action.DROP) {
        throw new SettingException(
            "channel",
            label + (named ? " needs a" : " takes no") + " channel",
            named ? "name one" : "empty the cell");
      }
      if (onset != null || duration != null || stretch) {
        if (!stretch && action != Action.BAD_CHANNEL) {
          throw new SettingException(
              "onset", label + " holds for the whole recording", "leave onset and duration empty");
        }
        SettingException.check(
            onset != null && onset >= 0,
            "onset",
            Objects.toString(onset, "missing"),
            "0 or more seconds from the first stored sample");
        SettingException.check(
            duration != null && duration > 0,
            "duration",
            Objects.toString(duration, "missing"),
            "above 0 seconds");
      }
    }

    public boolean isTimed() {
      return onset != null;
    }

    /** NaN where it has no time. */
    public double onsetS() {
      return onset == null ? Double.NaN : onset;
    }

    public double durationS() {
      return duration == null ? Double.NaN : duration;
    }

    /** Its component's number; 0 where it is about none. */
    public int component() {
      boolean about = action == Action.REMOVE_COMPONENT || action == Action.KEEP_COMPONENT;
      return about ? Integer.parseInt(channel.replaceAll("\\D", "")) : 0;
    }

    /** Whether a recording with this header has its channel, or it names none. */
    public boolean fits(Header header) {
      return channel.isEmpty() || component() > 0 || find(header, this) >= 0;
    }

    /** Refuses a channel or a time that the recording does not have. */
    public void check(RecordingSource source) {
      if (!fits(source.header())) {
        throw new SettingException(
            "channel",
            "the recording has no channel \"" + channel + "\", or more than one that it may mean",
            Names.suggest(channel, source.header().names()));
      }
      double seconds = source.samples() / source.header().rateHz();
      // An end may be rounded up.
      if (onsetS() >= seconds || onsetS() + durationS() > seconds + 1) {
        throw new SettingException(
            onsetS() >= seconds ? "onset" : "duration",
            "the stretch ends at "
                + exact(onsetS() + durationS())
                + " s, and the recording at "
                + exact(seconds)
                + " s",
            "give seconds from the first stored sample");
      }
    }

    /** Such as "drop from 0 to 50 s (talking)". */
    public String words() {
      return Settings.label(action)
          + (channel.isEmpty() ? "" : " " + channel)
          + (isTimed()
              ? " from " + exact(onsetS()) + " to " + exact(onsetS() + durationS()) + " s"
              : "")
          + (reason.isEmpty() ? "" : " (" + reason + ")");
    }

    private static String exact(double seconds) {
      return Text.fixed(seconds, 3).replaceFirst("\\.?0+$", "");
    }
  }

  public Review {
    decisions = List.copyOf(decisions);
  }

  public List<Decision> of(Action action) {
    return decisions.stream().filter(decision -> decision.action() == action).toList();
  }

  /** The numbers of the components that one action names. */
  public List<Integer> components(Action action) {
    return of(action).stream().map(Decision::component).toList();
  }

  /** The position of a decision's channel, however it is spelled; -1 unless there is just one. */
  public static int find(Header header, Decision decision) {
    int exact = header.names().indexOf(decision.channel());
    int[] meant = ChannelNames.meant(decision.channel(), header.names());
    return exact >= 0 || meant.length != 1 ? exact : meant[0];
  }

  private static List<String> names(Header header, Stream<Decision> decisions) {
    return decisions
        .map(decision -> find(header, decision))
        .filter(c -> c >= 0)
        .map(header.names()::get)
        .toList();
  }

  /** The channels that no rule may find bad, as the header spells them. */
  public List<String> goodChannels(Header header) {
    return names(header, of(Action.GOOD_CHANNEL).stream());
  }

  /** The stretches that are dropped on all channels. */
  public List<Stretch> dropped() {
    return of(Action.DROP).stream()
        .filter(drop -> drop.channel().isEmpty())
        .map(drop -> new Stretch(drop.onsetS(), drop.durationS(), STEP, drop.reason(), List.of()))
        .toList();
  }

  /** The stretches that no mark or rule may drop, as samples of a recording that starts then. */
  public List<Span> kept(double startS, double rateHz, int samples) {
    return of(Action.KEEP).stream()
        .map(
            keep ->
                Spans.between(
                    keep.onsetS() - startS,
                    keep.onsetS() + keep.durationS() - startS,
                    rateHz,
                    samples))
        .filter(span -> span.length() > 0)
        .toList();
  }

  /** A whole file's header, with the marks and bad channels that the decisions give it. */
  public Header over(Header header) {
    List<String> good = goodChannels(header);
    List<Annotation> marks = new ArrayList<>();
    for (Annotation mark : spared(header, 0).annotations()) {
      List<String> others = mark.channels().stream().filter(name -> !good.contains(name)).toList();
      if (mark.channels().isEmpty() || !others.isEmpty()) {
        marks.add(mark.on(others));
      }
    }
    List<String> bad = new ArrayList<>();
    for (Decision decision : decisions) {
      if (decision.action() == Action.BAD_CHANNEL || decision.action() == Action.DROP) {
        List<String> own =
            decision.channel().isEmpty() ? List.of() : names(header, Stream.of(decision));
        if (decision.isTimed()) {
          marks.add(new Annotation(decision.onsetS(), decision.durationS(), "BAD_" + STEP, own));
        } else {
          bad.addAll(own);
        }
      }
    }
    marks.sort(Comparator.comparingDouble(Annotation::onsetS));
    Header cleared = BadMarks.withBad(header, header.where(c -> good.contains(c.name())), false);
    return BadMarks.withBad(cleared, bad).withAnnotations(marks);
  }

  /**
   * The header of a recording that starts at this time, without bad marks in the stretches to keep.
   * Gaps stay, and so do the reviewer's own marks.
   */
  public Header spared(Header header, double startS) {
    List<Annotation> marks = header.annotations();
    for (Decision keep : of(Action.KEEP)) {
      double from = keep.onsetS() - startS;
      double to = from + keep.durationS();
      List<Annotation> left = new ArrayList<>();
      for (Annotation mark : marks) {
        boolean spoils = (mark.isBad() || mark.isBadOnChannels()) && !mark.isGap();
        if (!spoils
            || mark.text().equals("BAD_" + STEP)
            || mark.endS() <= from
            || mark.onsetS() >= to) {
          left.add(mark);
          continue;
        }
        if (mark.onsetS() < from) {
          left.add(mark.at(mark.onsetS(), from - mark.onsetS()));
        }
        if (mark.endS() > to) {
          left.add(mark.at(to, mark.endS() - to));
        }
      }
      marks = left;
    }
    return header.withAnnotations(marks);
  }

  /** The decisions in words and, column by column, as data. */
  public StepRecord record() {
    List<String> words = decisions.stream().map(Decision::words).toList();
    return StepRecord.applied(
        STEP,
        String.join("; ", words),
        Map.of(
            "action", decisions.stream().map(each -> Settings.label(each.action())).toList(),
            "channel", decisions.stream().map(Decision::channel).toList(),
            "onset_s", decisions.stream().map(Decision::onsetS).toList(),
            "duration_s", decisions.stream().map(Decision::durationS).toList(),
            "reason", decisions.stream().map(Decision::reason).toList()));
  }
}
