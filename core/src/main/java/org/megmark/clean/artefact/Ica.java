package org.megmark.clean.artefact;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.base.Text;
import org.megmark.clean.StepRecord;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.ReadPlan;
import org.megmark.clean.step.Replay;
import org.megmark.clean.step.SpatialOperators;
import org.megmark.clean.step.StepMethods;
import org.megmark.clean.step.StepRun;
import org.megmark.clean.step.WorkingRecording;
import org.megmark.numeric.Dense;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Recording;

/**
 * The {@code ica} step: takes the eyes out of EEG by independent component analysis, and the
 * heartbeat by its average. Neither costs a dimension, as a projection would.
 */
@Internal
public final class Ica {
  public static final CleaningStep<IcaOptions> STEP =
      new CleaningStep<>("ica", IcaOptions.DEFAULTS, Ica::start, Ica::methods);

  private static final double LOWEST_RATE_HZ = 40;
  private static final String ASKED = "asked";
  private static final String SOUGHT = "eyes_sought";
  private static final int YARDSTICKS = 5;

  /** Of a component that is removed by request, at most this share of the amplitude stays. */
  private static final double MOST_LEFT = 0.1;

  private final WorkingRecording work;
  private final IcaOptions options;
  private final int[] eeg;
  private final Map<String, Object> figures = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private boolean changed;

  private Ica(WorkingRecording work, IcaOptions options) {
    this.work = work;
    this.options = options;
    eeg = work.good(ChannelType.EEG);
  }

  private static StepRun start(IcaOptions options, ReadPlan plan) {
    if (plan.analysedType() == ChannelType.EEG) {
      plan.carry(ecgLeads(plan.header, options));
      plan.carry(eogLeads(plan.header, options));
    }
    return work -> {
      new Ica(work, options).run();
      return Replay.none();
    };
  }

  private static int[] ecgLeads(Header header, IcaOptions options) {
    return options.heart()
        ? ArtefactLeads.leads(header, options.ecg(), ChannelType.ECG, "ica.ecg")
        : new int[0];
  }

  private static int[] eogLeads(Header header, IcaOptions options) {
    return options.eyes()
        ? ArtefactLeads.leads(header, options.eog(), ChannelType.EOG, "ica.eog")
        : new int[0];
  }

  /** Whether a record is this step's, of a recording in which the eyes could be looked for. */
  public static boolean soughtEyes(StepRecord record) {
    return record.has(SOUGHT, true);
  }

  private void run() {
    if (eeg.length == 0 || (work.log.strict && work.analysedType().isMeg())) {
      work.log.skipped(STEP, "no EEG channel is cleaned");
    } else if (work.header().rateHz() < LOWEST_RATE_HZ
        || Decomposition.spans(work.recording()).isEmpty()) {
      checkNumbers(0);
      work.log.skipped(STEP, "the recording is too slow or too short to learn from");
    } else {
      eyes();
      heart();
      work.log.record(new StepRecord(STEP.name(), changed, String.join("; ", notes), figures));
    }
  }

  private void eyes() {
    int[] leads = eogLeads(work.header(), options);
    EyeSigns signs = new EyeSigns(work, leads);
    Optional<String> obstacle = Decomposition.obstacle(work);
    boolean sought = options.eyes() && signs.canTell() && obstacle.isEmpty();
    boolean asked = options.always() || !options.remove().isEmpty() || !options.keep().isEmpty();
    int blinks = options.eyes() ? signs.blinks() : 0;
    figures.put(SOUGHT, sought);
    if (leads.length > 0) {
      figures.put("eyes_lead", String.join(", ", work.names(leads)));
    }
    if (sought || blinks > 0) {
      figures.put("blinks", blinks);
    }
    if (obstacle.isPresent()) {
      checkNumbers(0);
      notes.add("eyes not corrected: " + obstacle.get());
      if (blinks > 0) {
        uncorrected("blinks stay in the EEG, as " + obstacle.get(), "");
      }
      return;
    }
    if (options.eyes() && !sought) {
      uncorrected(
          "blinks cannot be told without an EOG lead, or positions at the front and back of the head",
          "set the key montage, or ica.eog");
    }
    if (!asked && !(sought && signs.suspected())) {
      notes.add(
          sought
              ? "no electrode shows the eyes"
              : "eyes not corrected: " + (options.eyes() ? "nothing shows them" : "not asked for"));
      return;
    }
    subtract(Decomposition.of(work), sought ? signs : null);
    int left = blinks < 5 || !options.keep().isEmpty() ? 0 : signs.blinks();
    if (2 * left > blinks) {
      uncorrected(
          left
              + " of "
              + blinks
              + " frontal deflections that look like blinks stay, as no component holds them alone",
          "look at the recording, and name a component under ica.remove");
    }
  }

  private void uncorrected(String message, String remedy) {
    work.log.caution(Caution.check("eyes-uncorrected", message).withRemedy(remedy));
  }

  private void subtract(Decomposition found, @Nullable EyeSigns signs) {
    Components all = found.components();
    checkNumbers(all.size());
    List<Optional<String>> ocular =
        Indices.map(
            all.size(),
            k -> signs == null ? Optional.empty() : signs.judge(found, k).map(Settings::label));
    IntPredicate asked = k -> options.remove().contains(k + 1);
    IntPredicate goes = asked.or(k -> ocular.get(k).isPresent() && !options.keep().contains(k + 1));
    int[] removed = Indices.where(all.size(), goes);
    IntFunction<Map<String, Object>> describe =
        k -> describe(found, k, ocular.get(k).orElse(ASKED));
    figures.put("components", all.size());
    figures.put("converged", all.converged());
    figures.put("channels", found.channels());
    figures.put("shares", list(all.shares()));
    figures.put("removed", Arrays.stream(removed).mapToObj(describe).toList());
    figures.put("kept", options.keep().stream().map(number -> describe.apply(number - 1)).toList());
    if (removed.length == 0) {
      notes.add("none of " + all.size() + " components was removed");
      return;
    }
    OcularCourse eyes =
        new OcularCourse(
            IntStream.range(0, all.size())
                .filter(k -> !goes.test(k) && ocular.get(k).isEmpty())
                .limit(YARDSTICKS)
                .mapToObj(found::lead)
                .toList(),
            work.header().acquisition().highPassHz());
    double[][] patterns = Dense.rows(removed.length, r -> all.patterns()[removed[r]]);
    double[][] courses =
        Dense.rows(
            removed.length,
            r ->
                ocular.get(removed[r]).isPresent()
                    ? eyes.artefact(
                        found.lead(removed[r]),
                        requireNonNull(signs).large() / patterns[r][Components.peak(patterns[r])])
                    : Vectors.scale(found.course(removed[r]), 1 - floor(all, removed[r])));
    work.set(SpatialOperators.subtract(work.signal(), courses, eeg, patterns));
    changed = true;
    notes.add(
        "of "
            + all.size()
            + " components, removed "
            + Text.and(
                Arrays.stream(removed)
                    .mapToObj(
                        k ->
                            Text.format(
                                "%d (%s, %.0f%% of the variance)",
                                k + 1, ocular.get(k).orElse(ASKED), 100 * all.shares()[k]))
                    .toList()));
  }

  /** The share of a component that leaves its direction as faint as the faintest, and not empty. */
  private static double floor(Components all, int component) {
    double[] norms = Vectors.of(List.of(all.filters()), Vectors::norm);
    return Math.min(MOST_LEFT, norms[component] / Vectors.quantile(norms, 1));
  }

  private static Map<String, Object> describe(Decomposition found, int k, String reason) {
    Components all = found.components();
    return new TreeMap<>(
        Map.of(
            "number",
            k + 1,
            "reason",
            reason,
            "share",
            all.shares()[k],
            "largest_at",
            found.channels().get(Components.peak(all.patterns()[k])),
            "pattern",
            list(all.patterns()[k]),
            "filter",
            list(all.filters()[k])));
  }

  private static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private void checkNumbers(int count) {
    for (String key : List.of("remove", "keep")) {
      for (int number : key.equals("keep") ? options.keep() : options.remove()) {
        if (number > count) {
          throw new SettingException(
              "ica." + key,
              "there is no component "
                  + number
                  + " to "
                  + key
                  + ": the recording has "
                  + Text.count(count, "component", "components"),
              "take the number from the record of the step ica");
        }
      }
    }
  }

  private void heart() {
    int[] leads = ecgLeads(work.header(), options);
    if (leads.length == 0) {
      return;
    }
    ArtefactLeads.Found found = new ArtefactLeads(work, SspOptions.DEFAULTS).beatsAmong(leads);
    int[] beats = found.trusted();
    figures.put("heart_lead", found.lead());
    figures.put("beats", beats.length);
    if (beats.length == 0) {
      notes.add("heartbeat not subtracted: " + found.doubt());
      return;
    }
    double[] lead = work.signal().copy(work.header().names().indexOf(found.lead()));
    Recording own = work.recording().pick(eeg);
    HeartbeatAverage heart =
        new HeartbeatAverage(own, new Lead(lead, own.rateHz(), own.goodSpans()), beats);
    Optional<double[][]> average = heart.average();
    String source = beats.length + " beats in " + found.lead();
    notes.add(
        average.isPresent()
            ? "subtracted the average of " + source
            : "the EEG shows nothing of the " + source);
    average.ifPresent(
        beat -> {
          work.set(work.signal().replace(eeg, heart.without(beat)));
          double[][] moments = Dense.transpose(beat);
          figures.put("channels", own.header().names());
          figures.put(
              "heart_pattern",
              list(moments[Indices.best(moments.length, t -> Vectors.norm(moments[t]))]));
          changed = true;
        });
  }

  private static void methods(IcaOptions options, StepMethods text) {
    text.tell(
        done -> {
          if (!(done.figures().get("removed") instanceof List<?> removed) || removed.isEmpty()) {
            return "";
          }
          text.cite(
              "Ablin P, Cardoso JF, Gramfort A (2018). Faster independent component analysis by"
                  + " preconditioning with Hessian approximations. IEEE Transactions on Signal"
                  + " Processing 66:4040-4049.");
          boolean asked =
              removed.stream()
                  .anyMatch(one -> one instanceof Map<?, ?> map && ASKED.equals(map.get("reason")));
          return "Independent components (Picard; Ablin et al., 2018) "
              + (asked ? "that were chosen by number were removed, and any " : "")
              + "with the pattern and course of blinks or eye movements were subtracted around"
              + " their large excursions, and elsewhere reduced below 4 Hz to the level of the"
              + " other components";
        });
    text.tell(
        done ->
            done.figures().containsKey("heart_pattern")
                ? "The average EEG around the R waves of an ECG lead was subtracted from each beat"
                : "");
  }
}
