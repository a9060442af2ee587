package org.megmark.format.ctf;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.format.FileCaution;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.SampleBlocks;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.Header;
import org.megmark.recording.MegSetup;

/** Opens CTF data sets. Sensors and the head are given in the frames that FIF files use. */
@Internal
public final class CtfReader {
  private static final String SYSTEM_CLOCK = "SCLK01";

  private CtfReader() {}

  /** Reads the header, the text files and the system clock of a .ds folder. */
  public static FileSource open(Path folder) {
    List<Caution> cautions = new ArrayList<>();
    CtfFolder set = CtfFolder.of(folder);
    Res4 res4 = Res4.read(set.res4());
    CtfChannels channels = new CtfChannels(res4, cautions);
    CtfTrials trials = new CtfTrials(set, res4, channels.position(SYSTEM_CLOCK), cautions);
    List<Annotation> marks = new ArrayList<>(CtfMarks.read(set, res4));
    marks.addAll(trials.gaps());
    Header header =
        Header.of(res4.rateHz(), markBad(channels, set.text(CtfFolder.BAD_CHANNELS), cautions))
            .withAnnotations(marks)
            .withAcquisition(res4.acquisition())
            .withMeg(
                new MegSetup(
                    null,
                    false,
                    channels.grade(),
                    channels.compensations(cautions),
                    List.of(),
                    null));
    return new FileSource(
        "ctf",
        CtfHead.place(header, set, res4, channels, cautions),
        trials.samples(),
        cautions,
        new SampleBlocks(
            trials.blocks(),
            SampleBlocks.Layout.BY_CHANNEL,
            ByteOrder.BIG_ENDIAN,
            channels.gains()));
  }

  /** The files in the folder that reading uses. */
  public static List<Path> files(Path folder) {
    return CtfFolder.of(folder).used();
  }

  private static List<Channel> markBad(CtfChannels channels, String list, List<Caution> cautions) {
    List<Channel> marked = new ArrayList<>(channels.list());
    List<String> unknown = new ArrayList<>();
    for (String name : list.lines().map(String::strip).filter(line -> !line.isEmpty()).toList()) {
      int position = channels.position(name);
      if (position < 0) {
        unknown.add(HeaderText.quote(name));
      } else {
        marked.set(position, marked.get(position).withBad(true));
      }
    }
    if (!unknown.isEmpty()) {
      cautions.add(
          FileCaution.CHANNEL_NAMES.of(
              CtfFolder.BAD_CHANNELS
                  + " names channels that the data set lacks: "
                  + Names.list(unknown)));
    }
    return marked;
  }
}
