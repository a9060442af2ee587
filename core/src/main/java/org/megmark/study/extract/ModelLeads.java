package org.megmark.study.extract;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.megmark.assess.RecordingSet;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.artefact.Ica;
import org.megmark.clean.artefact.IcaOptions;
import org.megmark.clean.artefact.Ssp;
import org.megmark.clean.artefact.SspOptions;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Redescribed;

/**
 * The ECG and EOG leads of a model. A lead changes how a recording is cleaned, so a new recording
 * may use only those that the cohort had.
 */
@Internal
public final class ModelLeads {
  /** Each kind of lead, with the key that switches its correction and opens its figures. */
  private enum Kind {
    ECG(ChannelType.ECG, "heart"),
    EOG(ChannelType.EOG, "eyes");

    private final ChannelType type;
    private final String artefact;

    Kind(ChannelType type, String artefact) {
      this.type = type;
      this.artefact = artefact;
    }

    /** The key that names this lead, if one is set. */
    Optional<Map.Entry<String, String>> named(CleanOptions cleaning) {
      IcaOptions ica = cleaning.of(Ica.STEP);
      SspOptions ssp = cleaning.of(Ssp.STEP);
      return Optional.ofNullable(this == ECG ? ica.ecg() : ica.eog())
          .map(name -> Map.entry("ica." + type.label(), name))
          .or(
              () ->
                  Optional.ofNullable(this == ECG ? ssp.ecg() : ssp.eog())
                      .map(name -> Map.entry("ssp." + type.label(), name)));
    }

    boolean served(FeatureInfo info) {
      return info.steps().stream()
          .map(step -> step.figures().get(artefact + "_lead"))
          .anyMatch(lead -> lead != null && !lead.equals(Ssp.STAND_IN));
    }
  }

  private ModelLeads() {}

  /** The kinds of lead that served in at least half of a cohort's recordings: "ecg" and "eog". */
  public static List<String> of(List<FeatureInfo> cohort) {
    return Stream.of(Kind.values())
        .filter(kind -> 2 * cohort.stream().filter(kind::served).count() >= cohort.size())
        .map(kind -> kind.type.label())
        .toList();
  }

  /** The options without the search for eyes, if it was possible in none of a cohort. */
  public static FeatureOptions asApplied(FeatureOptions options, List<FeatureInfo> cohort) {
    CleanOptions cleaning = options.cleaning();
    return !cleaning.has(Ica.STEP)
            || cohort.stream().allMatch(info -> info.sensors().get(0).type().isMeg())
            || cohort.stream().flatMap(info -> info.steps().stream()).anyMatch(Ica::soughtEyes)
        ? options
        : options.withCleaning(Settings.bind(cleaning, Map.of("ica", Map.of("eyes", false))));
  }

  /** The channels that keys name as leads. */
  static Stream<String> named(CleanOptions cleaning) {
    return Stream.of(Kind.values())
        .flatMap(kind -> kind.named(cleaning).stream())
        .map(Map.Entry::getValue);
  }

  /** The recording, in which a lead of a kind that the cohort lacked is no longer a lead. */
  static RecordingSource limit(
      RecordingSource opened,
      RecordingSet.Setup model,
      CleanOptions cleaning,
      List<Caution> cautions) {
    RecordingSource source = opened.atSensorRate();
    Header header = source.header();
    boolean eeg = header.where(channel -> channel.type().isMeg()).length == 0;
    boolean projects = cleaning.has(Ssp.STEP) && !(eeg && cleaning.has(Ica.STEP));
    List<String> had = model.leads();
    for (Kind kind : Kind.values()) {
      SspOptions ssp = cleaning.of(Ssp.STEP);
      boolean projected = projects && (kind == Kind.ECG ? ssp.heart() : ssp.eyes());
      List<String> own = header.select(channel -> channel.type() == kind.type).names();
      if (had == null) {
        if (eeg && projected && !own.isEmpty()) {
          cautions.add(unknown(kind).aboutChannels(own));
        }
      } else if (!had.contains(kind.type.label())) {
        Optional<Map.Entry<String, String>> key = kind.named(cleaning);
        if (key.isPresent() && !key.equals(kind.named(model.options().cleaning()))) {
          throw new InputException(
              "--set " + key.get().getKey(),
              "the cohort's recordings were cleaned without an " + kind + " lead",
              "leave the setting out");
        }
        if (!own.isEmpty() && (projected || (eeg && cleaning.has(Ica.STEP)))) {
          String message =
              "the " + kind + " lead is not used, since the cohort was cleaned without one";
          cautions.add(Caution.note("other-leads", message).aboutChannels(own));
        }
        header =
            header.mapChannels(
                (c, each) -> each.type() == kind.type ? each.withType(ChannelType.MISC) : each);
      } else if (eeg && projected && own.isEmpty() && kind.named(cleaning).isEmpty()) {
        cautions.add(
            Caution.check(
                "other-leads",
                "the recording has no "
                    + kind
                    + " lead, so it lacks a projection that the cohort had"));
      }
    }
    return new Redescribed(source, header, List.of());
  }

  private static Caution unknown(Kind kind) {
    return Caution.check(
            "other-leads",
            "the "
                + kind
                + " lead may switch on a projection that takes brain activity with it, and"
                + " this model is too old to say whether its cohort had such a lead")
        .withRemedy(
            "if it had none, use --set ssp." + kind.artefact + "=false, or train the model again");
  }
}
