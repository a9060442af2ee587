package org.megmark.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.megmark.assess.PersonData;
import org.megmark.assess.TrainedModel;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.study.model.VisitFeatures;
import org.megmark.study.model.VisitValues;
import org.megmark.table.Column;

/** One person's recording, and what else is known of them. Each method gives a new visit. */
public final class Visit {
  private final @Nullable Path recording;
  private final List<Map.Entry<String, String>> values = new ArrayList<>();
  private final List<String> settings = new ArrayList<>();
  private @Nullable Double prevalence;
  private @Nullable Path previous;
  private @Nullable Path subject;
  private @Nullable Path emptyRoom;

  private Visit(@Nullable Path recording) {
    this.recording = recording;
  }

  /** A recording in any format, with its sidecars if its name and place are those of BIDS. */
  public static Visit of(Path recording) {
    return new Visit(recording);
  }

  /** For a model whose inputs are all columns or files. */
  public static Visit withoutRecording() {
    return new Visit(null);
  }

  /**
   * With a value: a column's number or category, the path of the file for a feature set such as an
   * MRI's, or one number of such a set under the name {@code SET.COLUMN}. Letter case does not
   * matter in names.
   */
  public Visit with(String name, String value) {
    return copy(visit -> visit.values.add(Map.entry(name, value)));
  }

  public Visit with(String name, double value) {
    return with(name, Column.of(name, new double[] {value}).text(0));
  }

  /** States the probability for people of whom this share are cases, and not for the cohort. */
  public Visit withPrevalence(double share) {
    if (!(share > 0 && share < 1)) {
      throw new InputException(
          "the prevalence is " + Text.number(share),
          "give a share above 0 and below 1, such as 0.2 for 20%");
    }
    return copy(visit -> visit.prevalence = share);
  }

  /** Shows the change since an earlier {@code assessment.json}, or the one in a folder. */
  public Visit withPrevious(Path assessment) {
    return copy(visit -> visit.previous = assessment);
  }

  /** For source space: the person's FreeSurfer subject, in place of the scaled template. */
  public Visit withAnatomy(Path freesurferSubject) {
    return copy(visit -> visit.subject = freesurferSubject);
  }

  /** For source space with dSPM: the empty room, in place of the one that BIDS names. */
  public Visit withEmptyRoom(Path file) {
    return copy(visit -> visit.emptyRoom = file);
  }

  /**
   * With a setting that describes this recording, as {@code KEY=VALUE}, such as {@code unit=uV}.
   * Settings of the method cannot be changed.
   */
  public Visit withSetting(String setting) {
    return copy(visit -> visit.settings.add(setting));
  }

  /** The person's values and features, as the model needs them. */
  PersonData observe(TrainedModel model, VisitValues given) {
    return new VisitFeatures(recording, settings, subject, emptyRoom).observe(model, given);
  }

  List<Map.Entry<String, String>> values() {
    return values;
  }

  @Nullable Double prevalence() {
    return prevalence;
  }

  Optional<Path> previous() {
    return Optional.ofNullable(previous);
  }

  private Visit copy(Consumer<Visit> change) {
    Visit copy = new Visit(recording);
    copy.values.addAll(values);
    copy.settings.addAll(settings);
    copy.prevalence = prevalence;
    copy.previous = previous;
    copy.subject = subject;
    copy.emptyRoom = emptyRoom;
    change.accept(copy);
    return copy;
  }
}
