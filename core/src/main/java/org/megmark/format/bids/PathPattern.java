package org.megmark.format.bids;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.format.support.Siblings;
import org.megmark.format.text.UserPaths;
import org.megmark.table.Ids;

/** A path with placeholders, such as {@code meg/{participant}/rest_*.fif}. */
@Internal
public final class PathPattern {
  private static final String PARTICIPANT = "{participant}";
  private static final Pattern TOKEN = Pattern.compile("\\{participant}|\\*|[^*{]+|\\{");

  private static final Pattern EXTENSION = Pattern.compile("\\.\\w+(\\.gz)?$");

  private PathPattern() {}

  /** A file, and the text that stands where the pattern has {@code {participant}}. */
  public record Match(String participant, Path path) {}

  /** Every existing path that fits, by person and name. {@code *} is any part of one name. */
  public static List<Match> find(Path folder, String pattern) {
    if (!pattern.contains(PARTICIPANT)) {
      throw new InputException(
          "the pattern \"" + pattern + "\" has no " + PARTICIPANT,
          "put " + PARTICIPANT + " where the id stands");
    }
    if (pattern.contains("*" + PARTICIPANT) || pattern.contains(PARTICIPANT + "*")) {
      throw new InputException(
          "in \"" + pattern + "\" nothing shows where the id ends and * begins",
          "put the character that separates them, as in " + PARTICIPANT + "_*");
    }
    String text = pattern.strip().replace('\\', '/');
    int open =
        Math.min(text.indexOf(PARTICIPANT), text.contains("*") ? text.indexOf('*') : text.length());
    int fixed = text.lastIndexOf('/', open) + 1;
    Path start = UserPaths.resolve(folder.toAbsolutePath(), text.substring(0, fixed));
    List<Match> found = List.of(new Match("", start));
    for (String part : text.substring(fixed).split("/+", 0)) {
      found = found.stream().flatMap(match -> step(match, part)).toList();
    }
    if (found.isEmpty()) {
      throw new InputException(
          "no file fits \"" + text.substring(fixed) + "\" in " + start,
          Files.isDirectory(start)
              ? "check the pattern against what is there ("
                  + Names.list(Siblings.entries(start).stream().map(Siblings::nameOf).toList())
                  + ")"
              : "check the path, as there is no such folder");
    }
    return found.stream()
        .sorted(
            Comparator.comparing(Match::participant, BidsName.NATURAL)
                .thenComparing(match -> match.path.toString(), BidsName.NATURAL))
        .toList();
  }

  private static Stream<Match> step(Match from, String part) {
    String id = from.participant;
    if (!part.contains("*") && (!id.isEmpty() || !part.contains(PARTICIPANT))) {
      Optional<Path> exact =
          Stream.of(id, Ids.bare(id), "sub-" + id)
              .map(form -> UserPaths.resolve(from.path, part.replace(PARTICIPANT, form)))
              .filter(path -> Files.exists(path) || Files.isSymbolicLink(path))
              .findFirst();
      if (exact.isPresent()) {
        return Stream.of(new Match(id, exact.get()));
      }
    }
    Pattern name = regex(part, id);
    return Siblings.entries(from.path).stream()
        .flatMap(
            path -> {
              Matcher match = name.matcher(composed(nameOf(path)));
              return match.matches()
                  ? Stream.of(new Match(match.groupCount() > 0 ? match.group(1) : id, path))
                  : Stream.empty();
            });
  }

  /** The extension may have any letter case: some recorders write ".EDF". */
  private static Pattern regex(String part, String id) {
    String stem = EXTENSION.matcher(composed(part)).replaceFirst("");
    String extension = composed(part).substring(stem.length());
    StringBuilder regex = new StringBuilder();
    boolean captures = false;
    for (Matcher token = TOKEN.matcher(stem); token.find(); ) {
      if (!token.group().equals(PARTICIPANT)) {
        regex.append(token.group().equals("*") ? ".*" : Pattern.quote(token.group()));
      } else if (id.isEmpty()) {
        regex.append(captures ? "\\1" : "(.+?)");
        captures = true;
      } else {
        regex.append("(?:sub-)?").append(Pattern.quote(Ids.bare(id)));
      }
    }
    return Pattern.compile(regex + "(?i)" + Pattern.quote(extension));
  }

  /** macOS stores an accent apart from its letter. */
  private static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }
}
