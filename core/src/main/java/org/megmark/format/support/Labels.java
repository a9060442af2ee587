package org.megmark.format.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.format.FileCaution;
import org.megmark.numeric.Indices;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelReferences;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Electrodes;
import org.megmark.recording.Header;

/** Channel names and types for formats that store only a label and a unit. */
@Internal
public final class Labels {
  private static final Pattern ELECTRODE =
      Pattern.compile(
          "(FP|AF[FP]?|F[CT]?|F[FCT][CT]|C[CP]?P?|T[TP]?P?|P[PO]?O?|OI?|[IAMN])(Z|\\d{1,2}H?)\\.*([-:_"
              + " ].*)?");
  private static final Pattern STIM =
      Pattern.compile("STATUS|TRIG(GER)?S?[ _]?\\d*|STIM?[ _]?\\d*");
  private static final Pattern ECG = word("E[CK]G[A-Z]?");
  private static final Pattern EOG =
      word("[HVLRISU]?EOG[A-Z]{0,5}|[HV]EO[LRU]?|[LR]OC|^E[12][-:][AM][12]");
  private static final Pattern OTHER =
      word(
          "EMG[A-Z]*|CHIN|RESP[A-Z]*|TEMP(ERATURE)?|S[AP]O2|O?SAT|PLETH?|PULSE|PPG|HR|GSR|EDA|ERGO?|EXG|AUX|BIP|MISC|BIO|DC|PHOTIC|LIGHT|SOUND|AUDIO|SNORE|(AIR)?FLOW|THOR(AX)?|ABDO?(MEN)?|EVENTS?|MARK(ER)?S?|MKR|ACC(EL)?[XYZ]?|GYRO[XYZ]?|COUNTER|BATTERY|TIME(STAMP)?|IBI|BURSTS|SUPPR|ECOG|SEEG|DBS|CQ|ANNOTATIONS");
  private static final Pattern NOT_VOLTAGE =
      Pattern.compile(
          "%|bpm|mmhg|cmh2o|mbar|deg"
              + " ?c|.?\u00b0?c|[u\u00b5\u03bc]?s|k?ohms?|m?g|hz|l/min|boolean|t|t/m|aru");

  private Labels() {}

  private static Pattern word(String choices) {
    return Pattern.compile("(?<![A-Z])(" + choices + ")(?![A-Z])");
  }

  /**
   * The type that a label names, such as "ECG II", "VEOG", "Status" or "EEG Fp1"; null when it
   * names none.
   */
  public static @Nullable ChannelType named(String label) {
    String text = label.strip().toUpperCase(Locale.ROOT);
    if (STIM.matcher(text).matches()) {
      return ChannelType.STIM;
    }
    // Clinical exports put "EEG" before every label, so the other words come first.
    if (ECG.matcher(text).find()) {
      return ChannelType.ECG;
    }
    if (EOG.matcher(text).find()) {
      return ChannelType.EOG;
    }
    if (OTHER.matcher(text).find()) {
      return ChannelType.MISC;
    }
    return text.startsWith("EEG") || ELECTRODE.matcher(text).matches() ? ChannelType.EEG : null;
  }

  /** The type that a label names; else EEG, unless the unit is one of another quantity. */
  public static ChannelType type(String label, String unit) {
    ChannelType type = Objects.requireNonNullElse(named(label), ChannelType.EEG);
    return type == ChannelType.EEG && NOT_VOLTAGE.matcher(unit.toLowerCase(Locale.ROOT)).matches()
        ? ChannelType.MISC
        : type;
  }

  /**
   * A caution for the odd ones out among named electrodes. Clinical recorders export spare inputs
   * such as "X1" like any other, and they would enter the average reference.
   */
  static Optional<Caution> doubtAboutEeg(List<Channel> channels) {
    List<Channel> eeg = channels.stream().filter(c -> c.type() == ChannelType.EEG).toList();
    Header header = Header.of(1, eeg);
    List<String> keys = ChannelNames.keys(header.names());
    int[] lead = ChannelReferences.of(header).lead();
    List<String> odd =
        Indices.select(
            header.names(),
            c ->
                eeg.get(c).position() == null
                    && Electrodes.position(keys.get(c)).isEmpty()
                    && Arrays.binarySearch(lead, c) < 0);
    return odd.isEmpty() || 2 * odd.size() >= eeg.size()
        ? Optional.empty()
        : Optional.of(
            FileCaution.CHANNEL_TYPE
                .of(
                    "taken as EEG, though no scalp electrode has the name: " + Names.list(odd),
                    "list any that is not EEG under exclude, or give its type in channels.tsv")
                .aboutChannels(odd));
  }

  /** The labels, with "-0", "-1" and so on after each that occurs more than once. */
  public static List<String> unique(List<String> labels, List<Caution> cautions) {
    Set<String> taken = new HashSet<>();
    Set<String> repeated = new LinkedHashSet<>();
    labels.stream().filter(label -> !taken.add(label)).forEachOrdered(repeated::add);
    FileCaution.CHANNEL_NAMES.addFor(
        repeated, "channel labels occur more than once and were numbered: %s", cautions);
    Map<String, Integer> counts = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (String label : labels) {
      String name = label;
      while (repeated.contains(label) && !taken.add(name)) {
        name = label + "-" + (counts.merge(label, 1, Integer::sum) - 1);
      }
      names.add(name);
    }
    return names;
  }
}
