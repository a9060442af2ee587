package org.megmark.report.quality;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.megmark.base.Text;
import org.megmark.clean.CleanOptions;
import org.megmark.clean.StepRecord;
import org.megmark.clean.step.CleaningStep;
import org.megmark.clean.step.StepMethods;
import org.megmark.numeric.Vectors;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.report.page.Section;

/**
 * The methods text for the cleaning steps that were really applied, which each step words from its
 * records.
 */
record CleaningMethods(
    String step, List<FeatureInfo> infos, Section section, List<String> sentences)
    implements StepMethods {

  static void describe(
      String name, CleanOptions options, List<FeatureInfo> infos, Section section) {
    List<String> sentences = new ArrayList<>();
    sentences.add("For the features “" + name + "”, " + sensors(infos) + " were analysed.");
    for (CleaningStep<?> step : options.listed()) {
      options.describe(step, new CleaningMethods(step.name(), infos, section, sentences));
    }
    if (sentences.size() == 1) {
      sentences.add("The samples were taken as stored.");
    }
    double[] kept = infos.stream().mapToDouble(FeatureInfo::secondsUsed).toArray();
    sentences.add(
        Text.format(
            "A median of %s s per recording was used (range %s to %s s), and no window spanned a"
                + " gap or a bad stretch.",
            Text.number(Vectors.median(kept)),
            Text.number(Vectors.quantile(kept, 0)),
            Text.number(Vectors.quantile(kept, 1))));
    section.method(String.join(" ", sentences));
  }

  @Override
  public void cite(String reference) {
    section.cite(reference);
  }

  @Override
  public boolean isEeg() {
    return infos.get(0).sensors().stream().anyMatch(channel -> channel.type() == ChannelType.EEG);
  }

  @Override
  public boolean applied(CleaningStep<?> other) {
    return !infos.get(0).applied(other.name()).isEmpty();
  }

  @Override
  public double[] badChannelCounts() {
    return infos.stream().mapToDouble(info -> info.quality().badChannels().size()).toArray();
  }

  @Override
  public void tell(Function<StepRecord, String> wording) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    infos.stream()
        .flatMap(info -> info.applied(step).stream())
        .map(wording)
        .filter(text -> !text.isEmpty())
        .forEach(text -> counts.merge(text, 1, Integer::sum));
    counts.forEach(
        (text, n) ->
            sentences.add(
                text
                    + (n == infos.size()
                        ? "."
                        : ", in " + n + " of " + infos.size() + " recordings.")));
  }

  private static String sensors(List<FeatureInfo> infos) {
    List<Channel> sensors = infos.get(0).sensors();
    if (sensors.isEmpty()) {
      return "the sensors";
    }
    Coil coil = sensors.get(0).coil();
    String kind =
        switch (sensors.get(0).type()) {
          case MAG ->
              coil != null && List.of(4002, 5001, 6001).contains(coil.type())
                  ? "axial gradiometers"
                  : "magnetometers";
          case GRAD -> "planar gradiometers";
          default -> "EEG channels";
        };
    boolean same = infos.stream().allMatch(info -> info.sensors().size() == sensors.size());
    return (same ? sensors.size() + " " : "the ") + kind;
  }
}
