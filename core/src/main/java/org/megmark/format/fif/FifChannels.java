package org.megmark.format.fif;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Labels;
import org.megmark.format.support.Limits;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;

/** The channels of a FIF file, and the tags that store channels. */
final class FifChannels {
  private static final int RECORD_BYTES = 96;
  private static final int NAME_AT = 80;
  private static final int VOLT = 107;
  private static final int TESLA = 112;
  private static final int TESLA_PER_METRE = 201;
  private static final int SMALL_MAGNETOMETER = 3024;

  /**
   * Old VectorView files call the small magnetometer by the type of the large one, whose
   * calibration is below this.
   */
  private static final double LARGE_MAGNETOMETER_LIMIT = 3e-11;

  private final List<Channel> channels = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final double[] gains;
  private final double[] calibrations;
  private final int grade;

  FifChannels(FifBlock info, List<Caution> cautions) {
    List<FifTag> records = info.tags(Fiff.Tag.CHANNEL);
    int count = Limits.channels(info.file(), info.integer(Fiff.Tag.CHANNEL_COUNT, 0));
    List<FifBlock> extras = info.find(Fiff.Block.CHANNEL);
    if (records.size() != count || (!extras.isEmpty() && extras.size() != count)) {
      throw BinaryFile.damaged(
          info.file(),
          "it declares "
              + count
              + " channels and describes "
              + (records.size() != count ? records : extras).size());
    }
    gains = new double[count];
    calibrations = new double[count];
    Set<Integer> grades = new TreeSet<>();
    FifBlock none = new FifBlock(info.file(), Fiff.Block.CHANNEL, List.of(), List.of());
    for (int i = 0; i < count; i++) {
      read(records.get(i), extras.isEmpty() ? none : extras.get(i), grades);
    }
    if (grades.size() > 1) {
      throw new InputException(
          info.file(),
          "its sensors have different compensation grades, " + grades,
          "bring them to one grade and save it again");
    }
    grade = grades.stream().findFirst().orElse(0);
    List<String> names = Labels.unique(channels.stream().map(Channel::name).toList(), cautions);
    for (int i = 0; i < count; i++) {
      channels.set(i, channels.get(i).withName(names.get(i)));
      positions.put(names.get(i), i);
      positions.putIfAbsent(names.get(i).replace(" ", ""), i);
    }
    for (FifBlock bads : info.find(Fiff.Block.BAD_CHANNELS)) {
      bads.tag(Fiff.Tag.CHANNEL_NAMES).map(FifTag::names).orElse(List.of()).stream()
          .mapToInt(this::position)
          .filter(i -> i >= 0)
          .forEach(i -> channels.set(i, channels.get(i).withBad(true)));
    }
  }

  List<Channel> list() {
    return channels;
  }

  /** From stored numbers to SI units. */
  double[] gains() {
    return gains;
  }

  /** The same for epochs and averages, which are stored without the converter's range. */
  double[] calibrations() {
    return calibrations;
  }

  int grade() {
    return grade;
  }

  /**
   * The channel that a list in the file means by a name, which may be shortened or spaced
   * otherwise; or -1.
   */
  int position(String name) {
    return positions.getOrDefault(name, positions.getOrDefault(name.replace(" ", ""), -1));
  }

  /** A list's names as the channels spell them. */
  List<String> resolve(List<String> names) {
    return names.stream()
        .map(name -> position(name) < 0 ? name : channels.get(position(name)).name())
        .toList();
  }

  /**
   * The fixed record has 15 characters for a name; an extra block may replace any of its fields.
   */
  private void read(FifTag record, FifBlock extra, Set<Integer> grades) {
    ByteBuffer bytes = record.bytes(RECORD_BYTES);
    String shortName = HeaderText.field(bytes, NAME_AT, RECORD_BYTES - NAME_AT);
    double calibration = extra.number(Fiff.Tag.CHANNEL_CALIBRATION, bytes.getFloat(16));
    double gain = calibration * extra.number(Fiff.Tag.CHANNEL_RANGE, bytes.getFloat(12));
    record.check(
        Double.isFinite(gain), "gives channel " + HeaderText.quote(shortName) + " no calibration");
    int coil = extra.integer(Fiff.Tag.CHANNEL_COIL, bytes.getInt(20));
    int unit = extra.integer(Fiff.Tag.CHANNEL_UNIT, bytes.getInt(72));
    double[] place =
        extra
            .tag(Fiff.Tag.CHANNEL_LOCATION)
            .map(FifTag::numbers)
            .filter(v -> v.length == 12)
            .orElseGet(() -> Vectors.of(12, i -> bytes.getFloat(24 + 4 * i)));
    ChannelType type =
        switch (extra.integer(Fiff.Tag.CHANNEL_KIND, bytes.getInt(8))) {
          case 1 -> unit == TESLA_PER_METRE ? ChannelType.GRAD : ChannelType.MAG;
          case 2 -> ChannelType.EEG;
          case 3 -> ChannelType.STIM;
          case 202 -> ChannelType.EOG;
          case 301 -> ChannelType.REF;
          case 402 -> ChannelType.ECG;
          default -> ChannelType.MISC;
        };
    Channel channel =
        Channel.of(extra.tag(Fiff.Tag.CHANNEL_NAME).map(FifTag::text).orElse(shortName), type)
            .withUnit(type == ChannelType.STIM ? "" : symbol(unit));
    Affine placement =
        new Affine(Vec3.of(place, 3), Vec3.of(place, 6), Vec3.of(place, 9), Vec3.of(place, 0));
    if (type.isMeg() || type == ChannelType.REF) {
      int shape =
          isLargeMagnetometer(coil) && calibration > LARGE_MAGNETOMETER_LIMIT && calibration < 1e-9
              ? SMALL_MAGNETOMETER
              : coil & 0xFFFF;
      boolean placed = Arrays.stream(place).allMatch(Double::isFinite) && placement.ez().norm() > 0;
      channel = placed ? channel.withCoil(new Coil(shape, placement)) : channel;
    } else if (type != ChannelType.STIM
        && type != ChannelType.MISC
        && Double.isFinite(placement.shift().norm())
        && placement.shift().norm() > 0) {
      channel = channel.withPosition(placement.shift());
    }
    if (type.isMeg()) {
      grades.add(coil >> 16);
    }
    gains[channels.size()] = gain;
    calibrations[channels.size()] = calibration;
    positions.putIfAbsent(shortName, channels.size());
    channels.add(channel);
  }

  private static String symbol(int unit) {
    return switch (unit) {
      case VOLT -> "V";
      case TESLA -> "T";
      case TESLA_PER_METRE -> "T/m";
      case 1 -> "m";
      case 3 -> "s";
      default -> "";
    };
  }

  private static boolean isLargeMagnetometer(int coil) {
    return coil == 3022 || coil == 3023;
  }

  /** The gain that a written channel has: a power of two, so that scaling loses nothing. */
  static double writtenGain(Channel channel) {
    Coil coil = channel.coil();
    return coil != null && isLargeMagnetometer(coil.type()) ? 0x1p-36 : 1;
  }

  /** The fixed record of channel {@code number}, counted from 1. */
  static ByteBuffer record(Channel channel, int number, String shortName, int grade) {
    ChannelType type = channel.type();
    Coil coil = channel.coil();
    Vec3 position = channel.position();
    int kind =
        switch (type) {
          case MAG, GRAD -> 1;
          case EEG -> 2;
          case STIM -> 3;
          case EOG -> 202;
          case REF -> 301;
          case ECG -> 402;
          case MISC -> 502;
        };
    int unit =
        IntStream.of(VOLT, TESLA, TESLA_PER_METRE, 1, 3)
            .filter(code -> symbol(code).equals(channel.unit()))
            .findFirst()
            .orElse(-1);
    int shape = coil != null ? coil.type() : type == ChannelType.EEG ? 1 : 0;
    ByteBuffer bytes =
        ByteBuffer.allocate(RECORD_BYTES)
            .putInt(number)
            .putInt(number)
            .putInt(kind)
            .putFloat(1)
            .putFloat((float) writtenGain(channel))
            .putInt(type.isMeg() ? shape | grade << 16 : shape);
    Vec3 unknown = new Vec3(Double.NaN, Double.NaN, Double.NaN);
    List<Vec3> place =
        coil != null
            ? List.of(
                coil.placement().shift(),
                coil.placement().ex(),
                coil.placement().ey(),
                coil.placement().ez())
            : position != null
                ? List.of(position, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO)
                : List.of(unknown, unknown, unknown, unknown);
    place.forEach(v -> FifBytes.put(bytes, v));
    return bytes.putInt(unit).putInt(0).put(shortName.getBytes(StandardCharsets.US_ASCII)).clear();
  }
}
