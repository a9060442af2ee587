package org.megmark.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.numeric.Indices;

/**
 * The reference of each EEG channel, as {@code channels.tsv} or the end of its label gives it, and
 * the lead that joins two of them, such as A2-A1 where each side is against its own ear.
 */
@Internal
public final class ChannelReferences {
  private static final String LINKED = "A1+A2";
  private static final Pattern EAR = Pattern.compile("[AM][12]");
  private static final Pattern BOTH_EARS =
      Pattern.compile("[AM]1[+,/&]?[AM]2|[AM]12|AA|LE|LINKED.*");
  private static final Pattern UNNAMED = Pattern.compile("REF|G2|N/A");

  private final List<Channel> channels;
  private final List<String> electrodes = new ArrayList<>();
  private final List<String> references = new ArrayList<>();
  private final boolean bipolar;

  private ChannelReferences(List<Channel> channels) {
    this.channels = channels;
    List<String> keys = ChannelNames.keys(channels.stream().map(Channel::name).toList());
    int pairs = 0;
    for (int c = 0; c < keys.size(); c++) {
      Channel channel = channels.get(c);
      List<String> ends = Electrodes.pair(keys.get(c));
      String stated = channel.isReference() ? null : channel.reference();
      String labelled =
          ends.isEmpty() ? ChannelNames.suffix(channel.name(), keys.get(c)) : ends.get(1);
      electrodes.add(ends.isEmpty() ? keys.get(c) : ends.get(0));
      references.add(spelled(stated == null ? labelled : stated));
      pairs += channel.type() == ChannelType.EEG && !ends.isEmpty() ? 1 : 0;
    }
    int[] eeg = Indices.where(keys.size(), c -> channels.get(c).type() == ChannelType.EEG);
    bipolar = 2 * pairs > eeg.length && among(eeg).size() > 1;
  }

  public static ChannelReferences of(Header header) {
    return new ChannelReferences(header.channels());
  }

  private static String spelled(String reference) {
    String key = reference.toUpperCase(Locale.ROOT).replace(" ", "");
    return BOTH_EARS.matcher(key).matches()
        ? LINKED
        : UNNAMED.matcher(key).matches() ? "" : ChannelNames.canonical(reference);
  }

  /** Whether most are pairs of electrodes, such as Fp1-F7, that do not all end in the same one. */
  public boolean isBipolar() {
    return bipolar;
  }

  /** The canonical name of a channel's electrode, or of the first of its pair. */
  public String electrode(int channel) {
    return electrodes.get(channel);
  }

  /** The canonical name of a channel's reference; empty where nothing names it. */
  public String reference(int channel) {
    return references.get(channel);
  }

  /** The references that are named for these channels, but for those between the ears. */
  public List<String> among(int[] some) {
    return Arrays.stream(some)
        .filter(c -> !joinsEars(c))
        .mapToObj(references::get)
        .filter(name -> !name.isEmpty())
        .distinct()
        .sorted()
        .toList();
  }

  /** Whether a channel is one ear or mastoid against the other. */
  public boolean joinsEars(int channel) {
    return EAR.matcher(electrodes.get(channel)).matches()
        && EAR.matcher(references.get(channel)).matches();
  }

  /** The channel that is one of the EEG's references against another; none or one. */
  public int[] lead() {
    List<String> named =
        among(Indices.where(channels.size(), c -> channels.get(c).type() == ChannelType.EEG));
    return IntStream.range(0, bipolar ? 0 : channels.size())
        .filter(c -> named.contains(electrodes.get(c)) && named.contains(references.get(c)))
        .filter(c -> !electrodes.get(c).equals(references.get(c)))
        .limit(1)
        .toArray();
  }

  /** How much of the lead takes a channel to the lead's own reference; NaN where none does. */
  public double share(int lead, int channel) {
    String own = references.get(channel);
    if (own.equals(references.get(lead))) {
      return 0;
    }
    if (own.equals(electrodes.get(lead))) {
      return 1;
    }
    return own.equals(LINKED) && joinsEars(lead) ? 0.5 : Double.NaN;
  }
}
