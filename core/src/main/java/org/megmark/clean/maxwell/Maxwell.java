package org.megmark.clean.maxwell;

import static org.megmark.base.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.ReadPlan;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Indices;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.Header;
import org.megmark.recording.MaxwellHistory;
import org.megmark.recording.Projector;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;

/**
 * The {@code maxwell} step: signal space separation for MEGIN data (Taulu and Kajola 2005; Taulu
 * and Simola 2006), third-order gradient compensation for CTF data, and regression on the reference
 * sensors for KIT and 4D data.
 */
@Internal
public final class Maxwell {
  public static final CleaningStep<MaxwellOptions> STEP =
      new CleaningStep<>(
          "maxwell",
          MaxwellOptions.DEFAULTS,
          (options, plan) ->
              ReferenceRegression.suits(plan)
                  ? new ReferenceRegression()
                  : new MaxwellRun(options, plan),
          MaxwellWording::methods);

  private static final Set<Integer> MEGIN_COILS = Set.of(3012, 3013, 3014, 3022, 3023, 3024);
  private static final Set<Integer> CTF_COILS = Set.of(5001);

  private final MaxwellOptions options;
  private final MaxwellInputs inputs;

  public Maxwell(MaxwellOptions options, MaxwellInputs inputs) {
    this.options = options;
    this.inputs = inputs;
  }

  /** With the options and files of one recording, whether or not the step is listed. */
  public static Maxwell of(ReadPlan plan) {
    return new Maxwell(plan.input(MaxwellOptions.class), plan.input(MaxwellInputs.class));
  }

  /** Why the step cannot apply to this recording; empty when it can. */
  public static Optional<String> whyNot(Header header) {
    List<String> meg = header.select(channel -> channel.type().isMeg()).names();
    if (meg.isEmpty()) {
      return Optional.of("the recording has no MEG channels");
    }
    if (header.meg().maxwell() != null) {
      return Optional.of("the recording is Maxwell filtered already");
    }
    Optional<String> system =
        hasOnly(header, MEGIN_COILS)
            ? Optional.empty()
            : hasOnly(header, CTF_COILS)
                ? GradientCompensation.whyNot(header)
                : Optional.of("the sensors are not those of a MEGIN or a CTF system");
    return system.or(
        () ->
            header.projectors().stream()
                .filter(projector -> projector.applied() && touches(projector, meg))
                .findFirst()
                .map(p -> "the projector \"" + p.description() + "\" has changed the MEG samples"));
  }

  /** Whether this is unfiltered MEGIN data, whose bad channels the filter finds and rebuilds. */
  public static boolean rebuildsChannels(Header header) {
    return hasOnly(header, MEGIN_COILS) && whyNot(header).isEmpty();
  }

  /** The history of a filter of which only the rank is known, with the usual origin. */
  public static MaxwellHistory presumedHistory(Header header, int rank) {
    int order = Math.max(MultipoleBasis.INTERNAL_ORDER, (int) Math.ceil(Math.sqrt(rank + 1.0) - 1));
    Origin origin =
        header.meg().deviceToHead() == null
            ? Origin.DEVICE
            : Origin.choose(MaxwellOptions.DEFAULTS, header);
    return new MaxwellHistory(
        "unknown; megmark inferred this record from the rank",
        order,
        MultipoleBasis.EXTERNAL_ORDER,
        origin.point(),
        origin.headFrame(),
        Indices.flags(order * (order + 2), component -> component < rank),
        0,
        0,
        false,
        false,
        false);
  }

  /** The unmarked channels that lie far from their own reconstruction, in the file's order. */
  public List<String> noisyChannels(RecordingSource source) {
    Header header = source.header();
    require(rebuildsChannels(header), "only unfiltered MEGIN data have a reconstruction");
    HelmetArray array = HelmetArray.of(header, inputs.calibration(), inputs.crosstalk());
    Affine toHead = header.meg().deviceToHead();
    Origin origin = Origin.choose(options, header);
    Affine toOrigin =
        toHead == null
            ? (origin.headFrame() ? Origin.DEVICE : origin).deviceToOrigin(Affine.IDENTITY)
            : origin.deviceToOrigin(toHead);
    return MaxwellBadChannels.find(source, SignalSpaceSeparation.enough(array), toOrigin);
  }

  /** Filters a recording and keeps all its channels. */
  public MaxwellOutcome filter(Recording recording) {
    return filter(RecordingSource.of(recording), recording.header().where(channel -> true));
  }

  /**
   * Filters a recording, window by window, and gives only the wanted channels, in that order.
   * Channels marked as bad stay out of the fit and are rebuilt; those that are not MEG pass
   * through.
   */
  public MaxwellOutcome filter(RecordingSource source, int[] wanted) {
    refuse(whyNot(source.header()), "the maxwell step cannot apply", "leave the step out");
    if (hasOnly(source.header(), CTF_COILS)) {
      return GradientCompensation.apply(source, wanted);
    }
    requireLoaded("calibration", options.calibration(), inputs.calibration() != null);
    requireLoaded("crosstalk", options.crosstalk(), inputs.crosstalk() != null);
    requireLoaded("head_positions", options.headPositions(), !inputs.headPositions().isEmpty());
    requireLoaded("destination", options.destination(), inputs.destination() != null);
    return new SignalSpaceSeparation(source, options, inputs).filter(wanted);
  }

  /**
   * Filters an empty room as its recording was: with its bad channels, origin, components, mean
   * head position and destination, or to its grade. Gives the recording's MEG and reference
   * channels.
   */
  public MaxwellOutcome filterEmptyRoom(
      RecordingSource room, Header done, @Nullable MaxwellPlan plan) {
    if (plan == null) {
      return GradientCompensation.applyLike(room, done);
    }
    refuse(
        whyNot(room.header()),
        "the empty room cannot be filtered as its recording was",
        "use the empty room as the scanner wrote it");
    return new SignalSpaceSeparation(room, options, inputs).filterLike(done, plan);
  }

  /** Whether a projector changes any of these channels. */
  static boolean touches(Projector projector, List<String> channels) {
    int[] places = ChannelNames.find(projector.channels(), channels);
    return Arrays.stream(projector.vectors())
        .anyMatch(
            v -> IntStream.range(0, places.length).anyMatch(i -> places[i] >= 0 && v[i] != 0));
  }

  static void refuse(Optional<String> reason, String what, String remedy) {
    if (reason.isPresent()) {
      throw new InputException(what + ": " + reason.get(), remedy);
    }
  }

  private static boolean hasOnly(Header header, Set<Integer> coils) {
    return header.channels().stream()
        .filter(channel -> channel.type().isMeg())
        .map(channel -> Optional.ofNullable(channel.coil()))
        .allMatch(coil -> coil.isPresent() && coils.contains(coil.get().type()));
  }

  private static void requireLoaded(String key, @Nullable Object setting, boolean loaded) {
    require(
        loaded || MaxwellOptions.file(setting).isEmpty(),
        "%s names the file %s, but the inputs do not hold it",
        key,
        String.valueOf(setting));
  }
}
