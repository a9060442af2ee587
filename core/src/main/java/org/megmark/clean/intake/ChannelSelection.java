package org.megmark.clean.intake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.clean.step.ChannelIndices;
import org.megmark.numeric.Indices;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelNames;
import org.megmark.recording.ChannelReferences;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;

/** Chooses the channels to analyse from a header. */
@Internal
public final class ChannelSelection {
  private ChannelSelection() {}

  /**
   * Their positions: in the order of the {@code channels} key where that is set, else the file's.
   *
   * @param megType the type to prefer where the recording has MEG sensors of both kinds
   */
  public static int[] analysed(Header header, ChannelOptions options, ChannelType megType) {
    int[] candidates = header.where(c -> c.type().isBrain() && !isExcluded(c, options));
    if (!options.channels().isEmpty()) {
      return named(header, candidates, options);
    }
    List<ChannelType> present = types(header.pick(candidates));
    ChannelOptions.Sensors sensors = options.sensors();
    ChannelType type =
        sensors != null
            ? sensors.type()
            : present.contains(megType) || present.isEmpty() ? megType : present.get(0);
    int[] chosen =
        ChannelIndices.without(
            header.where(c -> c.type() == type && !isExcluded(c, options)), earLead(header));
    if (chosen.length == 0) {
      throw present.isEmpty()
          ? new InputException(
              "the recording has no MEG or EEG channels to analyse (it has "
                  + Names.list(header.names())
                  + ")",
              "give the channels their types in a BIDS channels.tsv, and check the key exclude")
          : new InputException(
              "the recording has no " + type.label() + " channels",
              "set sensors to "
                  + String.join(" or ", present.stream().map(ChannelType::label).toList()));
    }
    ChannelNames.index(header.pick(chosen).names());
    return chosen;
  }

  /** The lead that joins the two sides' references is no electrode on the scalp. */
  private static int[] earLead(Header header) {
    ChannelReferences references = ChannelReferences.of(header);
    return Arrays.stream(references.lead()).filter(references::joinsEars).toArray();
  }

  /**
   * A name that the recording has exactly excludes that channel alone, which settles collisions.
   */
  private static boolean isExcluded(Channel channel, ChannelOptions options) {
    return options.exclude().contains(channel.name());
  }

  /** The options with each excluded name spelled as in this recording. */
  public static ChannelOptions spelledAs(Header header, ChannelOptions options) {
    List<String> names = header.names();
    List<String> spelled = new ArrayList<>();
    for (String name : options.exclude()) {

      spelled.addAll(
          names.contains(name)
              ? List.of(name)
              : header.pick(ChannelNames.meant(name, names)).names());
    }
    return options.withExclude(spelled);
  }

  private static int[] named(Header header, int[] candidates, ChannelOptions options) {
    List<String> kept = header.pick(candidates).names();
    List<String> keys = ChannelNames.keys(options.channels());
    List<String> own = ChannelNames.keys(header.names());
    List<String> keptKeys = ChannelNames.keys(kept);
    List<String> excluded = Indices.select(own, c -> isExcluded(header.channels().get(c), options));
    List<String> wanted =
        Indices.select(
            options.channels(),
            k -> keptKeys.contains(keys.get(k)) || !excluded.contains(keys.get(k)));
    int[] chosen =
        Arrays.stream(ChannelNames.match(wanted, kept)).map(i -> candidates[i]).toArray();
    List<ChannelType> types = types(header.pick(chosen));
    ChannelOptions.Sensors sensors = options.sensors();
    if (types.size() != 1 || (sensors != null && types.get(0) != sensors.type())) {
      throw new InputException(
          "the channels to analyse are of the types "
              + types.stream().map(ChannelType::label).toList(),
          "list channels of "
              + (sensors == null ? "one type" : "the type " + sensors.type().label()));
    }
    return chosen;
  }

  private static List<ChannelType> types(Header header) {
    return header.channels().stream().map(Channel::type).distinct().sorted().toList();
  }
}
