package org.megmark.study.extract;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.clean.maxwell.Maxwell;
import org.megmark.clean.maxwell.MaxwellInputs;
import org.megmark.clean.maxwell.MaxwellOptions;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.format.fif.FifBlock;
import org.megmark.format.fif.FifTransform;
import org.megmark.format.megin.CalibrationFile;
import org.megmark.format.megin.CrosstalkFile;
import org.megmark.format.megin.PositionFile;
import org.megmark.format.text.UserPaths;
import org.megmark.numeric.Affine;
import org.megmark.recipe.FeatureOptions;
import org.megmark.table.Ids;

/** The files that the {@code maxwell} step reads for one recording; null where there is none. */
@Internal
public record MaxwellFiles(
    @Nullable Path calibration,
    @Nullable Path crosstalk,
    @Nullable Path headPositions,
    @Nullable Path destination) {
  /** The recording's files, where the settings have the step. */
  public static Optional<MaxwellFiles> of(
      FeatureOptions options, Path base, RecordingFiles recording) {
    return Optional.of(options.cleaning())
        .filter(cleaning -> cleaning.has(Maxwell.STEP))
        .map(
            cleaning ->
                find(cleaning.of(Maxwell.STEP), base, recording.file(), recording.participant()));
  }

  /**
   * Finds the files that the options name, or else those with the BIDS names.
   *
   * @param base the folder that relative paths start from
   * @param participant what stands for {@code {participant}} in a path
   */
  public static MaxwellFiles find(
      MaxwellOptions options, Path base, Path recording, String participant) {
    RecordingFiles bids = RecordingFiles.of(recording);
    String id = participant.isEmpty() ? bids.participant() : participant;
    boolean head = options.frame() == MaxwellOptions.Frame.HEAD;
    return new MaxwellFiles(
        choose("calibration", options.calibration(), bids.calibration(), base, id),
        choose("crosstalk", options.crosstalk(), bids.crosstalk(), base, id),
        choose(
            "head_positions",
            options.headPositions(),
            head ? bids.headPositions() : null,
            base,
            id),
        choose("destination", options.destination(), null, base, id));
  }

  /** Every file that {@link #load} reads, for a cache key. */
  public List<Path> files() {
    return Stream.of(calibration, crosstalk, headPositions, destination)
        .filter(Objects::nonNull)
        .toList();
  }

  /** Reads the files. */
  public MaxwellInputs load() {
    return new MaxwellInputs(
        calibration == null ? null : CalibrationFile.read(calibration),
        crosstalk == null ? null : CrosstalkFile.read(crosstalk),
        headPositions == null ? List.of() : PositionFile.read(headPositions),
        destination == null ? null : headPosition(destination));
  }

  private static Affine headPosition(Path file) {
    return FifBlock.read(file)
        .transform(FifTransform.DEVICE, FifTransform.HEAD)
        .orElseThrow(
            () ->
                new InputException(
                    file,
                    "it holds no device-to-head transform",
                    "set maxwell.destination to a recording of a head"));
  }

  /** A pattern takes the id as it is given, or else with or without "sub-". */
  private static @Nullable Path choose(
      String key,
      @Nullable Object setting,
      @Nullable String byBidsName,
      Path base,
      String participant) {
    if (setting == null && byBidsName != null) {
      return Path.of(byBidsName);
    }
    Optional<String> pattern = MaxwellOptions.file(setting);
    if (pattern.isEmpty()) {
      return null;
    }
    List<Path> spellings =
        Stream.of(participant, Ids.bare(participant), "sub-" + participant)
            .map(id -> UserPaths.resolve(base, pattern.get().replace("{participant}", id)))
            .toList();
    return spellings.stream()
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    spellings.get(0),
                    "there is no such file",
                    "correct the path in maxwell." + key));
  }
}
