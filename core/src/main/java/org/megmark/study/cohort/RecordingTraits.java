package org.megmark.study.cohort;

import static java.util.Objects.requireNonNull;
import static org.megmark.format.support.Siblings.nameOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.analysis.Confounds;
import org.megmark.analysis.Levels;
import org.megmark.analysis.People;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.intake.Crop;
import org.megmark.format.bids.Metadata;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Header;
import org.megmark.recording.RecordingSource;
import org.megmark.stats.Classes;
import org.megmark.table.Ids;
import org.megmark.table.Spelling;

/**
 * What sets one recording apart from another, other than the brain: by its name, sidecar and
 * header.
 */
record RecordingTraits(Map<Trait, String> values, double seconds) {
  private static final Pattern OPEN =
      Pattern.compile(
          "(?is).*(eyes?[-_ ]?open|open[-_ ]?eyes|(?<![a-z])(rest)?eo(?![a-z])|[-_]open(?![a-z])).*");
  private static final Pattern CLOSED =
      Pattern.compile(
          "(?is).*(eyes?[-_ ]?(clos|shut)|closed[-_ ]?eyes|(?<![a-z])(rest)?ec(?![a-z])|[-_]closed(?![a-z])).*");
  private static final Pattern PROCESSED =
      Pattern.compile("(?i)(?<![a-z])(t?sss|ica|clean(ed)?|filt(ered)?|preproc\\w*?)(?![a-z])");
  private static final String UNSTATED = "not stated";

  /** Lengths must differ by this share as well before they are worth a caution. */
  private static final double NOTABLE_SHARE = 0.1;

  /**
   * A property; {@code mixes} where any difference between people matters, and not only one between
   * groups.
   */
  enum Trait {
    TASK("task", true),
    ACQUISITION("acquisition", true),
    EYES("eye state", true),
    PROCESSING("prior processing", true),
    RATE("sampling rate", false),
    SYSTEM("system", false),
    FILTER("filter settings", false);

    private final String words;
    private final boolean mixes;

    Trait(String words, boolean mixes) {
      this.words = words;
      this.mixes = mixes;
    }
  }

  /** The length is that which the steps will read. */
  static RecordingTraits of(RecordingFiles files, RecordingSource source, CleanOptions cleaning) {
    Header header = source.header();
    double most = cleaning.has(Crop.STEP) ? cleaning.of(Crop.STEP).durationS() : 0;
    double seconds =
        Math.min(source.samples() / header.rateHz(), most > 0 ? most : Double.POSITIVE_INFINITY);
    String name = nameOf(files.file());
    Metadata sidecar = Metadata.read(files.sidecars().json());
    Acquisition acquisition = header.acquisition();
    Map<Trait, String> values = new EnumMap<>(Trait.class);
    values.put(Trait.TASK, entity(name, "task"));
    values.put(Trait.ACQUISITION, entity(name, "acq"));
    values.put(
        Trait.EYES,
        Stream.of(
                name.replace(files.participant(), ""),
                sidecar.text("TaskName"),
                sidecar.text("TaskDescription"),
                sidecar.text("Instructions"))
            .filter(text -> OPEN.matcher(text).matches() != CLOSED.matcher(text).matches())
            .map(text -> OPEN.matcher(text).matches() ? "open" : "closed")
            .findFirst()
            .orElse(""));
    String labelled = joined(entity(name, "proc"), entity(name, "desc"));
    values.put(
        Trait.PROCESSING,
        joined(
            labelled.isEmpty()
                ? PROCESSED
                    .matcher(name.replace(files.participant(), ""))
                    .results()
                    .map(word -> Spelling.fold(word.group()))
                    .findFirst()
                    .orElse("")
                : labelled,
            header.meg().maxwell() == null ? "" : "Maxwell filtered"));
    values.put(Trait.RATE, Text.number(header.rateHz()) + " Hz");
    values.put(
        Trait.SYSTEM,
        Spelling.fold(
            joined(
                sidecar.text("Manufacturer"),
                sidecar.text("ManufacturersModelName"),
                name.replaceFirst("(?i)\\.gz$", "").replaceFirst("^[^.]*$|.*(?=\\.)", ""))));
    Double lowPass = acquisition.lowPassHz();
    values.put(
        Trait.FILTER,
        joined(
            acquisition.highPassHz() > 0
                ? "from " + Text.number(acquisition.highPassHz()) + " Hz"
                : "",
            lowPass != null && lowPass < 0.49 * header.rateHz()
                ? "to " + Text.number(lowPass) + " Hz"
                : ""));
    return new RecordingTraits(values, seconds);
  }

  /**
   * Cautions where people's recordings are of different kinds, or a property goes with the group.
   *
   * @param byId of those who have a recording
   */
  static List<Caution> cautions(People everyone, Map<String, RecordingTraits> byId) {
    People rows = everyone.having(byId::containsKey);
    People people = rows.oneRowEach();
    List<Caution> cautions = new ArrayList<>();
    Set<List<Integer>> told = new HashSet<>();
    for (Trait trait : Trait.values()) {
      Function<String, String> value =
          id -> requireNonNull(byId.get(id)).values.getOrDefault(trait, "");
      // An eye state that is not stated may be the same.
      Map<String, List<String>> kinds =
          Grouping.by(
              rows.ids().stream()
                  .filter(id -> trait != Trait.EYES || !value.apply(id).isEmpty())
                  .toList(),
              value);
      List<String> names = List.copyOf(kinds.keySet());
      // A label that gives the eye state away is told once.
      if (kinds.size() < 2
          || (trait.mixes
              && !told.add(rows.ids().stream().map(value).map(names::indexOf).toList()))) {
        continue;
      }
      String counts =
          Names.list(
              names.stream()
                  .map(
                      name ->
                          (name.isEmpty() ? UNSTATED : name)
                              + " in "
                              + requireNonNull(kinds.get(name)).size())
                  .toList());
      Optional<Confounds.Imbalance> found =
          Optional.ofNullable(people.groups())
              .map(
                  groups ->
                      Confounds.ofCategories(
                          new Levels(
                              names,
                              people.ids().stream().map(value).mapToInt(names::indexOf).toArray()),
                          groups));
      if (trait.mixes) {
        boolean grouped =
            found.filter(imbalance -> imbalance.p() < 0.01 || imbalance.auc() == 1).isPresent();
        List<String> usual = Collections.max(kinds.values(), Comparator.comparingInt(List::size));
        cautions.add(
            Caution.of(
                    "mixed-recordings",
                    grouped ? Caution.Severity.SERIOUS : Caution.Severity.CHECK,
                    "the recordings differ in "
                        + trait.words
                        + " ("
                        + counts
                        + ")"
                        + (grouped ? ", and that goes with the group" : ""))
                .withRemedy(
                    "choose one kind with task, acq, proc or a narrower pattern, or exclude the others")
                .aboutPeople(
                    kinds.values().stream()
                        .filter(ids -> !ids.equals(usual))
                        .flatMap(List::stream)
                        .toList()));
      } else {
        found
            .flatMap(imbalance -> confound(trait.words + " (" + counts + ")", imbalance))
            .ifPresent(cautions::add);
      }
    }
    length(people, byId).ifPresent(cautions::add);
    return cautions;
  }

  private static Optional<Caution> length(People people, Map<String, RecordingTraits> byId) {
    if (!(people.outcome() instanceof Classes groups)) {
      return Optional.empty();
    }
    double[] seconds = Vectors.of(people.ids(), id -> requireNonNull(byId.get(id)).seconds);
    DoubleSummaryStatistics means =
        IntStream.range(0, groups.names().size())
            .mapToDouble(code -> Vectors.mean(Vectors.pick(seconds, groups.rowsOf(code))))
            .filter(Double::isFinite)
            .summaryStatistics();
    return means.getMax() - means.getMin() > NOTABLE_SHARE * means.getAverage()
        ? confound(
            "length (means from "
                + Text.number(means.getMin())
                + " to "
                + Text.number(means.getMax())
                + " s)",
            Confounds.ofNumbers(seconds, groups))
        : Optional.empty();
  }

  private static Optional<Caution> confound(String what, Confounds.Imbalance imbalance) {
    return imbalance
        .caution(
            1,
            "the groups' recordings differ in "
                + what
                + ", which alone predicts the group ("
                + imbalance.figures()
                + ")")
        .map(
            caution ->
                caution.withRemedy(
                    "compare recordings that are alike, or adjust for a column that tells them apart"));
  }

  private static String entity(String name, String key) {
    return Pattern.compile("_" + key + "-([^_.]+)")
        .matcher(name)
        .results()
        .map(found -> Ids.sessionKey(found.group(1)))
        .findFirst()
        .orElse("");
  }

  private static String joined(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" "));
  }
}
