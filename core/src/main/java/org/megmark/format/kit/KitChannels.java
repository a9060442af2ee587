package org.megmark.format.kit;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megmark.base.Caution;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.HeaderText;
import org.megmark.format.support.Labels;
import org.megmark.format.support.Limits;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.HeadFrames;

/** The channels of a KIT file, with the factors from their counts to tesla or volts. */
record KitChannels(List<Channel> list, double[] gains) {
  private static final int RECORD_BYTES = 76;
  private static final int MAGNETOMETER = 1;
  private static final int AXIAL_GRADIOMETER = 2;
  private static final int LAST_SENSOR = 4;
  private static final int REFERENCE_FLAG = 0x100;
  private static final int TRIGGER = -1;
  private static final int EEG = -2;
  private static final int ECG = -3;
  private static final int OTHER = -4;

  static KitChannels read(KitFile kit, KitAmplifier amplifier, List<Caution> cautions) {
    int count = Limits.channels(kit.file().path(), kit.read(KitFile.SYSTEM, 268, 4).getInt());
    if (kit.items(KitFile.CHANNELS) < count) {
      throw BinaryFile.damaged(
          kit.file().path(),
          "it declares " + count + " channels and describes " + kit.items(KitFile.CHANNELS));
    }
    ByteBuffer calibration = kit.read(KitFile.CALIBRATION, 0, 16 * count);
    List<Channel> channels = new ArrayList<>();
    List<String> strange = new ArrayList<>();
    Map<String, Integer> numbers = new HashMap<>();
    double[] gains = Vectors.constant(count, amplifier.voltsPerCount());
    for (int c = 0; c < count; c++) {
      ByteBuffer stored =
          kit.read(KitFile.CHANNELS, (long) c * kit.itemBytes(KitFile.CHANNELS), RECORD_BYTES);
      int kind = stored.getInt(0);
      // System 52 stores its three reference magnetometers as unused.
      kind =
          kind == 0 && c < 160 && kit.systemNumber() == 52 ? REFERENCE_FLAG | MAGNETOMETER : kind;
      if (kind < OTHER || (kind > 0 && (kind & ~REFERENCE_FLAG) > LAST_SENSOR)) {
        throw BinaryFile.damaged(
            kit.file().path(), "channel " + (c + 1) + " has the unknown type " + kind);
      }
      if (kind > 0) {
        gains[c] *= calibration.getDouble(16 * c + 8) / amplifier.gain();
        channels.add(sensor(stored, kind, c, strange));
      } else {
        double own = kind == EEG ? stored.getDouble(26) : kind == ECG ? stored.getDouble(52) : 0;
        gains[c] = own == 0 ? gains[c] : Math.scalb(own, 14 - amplifier.bits());
        channels.add(auxiliary(stored, kind, numbers));
      }
      if (!Double.isFinite(gains[c])) {
        throw BinaryFile.damaged(kit.file().path(), "channel " + (c + 1) + " has no calibration");
      }
    }
    FileCaution.CHANNEL_TYPE.addFor(
        strange,
        "only magnetometers and axial gradiometers of 50 mm have a known coil; these do not: %s",
        cautions);
    List<String> names = Labels.unique(channels.stream().map(Channel::name).toList(), cautions);
    return new KitChannels(Indices.map(count, c -> channels.get(c).withName(names.get(c))), gains);
  }

  /** A position, two angles of the normal in degrees, and for a gradiometer its baseline. */
  private static Channel sensor(ByteBuffer stored, int kind, int index, List<String> strange) {
    // Old software leaves stray bytes where newer files have a name.
    String own = kind == AXIAL_GRADIOMETER ? HeaderText.field(stored, 60, 6) : "";
    String name = own.matches("[A-Za-z][\\w-]{2,}") ? own : Text.format("MEG %03d", index + 1);
    int shape = kind & ~REFERENCE_FLAG;
    Channel channel =
        Channel.of(
                name,
                kind != shape
                    ? ChannelType.REF
                    : shape <= AXIAL_GRADIOMETER ? ChannelType.MAG : ChannelType.MISC)
            .withUnit("T");
    double baseline = stored.getDouble(44);
    if (shape > AXIAL_GRADIOMETER
        || (shape == AXIAL_GRADIOMETER && baseline != 0 && Math.abs(baseline - 0.05) > 0.002)) {
      strange.add(name);
      return channel;
    }
    Vec3 centre = HeadFrames.fromNoseFirst(KitFile.point(stored, 4));
    double polar = Math.toRadians(stored.getDouble(28));
    double azimuth = Math.toRadians(stored.getDouble(36));
    Vec3 normal =
        HeadFrames.fromNoseFirst(
            new Vec3(
                Math.sin(polar) * Math.cos(azimuth),
                Math.sin(polar) * Math.sin(azimuth),
                Math.cos(polar)));
    boolean placed =
        Double.isFinite(centre.norm() + normal.norm()) && (centre.norm() > 0 || kind != shape);
    return placed
        ? channel.withCoil(
            new Coil(shape == MAGNETOMETER ? 6002 : 6001, Coil.facing(centre, normal)))
        : channel;
  }

  private static Channel auxiliary(ByteBuffer stored, int kind, Map<String, Integer> numbers) {
    String family =
        switch (kind) {
          case TRIGGER -> "TRIGGER";
          case EEG -> "EEG";
          case ECG -> "ECG";
          default -> "MISC";
        };
    String numbered = Text.format("%s %03d", family, numbers.merge(family, 1, Integer::sum));
    String own = kind == 0 ? "" : HeaderText.field(stored, 12, kind == EEG ? 8 : 32).strip();
    String name = own.isEmpty() || own.equals("EEG") ? numbered : own;
    ChannelType named = Labels.named(name);
    ChannelType type =
        switch (kind) {
          case TRIGGER -> ChannelType.STIM;
          case EEG -> Labels.type(name, "V");
          case ECG -> ChannelType.ECG;
          default ->
              named == ChannelType.EOG || named == ChannelType.ECG ? named : ChannelType.MISC;
        };
    return Channel.of(name, type).withUnit("V");
  }
}
