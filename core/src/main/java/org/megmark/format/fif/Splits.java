package org.megmark.format.fif;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.megmark.base.InputException;
import org.megmark.format.FileCaution;
import org.megmark.format.support.Siblings;
import org.megmark.recording.Header;

/**
 * Finds the split files of a FIF recording, which holds at most 2 GB in each, also after they were
 * renamed.
 */
final class Splits {
  private static final Pattern BIDS_NUMBER = Pattern.compile("(?<=split-)\\d{1,6}");
  private static final Pattern ENDING =
      Pattern.compile("(-\\d{1,6})?(\\.fif(\\.gz)?)?$", Pattern.CASE_INSENSITIVE);

  private Splits() {}

  /** This file and all that continue it. */
  static List<FifPart> from(Path path) {
    return from(FifTree.read(path));
  }

  static List<FifPart> from(FifTree first) {
    Path path = first.root().file();
    List<FifPart> parts = new ArrayList<>();
    Optional<FifPart> next = Optional.of(FifPart.of(first));
    // Each part starts later than the one before, so links cannot lead in a circle.
    while (next.isPresent()) {
      parts.add(next.get());
      next = after(next.get(), path, parts.size());
    }
    return parts;
  }

  /**
   * The name of the part that comes {@code steps} after this one: name-1.fif, or split-02 in BIDS.
   */
  static Path later(Path first, int steps) {
    String name = nameOf(first);
    Matcher number = BIDS_NUMBER.matcher(name);
    if (number.find()) {
      String digits = Integer.toString(Integer.parseInt(number.group()) + steps);
      return first.resolveSibling(
          number.replaceFirst(
              "0".repeat(Math.max(0, number.group().length() - digits.length())) + digits));
    }
    return first.resolveSibling(ENDING.matcher(name).replaceFirst("$1-" + steps + "$2"));
  }

  /** A part that kept its number when a filter added to its name, as in rest-1_tsss.fif. */
  private static Optional<Path> inside(Path first, int steps) {
    String name = nameOf(first);
    for (int at = name.indexOf('_'); at > 0; at = name.indexOf('_', at + 1)) {
      Path part = first.resolveSibling(new StringBuilder(name).insert(at, "-" + steps).toString());
      if (Files.exists(part)) {
        return Optional.of(part);
      }
    }
    return Optional.empty();
  }

  private static Optional<FifPart> after(FifPart part, Path first, int count) {
    Path expected = later(first, count);
    FifBlock link = part.link(Fiff.NEXT_FILE).orElse(null);
    if (link == null) {
      return unlinked(
          part, Files.exists(expected) ? expected : inside(first, count).orElse(expected));
    }
    Set<Path> candidates = new LinkedHashSet<>();
    link.tag(Fiff.Tag.LINK_NAME)
        .flatMap(tag -> Siblings.beside(part.path(), tag.text()))
        .ifPresent(candidates::add);
    candidates.add(expected);
    inside(first, count).ifPresent(candidates::add);
    int number = link.integer(Fiff.Tag.LINK_NUMBER, count);
    if (number > 1) {
      candidates.add(
          first.resolveSibling(
              ENDING.matcher(nameOf(part.path())).replaceFirst("-" + number + "$2")));
    }
    InputException fault = null;
    for (Path candidate : candidates) {
      try {
        if (Files.exists(candidate)) {
          return Optional.of(joined(part, FifPart.read(candidate)));
        }
      } catch (InputException e) {
        fault = fault == null ? e : fault;
      }
    }
    throw fault != null
        ? fault
        : new InputException(
            part.path(),
            "the recording continues in a part that is missing: "
                + candidates.stream().map(Siblings::nameOf).collect(Collectors.joining(" or ")),
            "put every part in this folder");
  }

  /**
   * Processing each part alone can drop the links; then the name, or a link back, must vouch for
   * the next.
   */
  private static Optional<FifPart> unlinked(FifPart part, Path expected) {
    if (!Files.exists(expected)) {
      return Optional.empty();
    }
    if (BIDS_NUMBER.matcher(nameOf(expected)).find()) {
      return Optional.of(joined(part, FifPart.read(expected)));
    }
    try {
      FifPart next = joined(part, FifPart.read(expected));
      if (next.link(Fiff.PREVIOUS_FILE).isPresent()) {
        return Optional.of(next);
      }
      part.cautions()
          .add(
              FileCaution.INCOMPLETE_RECORDING.of(
                  expected.getFileName()
                      + " starts where this recording ends, but was not read, as neither file"
                      + " names the other",
                  "to join them, put split-01, split-02 and so on in their names"));
      return Optional.empty();
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private static FifPart joined(FifPart part, FifPart next) {
    Header a = part.header();
    Header b = next.header();
    long missing = next.firstSample() - part.endSample();
    String problem = "";
    if (a.rateHz() != b.rateHz()
        || !a.names().equals(b.names())
        || !Arrays.equals(part.gains(), next.gains())) {
      problem = "its rate, channels or calibrations differ";
    } else if (a.meg().maxShield() != b.meg().maxShield()
        || a.meg().grade() != b.meg().grade()
        || (a.meg().maxwell() == null) != (b.meg().maxwell() == null)) {
      problem = "it was processed differently";
    } else if (missing < 0 || missing > part.skippedAfter() + next.skippedBefore()) {
      problem = "it starts at sample " + next.firstSample() + ", not " + part.endSample();
    }
    if (!problem.isEmpty()) {
      throw new InputException(
          next.path(),
          "it should continue " + part.path().getFileName() + ", but " + problem,
          "put every part of this recording, and no other, under these names");
    }
    return next;
  }
}
