package org.megmark.clean;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.clean.artefact.Ica;
import org.megmark.clean.artefact.IcaOptions;
import org.megmark.clean.step.Review;
import org.megmark.clean.step.SourceView;
import org.megmark.recording.RecordingSource;

/** Lays a reviewer's decisions over a recording's header and over the settings of ICA. */
final class Reviewed {
  private Reviewed() {}

  static RecordingSource source(RecordingSource source, Review review) {
    if (review.decisions().isEmpty()) {
      return source;
    }
    if (!review.of(Review.Action.EXCLUDE).isEmpty()) {
      throw new SettingException(
          "decisions",
          "exclude is no decision about the cleaning",
          "put it in the review table of a study");
    }
    review.decisions().forEach(decision -> decision.check(source));
    return SourceView.under(review.over(source.header()), source);
  }

  /** A decision about a component overrules the key that says the opposite. */
  static CleanOptions options(CleanOptions options) {
    List<Integer> remove = options.review().components(Review.Action.REMOVE_COMPONENT);
    List<Integer> keep = options.review().components(Review.Action.KEEP_COMPONENT);
    if (remove.isEmpty() && keep.isEmpty()) {
      return options;
    }
    IcaOptions ica = options.of(Ica.STEP);
    return options.with(
        Ica.STEP,
        Settings.bind(
            ica,
            Map.of(
                "remove",
                with(ica.remove(), remove, keep),
                "keep",
                with(ica.keep(), keep, remove))));
  }

  private static List<Integer> with(List<Integer> set, List<Integer> more, List<Integer> not) {
    return Stream.concat(set.stream().filter(number -> !not.contains(number)), more.stream())
        .toList();
  }

  /** A fault about a component that a decision names has the review as its place. */
  static <T> T blaming(Review review, Supplier<T> cleaning) {
    try {
      return cleaning.get();
    } catch (SettingException e) {
      boolean ours =
          (e.key().equals("ica.remove") && !review.of(Review.Action.REMOVE_COMPONENT).isEmpty())
              || (e.key().equals("ica.keep") && !review.of(Review.Action.KEEP_COMPONENT).isEmpty());
      throw ours ? e.at(Review.STEP) : e;
    }
  }
}
