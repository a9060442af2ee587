package org.megmark.format.kit;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Set;
import org.megmark.base.InputException;
import org.megmark.base.Text;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.NumberType;

/**
 * The settings of a KIT system's electronics.
 *
 * @param voltsPerCount of the converter
 * @param bits those of a sample that are used
 * @param gain of the amplifiers between a SQUID and the converter
 */
record KitAmplifier(
    NumberType type,
    double voltsPerCount,
    int bits,
    double gain,
    double highPassHz,
    double lowPassHz) {
  private static final double[] GAINS = {1, 2, 5, 10, 20, 50, 100, 200};
  private static final double[] HIGH_PASS_HZ = {0, 0.03, 0.1, 0.3, 1, 3, 10, 30};
  private static final double[] LOW_PASS_HZ = {10, 20, 50, 100, 200, 500, 1000, 2000};
  private static final double[] WIDE_HIGH_PASS_HZ = {0, 1, 3, 10, 30, 100, 200, 500};
  private static final double[] WIDE_LOW_PASS_HZ = {10, 30, 100, 300, 1000, 2000, 5000, 10_000};

  /** Systems whose files from before version 2.3 are known to hold 11 bits over 5 V. */
  private static final Set<Integer> EARLY_SYSTEMS = Set.of(32, 33, 34, 51);

  static KitAmplifier read(KitFile kit) {
    Path path = kit.file().path();
    ByteBuffer system = kit.read(KitFile.SYSTEM, 0, 736);
    long version = 1000L * system.getInt(0) + system.getInt(4);
    boolean early = version < 2003;
    if (early && !EARLY_SYSTEMS.contains(kit.systemNumber())) {
      throw new InputException(
          path,
          "its version, "
              + system.getInt(0)
              + "."
              + system.getInt(4)
              + ", does not store the scale of the samples",
          "save it again with the maker's software");
    }
    // The converter's range was a whole number up to version 2.3.
    int after = version <= 2003 ? 720 : 724;
    double rangeV = early ? 5 : version == 2003 ? system.getInt(716) : system.getDouble(716);
    int width = early ? 16 : system.getInt(after + 4);
    int bits = early ? 11 : system.getInt(after + 8);
    if ((width != 16 && width != 32) || bits < 1 || bits > width || !(rangeV > 0 && rangeV < 1e3)) {
      throw BinaryFile.damaged(
          path,
          Text.format("it declares samples of %d bits in %d, over %s V", bits, width, rangeV));
    }
    NumberType type = width == 16 ? NumberType.INT16 : NumberType.INT32;
    double volts = Math.scalb(rangeV, -bits);
    int electronics = system.getInt(564);
    int word = kit.read(KitFile.AMPLIFIER, 0, 4).getInt();
    if (electronics < 100) {
      return new KitAmplifier(
          type,
          volts,
          bits,
          GAINS[word >> 11 & 3] * GAINS[word & 7],
          0,
          LOW_PASS_HZ[word >> 8 & 7]);
    }
    int high = word >> 8 & 7;
    int low = word >> 16 & 7;
    boolean wide = electronics >= 200 && electronics < 300;
    return new KitAmplifier(
        type,
        volts,
        bits,
        GAINS[word >> 12 & 7] * GAINS[word >> 24 & 7] * GAINS[word >> 28 & 7],
        wide
            ? WIDE_HIGH_PASS_HZ[high]
            : electronics == 101 ? Math.min(3, WIDE_HIGH_PASS_HZ[high]) : HIGH_PASS_HZ[high],
        wide || (low == 7 && electronics < 200) ? WIDE_LOW_PASS_HZ[low] : LOW_PASS_HZ[low]);
  }
}
