package org.megmark.clean.channels;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.clean.StepRecord;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.StepRun;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelReferences;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Projector;

/** The {@code reference} step: every EEG channel less the mean of the good ones. */
@Internal
public final class Reference implements StepRun {
  public static final CleaningStep<ReferenceOptions> STEP =
      new CleaningStep<>(
          "reference",
          ReferenceOptions.DEFAULTS,
          (options, plan) -> new Reference(plan),
          (options, text) -> text.tell(Reference::sentence));

  /** The mean of fewer electrodes holds much of each one's own signal. */
  private static final int FEW = 8;

  private Optional<String> lead = Optional.empty();

  private Reference(ReadPlan plan) {
    if (plan.analysedType() == ChannelType.EEG) {
      plan.carry(ChannelReferences.of(plan.header).lead());
    }
  }

  @Override
  public Replay<WorkingRecording> prepare(WorkingRecording work) {
    lead = TwoReferences.mend(work);
    return Replay.none();
  }

  @Override
  public Replay<WorkingRecording> apply(WorkingRecording work) {
    int[] all = work.header().where(channel -> channel.type() == ChannelType.EEG);
    int[] good = work.good(ChannelType.EEG);
    if (good.length < 2) {
      work.log.skipped(
          STEP,
          all.length == 0 ? "no EEG channel is cleaned" : "an average needs two good EEG channels");
      return Replay.none();
    }
    if (ChannelReferences.of(work.header().pick(good)).isBipolar()) {
      String reason = "the channels are bipolar pairs, which have no common reference to replace";
      work.log.skipped(STEP, reason);
      work.log.caution(
          Caution.check("bipolar-montage", "no average reference was applied: " + reason));
      return Replay.none();
    }
    if (good.length < FEW) {
      work.log.caution(
          Caution.check(
                  "few-reference-channels",
                  "the reference is the average of only "
                      + good.length
                      + " channels, which mixes their signals")
              .withRemedy("leave reference out of the steps to keep the stored one"));
    }
    ChannelReferences references = ChannelReferences.of(work.header());
    int[] targets =
        ChannelIndices.union(
            good, Arrays.stream(all).filter(c -> !references.joinsEars(c)).toArray());
    double[][] mean = {Vectors.constant(good.length, 1.0 / good.length)};
    work.set(
        SpatialOperators.subtract(
            work.signal(),
            good,
            mean,
            targets,
            new double[][] {Vectors.constant(targets.length, 1)}));
    work.removed().add(new Projector("average reference", work.names(good), mean, true));
    work.log.applied(
        STEP,
        "the average of "
            + good.length
            + " EEG channels"
            + lead.map(name -> ", which " + name + " had brought to one reference").orElse(""),
        lead.<Map<String, Object>>map(name -> Map.of("channels", good.length, "lead", name))
            .orElse(Map.of("channels", good.length)));
    return this::apply;
  }

  private static String sentence(StepRecord done) {
    return "EEG was "
        + (done.figures().containsKey("lead")
            ? "brought from two references to one by the lead between them, and "
            : "")
        + "referenced to the average";
  }
}
