package org.megmark.format.kit;

import static java.util.Objects.requireNonNull;
import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.megmark.format.support.Siblings;

/**
 * The marker and digitiser files beside a KIT recording. One belongs to it if the words of its
 * name, without those for its role, are among the recording's; the longest such name wins.
 *
 * @param points the file with the landmarks and the digitised marker coils, if any
 * @param shape the file with the head shape, if any
 */
record KitCompanions(List<Path> markers, List<Path> points, List<Path> shape) {
  private static final Pattern MARKERS = Pattern.compile(".*\\.mrk|.*(mrk|marker).*\\.sqd");
  private static final Pattern POINTS =
      Pattern.compile(".*\\.elp|(.*[-_])?(elp|points)(_headshape)?\\.(txt|pos)");
  private static final Pattern SHAPE =
      Pattern.compile(".*\\.hsp|(?!.*elp)(.*[-_])?(hsp?|headshape|surface)\\.(txt|pos)");
  private static final Pattern ROLE =
      Pattern.compile(
          "(?<![a-z])(acq-[a-z\\d]+|(mrk|markers?)[-_]?\\d?|pre|post|ini|elp|points|hsp?|headshape|surface|meg)(?![a-z\\d])");

  static boolean isMarkerFile(Path path) {
    return MARKERS.matcher(folded(path)).matches();
  }

  static KitCompanions of(Path recording) {
    List<Path> files = Siblings.entries(requireNonNull(recording.toAbsolutePath().getParent()));
    Set<String> own = words(recording);
    List<Set<String>> others =
        files.stream()
            .filter(file -> folded(file).matches(".*\\.(con|sqd)") && !isMarkerFile(file))
            .map(KitCompanions::words)
            .filter(words -> !words.equals(own))
            .toList();
    Function<Pattern, List<Path>> best =
        role -> {
          List<Path> fitting =
              files.stream()
                  .filter(file -> role.matcher(folded(file)).matches())
                  .filter(
                      file ->
                          own.containsAll(words(file))
                              && !others.contains(words(file))
                              && (others.isEmpty() || !words(file).isEmpty()))
                  .toList();
          int most = fitting.stream().mapToInt(file -> words(file).size()).max().orElse(0);
          return fitting.stream().filter(file -> words(file).size() == most).toList();
        };
    return new KitCompanions(
        best.apply(MARKERS),
        best.apply(POINTS).stream().limit(1).toList(),
        best.apply(SHAPE).stream().limit(1).toList());
  }

  List<Path> all() {
    return Stream.of(markers, points, shape).flatMap(List::stream).toList();
  }

  private static Set<String> words(Path file) {
    return Arrays.stream(
            ROLE.matcher(Siblings.stem(file).toLowerCase(Locale.ROOT))
                .replaceAll("_")
                .split("[_. ]+", -1))
        .map(word -> word.replaceAll("^-+|-+$", ""))
        .filter(word -> !word.isEmpty())
        .collect(Collectors.toSet());
  }

  private static String folded(Path file) {
    return nameOf(file).toLowerCase(Locale.ROOT);
  }
}
