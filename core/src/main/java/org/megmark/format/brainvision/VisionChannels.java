package org.megmark.format.brainvision;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Labels;
import org.megmark.format.support.Limits;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Acquisition;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Unit;

/** The channels of a BrainVision header, with positions as stored, and their gains to SI units. */
record VisionChannels(List<Channel> list, double[] gains) {
  static VisionChannels read(VisionSections header, List<Caution> cautions) {
    int count =
        Limits.channels(
            header.path(),
            HeaderText.whole(
                header.path(),
                "NumberOfChannels",
                header.need(VisionSections.COMMON, "NumberOfChannels")));
    if (header.section("Channel Infos").containsKey("ch" + (count + 1))) {
      throw BinaryFile.damaged(
          header.path(), "it describes more than the " + count + " channels that it declares");
    }
    List<List<String>> entries =
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> VisionSections.fields(header.need("Channel Infos", "Ch" + i), 4))
            .toList();
    List<String> names =
        Labels.unique(entries.stream().map(fields -> fields.get(0)).toList(), cautions);
    List<Optional<Vec3>> positions =
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> position(header.get("Coordinates", "Ch" + i, "")))
            .toList();
    boolean placed = positions.stream().anyMatch(Optional::isPresent);
    List<Channel> channels = new ArrayList<>();
    double[] gains = new double[count];
    for (int i = 0; i < count; i++) {
      List<String> fields = entries.get(i);
      Unit unit = unit(fields.get(3).strip());
      gains[i] =
          unit.factor()
              * (fields.get(2).isBlank()
                  ? 1
                  : HeaderText.number(
                      header.path(), "the resolution of Ch" + (i + 1), fields.get(2)));
      ChannelType type = Labels.type(fields.get(0), unit.symbol());
      // A unit that ends in V is a voltage even when its prefix is garbled.
      boolean other =
          !unit.symbol().endsWith("V")
              || (placed && positions.get(i).isEmpty() && Labels.named(fields.get(0)) == null);
      Channel channel =
          Channel.of(names.get(i), type == ChannelType.EEG && other ? ChannelType.MISC : type)
              .withUnit(unit.symbol());
      channels.add(positions.get(i).map(channel::withPosition).orElse(channel));
    }
    return new VisionChannels(channels, gains);
  }

  /** The format's default unit is the microvolt. */
  private static Unit unit(String stored) {
    if (stored.matches("\u00c2?[u\u00b5\u03bc]S")) {
      return new Unit("S", 1e-6);
    }
    return Unit.parse(stored.isEmpty() ? "uV" : stored);
  }

  /** From the radius, the angle from the vertex and the angle from the right ear, in degrees. */
  private static Optional<Vec3> position(String entry) {
    double[] values =
        VisionSections.fields(entry, 3).stream().mapToDouble(HeaderText::number).toArray();
    double theta = Math.toRadians(values[1]);
    double phi = Math.toRadians(values[2]);
    return Optional.of(
            new Vec3(
                    Math.sin(theta) * Math.cos(phi),
                    Math.sin(theta) * Math.sin(phi),
                    Math.cos(theta))
                .times(values[0]))
        .filter(point -> point.norm() > 0);
  }

  /**
   * The pass band of the first EEG channel, from the tables of amplifier and software filters in
   * the comment.
   */
  Acquisition withPassBand(Acquisition acquisition, List<String> comment) {
    int row =
        IntStream.range(0, list.size())
                .filter(i -> list.get(i).type() == ChannelType.EEG)
                .findFirst()
                .orElse(0)
            + 1;
    double from = 0;
    double to = Double.POSITIVE_INFINITY;
    for (int line = 0; line + row < comment.size(); line++) {
      if (comment.get(line).startsWith("#")) {
        String[] titles = comment.get(line).split("\\s{2,}", -1);
        String[] cells = comment.get(line + row).split("\\s{2,}", -1);
        for (int i = 0; i < Math.min(titles.length, cells.length); i++) {
          double value = HeaderText.number(cells[i]);
          double hz = titles[i].contains("[s]") ? 1 / (2 * Math.PI * value) : value;
          from = value > 0 && titles[i].startsWith("Low Cutoff") ? Math.max(from, hz) : from;
          to = value > 0 && titles[i].startsWith("High Cutoff") ? Math.min(to, hz) : to;
        }
      }
    }
    return from < to
        ? acquisition.withPassBand(from, Double.isFinite(to) ? to : null)
        : acquisition;
  }
}
