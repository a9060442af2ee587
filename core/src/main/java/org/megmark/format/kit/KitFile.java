package org.megmark.format.kit;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import org.megmark.base.InputException;
import org.megmark.format.support.BinaryFile;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.recording.HeadFrames;

/**
 * A KIT file, which starts with a directory of numbered sections. All numbers are little-endian.
 */
record KitFile(BinaryFile file, ByteBuffer directory) {
  static final int SYSTEM = 1;
  static final int CHANNELS = 4;
  static final int CALIBRATION = 5;
  static final int AMPLIFIER = 7;
  static final int ACQUISITION = 8;
  static final int SAMPLES = 9;
  static final int MARKERS = 12;
  static final int DIGITISER = 26;

  private static final int ENTRY_BYTES = 16;

  /** The directory's first entry describes the directory itself. */
  static boolean startsAsOne(BinaryFile file) {
    ByteBuffer first =
        file.read(0, Math.min(file.size(), ENTRY_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    return first.limit() == ENTRY_BYTES
        && first.getInt(0) == 0
        && first.getInt(4) == ENTRY_BYTES
        && first.getInt(12) > MARKERS
        && first.getInt(12) <= 1024;
  }

  static KitFile of(BinaryFile file) {
    if (!startsAsOne(file)) {
      throw new InputException(
          file.path(),
          "it does not start as a KIT, Yokogawa or Ricoh file does",
          "check that the extension fits the format, or copy it again");
    }
    int entries = file.read(12, 4).order(ByteOrder.LITTLE_ENDIAN).getInt();
    return new KitFile(
        file, file.read(0, (long) entries * ENTRY_BYTES).order(ByteOrder.LITTLE_ENDIAN));
  }

  long start(int section) {
    return Integer.toUnsignedLong(entry(section, 0));
  }

  int itemBytes(int section) {
    return entry(section, 4);
  }

  /** The number of items; 0 for a section that the file lacks. */
  int items(int section) {
    return entry(section, 12);
  }

  private int entry(int section, int field) {
    return section * ENTRY_BYTES < directory.limit()
        ? directory.getInt(section * ENTRY_BYTES + field)
        : 0;
  }

  ByteBuffer read(int section, long from, int length) {
    return file.read(start(section) + from, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  int systemNumber() {
    return read(SYSTEM, 8, 4).getInt();
  }

  /**
   * Where the system located each marker coil, in the device frame; empty for one that it missed.
   */
  List<Optional<Vec3>> markers() {
    // A flag and two matrices come first. Each marker has four flags, then a place in the MRI.
    int count = items(MARKERS) < 1 ? 0 : read(MARKERS, 260, 4).getInt();
    if (count < 0 || count > 8) {
      throw BinaryFile.damaged(file.path(), "it declares " + count + " marker coils");
    }
    return Indices.map(
        count,
        k -> {
          ByteBuffer marker = read(MARKERS, 264 + 64L * k, 64);
          return Optional.of(HeadFrames.fromNoseFirst(point(marker, 40)))
              .filter(place -> marker.getInt(12) != 0 && place.norm() < 1);
        });
  }

  static Vec3 point(ByteBuffer bytes, int at) {
    return new Vec3(bytes.getDouble(at), bytes.getDouble(at + 8), bytes.getDouble(at + 16));
  }
}
