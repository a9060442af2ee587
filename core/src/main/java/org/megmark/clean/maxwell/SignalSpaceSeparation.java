package org.megmark.clean.maxwell;

import static java.util.Objects.requireNonNull;
import static org.megmark.base.Checks.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelType;
import org.megmark.recording.HeadPosition;
import org.megmark.recording.Header;
import org.megmark.recording.MaxwellHistory;
import org.megmark.recording.Recording;
import org.megmark.recording.RecordingSource;
import org.megmark.recording.Spans;

/**
 * Signal space separation (SSS, or tSSS) of one MEGIN recording or its empty room: origin, head
 * positions and basis, then the filter and its record.
 */
final class SignalSpaceSeparation {
  /** Below this, a head coil lies among the frequencies that recipes analyse. */
  private static final double HIGHEST_ANALYSED_HZ = 100;

  private final RecordingSource source;
  private final Header header;
  private final MaxwellOptions options;
  private final MaxwellInputs inputs;
  private final List<Caution> cautions = new ArrayList<>();
  private final Map<String, Object> figures = new TreeMap<>();

  SignalSpaceSeparation(RecordingSource source, MaxwellOptions options, MaxwellInputs inputs) {
    this.source = source;
    this.options = options;
    this.inputs = inputs;
    header = source.header();
  }

  /** Refuses an array with fewer good sensors than multipoles. */
  static HelmetArray enough(HelmetArray array) {
    if (array.good().length < MultipoleBasis.SIZE) {
      throw new InputException(
          Text.format(
              "the Maxwell filter needs %d good MEG sensors and has %d",
              MultipoleBasis.SIZE, array.good().length),
          "give it the file with all its sensors, and check the channels marked as bad");
    }
    return array;
  }

  MaxwellOutcome filter(int[] wanted) {
    if (Spans.segments(source).isEmpty()) {
      throw new InputException("the recording holds no samples outside its gaps", "use another");
    }
    HelmetArray array = enough(HelmetArray.of(header, inputs.calibration(), inputs.crosstalk()));
    Origin origin = Origin.choose(options, header);
    HeadMovement movement =
        HeadMovement.find(source, array, options, inputs.headPositions(), cautions);
    HeadTrack track = movement.track(header.rateHz());
    List<HeadTrack.Stay> stays =
        Spans.segments(source).stream().flatMap(span -> track.stays(span).stream()).toList();
    Affine mean = HeadTrack.mean(stays);
    MaxwellPlan plan =
        new MaxwellPlan(array, origin, mean, destination(movement, mean), movement.coilsHz());
    MultipoleFit atMean = new MultipoleFit(plan.basis(mean), options.regularize(), null);
    plan.check(atMean, cautions);
    warn(plan);
    Header out = header.pick(wanted);
    if (origin.headFrame()) {
      out = out.withMeg(out.meg().withDeviceToHead(plan.destination()));
    }
    figures.put("head_positions", movement.positions().size());
    figures.put("head_positions_from", movement.from());

    if (!movement.positions().isEmpty()) {
      Vec3 centre = origin.inDevice(mean);
      double farthest =
          stays.stream()
              .mapToDouble(s -> origin.inDevice(s.deviceToHead()).distance(centre))
              .max()
              .orElse(0);
      figures.put("movement_mm", 1000 * farthest);
      figures.putAll(HeadTrack.translation(stays, origin));
    }
    WindowFilter filter = new WindowFilter(source, options, plan, track, atMean);
    return run(filter, plan, out, wanted, movement.positions());
  }

  /** Fits the recording's components at its mean position, so that both have one rank. */
  MaxwellOutcome filterLike(Header done, MaxwellPlan like) {
    HelmetArray array = enough(like.array().in(header));
    List<Double> coilsHz = like.coilsHz().stream().filter(hz -> hz < header.rateHz() / 2).toList();
    MaxwellPlan plan =
        new MaxwellPlan(array, like.origin(), like.mean(), like.destination(), coilsHz);
    boolean[] kept = requireNonNull(done.meg().maxwell()).kept();
    MultipoleFit fit = new MultipoleFit(plan.basis(plan.mean()), options.regularize(), kept);
    plan.check(fit, new ArrayList<>());
    Header out =
        header
            .withChannels(done.select(c -> c.type().isMeg()).channels())
            .withHeadPoints(done.headPoints())
            .withMeg(header.meg().withDeviceToHead(done.meg().deviceToHead()));
    HeadTrack still = new HeadTrack(plan.mean(), List.of(), header.rateHz());
    WindowFilter filter = new WindowFilter(source, options, plan, still, fit);
    return run(filter, plan, out, new int[0], List.of());
  }

  /** {@code rows} has the position in the source of each channel of {@code out} that is not MEG. */
  private MaxwellOutcome run(
      WindowFilter filter, MaxwellPlan plan, Header out, int[] rows, List<HeadPosition> positions) {
    int[] meg = out.where(channel -> channel.type().isMeg());
    require(meg.length > 0, "no MEG channel is wanted");
    int[] sensors = ChannelNames.match(out.pick(meg).names(), plan.array().names());
    WindowFilter.Output output = filter.run(sensors);
    MaxwellHistory history = history(plan, output.reports(), !positions.isEmpty());
    List<Channel> channels = new ArrayList<>(out.channels());
    for (int i = 0; i < meg.length; i++) {
      channels.set(meg[i], plan.array().sensors().get(sensors[i]).channel().withBad(false));
    }
    List<String> names = plan.array().names();
    Header described =
        out.withChannels(channels)
            .withMeg(out.meg().withMaxwell(history))
            .withProjectors(
                out.projectors().stream().filter(p -> !Maxwell.touches(p, names)).toList());
    List<String> rebuilt = Indices.select(names, s -> plan.array().rows()[s] < 0);
    String note = MaxwellWording.write(history, plan, output.reports(), positions.size(), figures);
    figures.put("rebuilt", rebuilt);
    return new MaxwellOutcome(
        new Recording(described, ChannelMerge.merge(source, rows, meg, output.signal())),
        note,
        Collections.unmodifiableMap(figures),
        rebuilt,
        positions,
        List.copyOf(cautions),
        plan);
  }

  /** Under movement the components change; those that are kept half of the time count. */
  private MaxwellHistory history(
      MaxwellPlan plan, List<WindowFilter.Report> reports, boolean moved) {
    double[] usage = new double[MultipoleBasis.SIZE];
    double total = 0;
    double plain = 0;
    for (WindowFilter.Report report : reports) {
      Vectors.addTo(usage, 1, report.usage());
      total += report.window().length();
      plain += report.removed() < 0 ? report.window().length() : 0;
    }
    if (options.windowS() > 0 && plain > 0) {
      cautions.add(
          Caution.note(
              "plain-sss",
              Text.number(plain / header.rateHz())
                  + " s lie in stretches too short for tSSS and had plain SSS"));
    }
    boolean[] kept = new boolean[usage.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = 2 * usage[i] >= total;
    }
    return new MaxwellHistory(
        "megmark",
        MultipoleBasis.INTERNAL_ORDER,
        MultipoleBasis.EXTERNAL_ORDER,
        plan.origin().point(),
        plan.origin().headFrame(),
        kept,
        plain == total ? 0 : options.windowS(),
        options.correlation(),
        inputs.calibration() != null,
        inputs.crosstalk() != null,
        moved);
  }

  private Affine destination(HeadMovement movement, Affine mean) {
    if (options.frame() == MaxwellOptions.Frame.DEVICE) {
      return movement.first();
    }
    return Optional.ofNullable(inputs.destination())
        .or(options::uprightDestination)
        .orElse(MaxwellOptions.MEAN.equals(options.destination()) ? mean : movement.first());
  }

  private void warn(MaxwellPlan plan) {
    if (plan.origin().equals(Origin.HEAD)) {
      cautions.add(
          Caution.note(
              "default-origin",
              "there is no usable head shape, so the origin is (0, 0, 40) mm in the head frame"));
    }
    if (plan.origin().headFrame() && plan.mean().shift().norm() == 0 && plan.mean().angle() == 0) {
      cautions.add(
          Caution.check(
                  "identity-transform",
                  "the device-to-head transform is the identity, which some programs write for a"
                      + " missing one")
              .withRemedy("if the head was not located, set maxwell.frame = \"device\""));
    }
    List<ChannelType> kinds =
        plan.array().goodSensors().stream().map(s -> s.channel().type()).distinct().toList();
    if (kinds.size() == 1) {
      cautions.add(
          Caution.check(
                  "one-sensor-type",
                  "the fit has only "
                      + (kinds.contains(ChannelType.MAG) ? "magnetometers" : "gradiometers")
                      + ", which amplifies sensor noise")
              .withRemedy("filter the file that has all 306 sensors"));
    }
    if (!plan.coilsHz().isEmpty() && plan.coilsHz().get(0) < HIGHEST_ANALYSED_HZ) {
      cautions.add(
          Caution.check(
              "head-coil-frequency",
              "removing the head coil at "
                  + Text.number(plan.coilsHz().get(0))
                  + " Hz also lowers the brain's power within a few hertz of it"));
    }
    if (inputs.calibration() != null) {
      double ratio =
          CalibrationCheck.residualRatio(
              source, plan.array(), plan.origin().deviceToOrigin(plan.mean()));
      if (Double.isFinite(ratio)) {
        figures.put("calibration_residual_ratio", ratio);
      }
      if (ratio > CalibrationCheck.SUSPECT) {
        cautions.add(
            Caution.serious(
                    "foreign-calibration",
                    Text.format(
                        "the fine calibration seems to be from another machine: the residual is %s"
                            + " times as large with it as without",
                        Text.number(ratio)))
                .withRemedy("check the calibration and cross-talk files"));
      }
    }
  }
}
