package org.megmark.format.bids;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.format.Recordings;
import org.megmark.format.nifti.Nifti;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.StatedUnit;
import org.megmark.format.text.UserPaths;
import org.megmark.numeric.Vec3;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Stated;

/**
 * One recording and the files that belong to it. It holds only text, so it travels as JSON. Paths
 * are absolute, and labels are without their prefix.
 *
 * @param trans the head-to-MRI transform
 * @param cautions what was odd about finding it; those of reading it come from {@link #open}
 */
@Internal
public record RecordingFiles(
    String participant,
    @Nullable String session,
    @Nullable String task,
    @Nullable String run,
    String path,
    Sidecars sidecars,
    @Nullable String calibration,
    @Nullable String crosstalk,
    @Nullable String headPositions,
    @Nullable String trans,
    @Nullable Mri mri,
    @Nullable EmptyRoom emptyRoom,
    List<Caution> cautions) {

  /**
   * The files that change how the recording is read.
   *
   * @param json the most specific last
   * @param namesByRow whether the rows of {@code channels} rename the channels in their order
   */
  public record Sidecars(
      List<String> json,
      @Nullable String channels,
      @Nullable String events,
      @Nullable String electrodes,
      @Nullable String coordsystem,
      @Nullable String headShape,
      boolean namesByRow) {
    static final Sidecars NONE = new Sidecars(List.of(), null, null, null, null, null, false);

    private Sidecars withNamesByRow() {
      return new Sidecars(json, channels, events, electrodes, coordsystem, headShape, true);
    }

    private Stream<Path> files() {
      return Stream.concat(
              json.stream(), Stream.of(channels, events, electrodes, coordsystem, headShape))
          .filter(Objects::nonNull)
          .map(Path::of);
    }
  }

  /** A T1 image and the sidecar that may mark the fiducials on it. */
  public record Mri(String image, String sidecar) {}

  /** A noise recording, and a phrase that tells how it was chosen. */
  public record EmptyRoom(RecordingFiles recording, String choice) {}

  /** A lone file, with the sidecars that BIDS or its own name gives it. */
  public static RecordingFiles of(Path file) {
    Path path = UserPaths.tidy(file.toAbsolutePath());
    Optional<BidsName> name = BidsName.of(path).filter(parsed -> parsed.get("sub") != null);
    RecordingFiles found =
        name.isPresent() && Files.exists(path)
            ? new CompanionFiles(BidsTree.around(path)).of(name.get(), List.of())
            : new RecordingFiles(
                "",
                null,
                null,
                null,
                path.toString(),
                Sidecars.NONE,
                null,
                null,
                null,
                null,
                null,
                null,
                List.of());
    return Files.exists(path) ? found.withSidecarsBeside() : found;
  }

  /** With the sidecars that share its name, where that is not one of BIDS. */
  RecordingFiles withSidecarsBeside() {
    if (BidsName.of(file()).filter(BidsTree::isRecording).isPresent()) {
      return this;
    }
    List<Caution> all = new ArrayList<>(cautions);
    Sidecars found = LoneSidecars.complete(file(), sidecars, all);
    return with(participant, found, emptyRoom, List.copyOf(all));
  }

  public Path file() {
    return Path.of(path);
  }

  /** Reads the header, and applies the sidecars to it. */
  public RecordingSource open() {
    return open(Stated.NOTHING);
  }

  /** The same, with what the user states where neither the file nor a sidecar says it. */
  public RecordingSource open(Stated stated) {
    boolean bare = Recordings.isMatrix(file());
    double rateHz = bare ? Metadata.read(sidecars.json).number("SamplingFrequency") : Double.NaN;
    FileSource stored =
        Recordings.openFile(file(), rateHz > 0 ? stated.withRateHz(rateHz) : stated);
    FileSource described =
        sidecars.equals(Sidecars.NONE) ? stored : SidecarReader.of(stored, sidecars);
    String unit = stated.unit();
    return unit == null ? described : StatedUnit.apply(described, unit, bare);
  }

  /** Every file whose content goes into {@link #open}, in a fixed order. */
  public List<Path> files() {
    return Stream.concat(Recordings.files(file()).stream(), sidecars.files()).toList();
  }

  /** The left ear, nasion and right ear as marked on the T1 image, in scanner RAS and metres. */
  public Optional<List<Vec3>> landmarks() {
    return Optional.ofNullable(mri)
        .flatMap(
            t1 ->
                LandmarkSets.choose(
                        Metadata.read(List.of(t1.sidecar)).points("AnatomicalLandmarkCoordinates"),
                        session,
                        t1.sidecar)
                    .map(
                        voxels ->
                            voxels.stream()
                                .map(Nifti.read(Path.of(t1.image)).voxelToScanner()::apply)
                                .toList()));
  }

  /**
   * The same recording, its channels renamed by the rows of {@code channels.tsv} in their order.
   */
  public RecordingFiles withNamesByRow() {
    return with(participant, sidecars.withNamesByRow(), emptyRoom, cautions);
  }

  /** The same recording with another empty room, or none. */
  public RecordingFiles withEmptyRoom(@Nullable EmptyRoom room) {
    return with(participant, sidecars, room, cautions);
  }

  RecordingFiles withParticipant(String id) {
    return with(id, sidecars, emptyRoom, cautions);
  }

  private RecordingFiles with(
      String id, Sidecars applied, @Nullable EmptyRoom room, List<Caution> said) {
    return new RecordingFiles(
        id,
        session,
        task,
        run,
        path,
        applied,
        calibration,
        crosstalk,
        headPositions,
        trans,
        mri,
        room,
        said);
  }
}
