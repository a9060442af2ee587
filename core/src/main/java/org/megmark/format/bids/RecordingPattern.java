package org.megmark.format.bids;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.megmark.base.Internal;
import org.megmark.format.Recordings;

/** Finds recordings in folders that are not BIDS. */
@Internal
public final class RecordingPattern {
  private static final Pattern NUMBERED_PART = Pattern.compile("-\\d+(?=(_[^-]*)?\\.fif(\\.gz)?$)");
  private static final Pattern LATER_SPLIT =
      Pattern.compile("(?<=_split-)(0*)([2-9]|[1-9]\\d)(?=_)");

  private RecordingPattern() {}

  /**
   * The recordings that fit a {@link PathPattern}, by person. A split file's later parts are none.
   */
  public static List<RecordingFiles> find(Path folder, String pattern) {
    List<PathPattern.Match> matches = PathPattern.find(folder, pattern);
    boolean anyKnown = matches.stream().anyMatch(match -> Recordings.isRecording(match.path()));
    Map<String, Integer> best = new HashMap<>();
    matches.forEach(
        match -> best.merge(match.participant(), Recordings.rank(match.path()), Math::min));
    Map<Path, CompanionFiles> datasets = new HashMap<>();
    List<RecordingFiles> found = new ArrayList<>();
    for (PathPattern.Match match : matches) {
      Path path = match.path();
      if ((!anyKnown || Recordings.isRecording(path))
          && Recordings.rank(path) == best.getOrDefault(match.participant(), 0)
          && !isLaterPart(path)) {
        Optional<BidsName> name = BidsName.of(path).filter(parsed -> parsed.get("sub") != null);
        BidsTree tree = BidsTree.around(path);
        RecordingFiles files =
            name.map(
                    parsed ->
                        datasets
                            .computeIfAbsent(tree.root(), root -> new CompanionFiles(tree))
                            .of(parsed, List.of())
                            .withSidecarsBeside())
                .orElseGet(() -> RecordingFiles.of(path));
        found.add(files.withParticipant(match.participant()));
      }
    }
    return found;
  }

  private static boolean isLaterPart(Path path) {
    String name = nameOf(path);
    Matcher part = NUMBERED_PART.matcher(name);
    return LATER_SPLIT.matcher(name).find()
        || (part.find() && Files.exists(path.resolveSibling(part.replaceFirst(""))));
  }
}
