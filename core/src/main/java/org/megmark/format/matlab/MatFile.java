package org.megmark.format.matlab;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Limits;

/** Reads the variables of a MAT-file of any version from 5 on. Arrays stay on disk. */
@Internal
public final class MatFile {
  private MatFile() {}

  /** The variables whose names pass; inside structures, too, only such fields are kept. */
  public static Map<String, MatValue> variables(Path path, Predicate<String> wanted) {
    try (BinaryFile file = BinaryFile.open(path)) {
      ByteBuffer header = file.read(0, Mat5.HEADER_BYTES);
      header.order(header.get(126) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int version = header.getChar(126) == ('M' << 8 | 'I') ? header.getChar(124) : 0;
      return switch (version) {
        case 0x100 -> Mat5.read(file, header.order(), wanted);
        case 0x200 -> Mat73.read(path, wanted);
        default ->
            throw new InputException(
                path,
                "it does not start as a MATLAB file of version 5 to 7.3 does",
                "save it again from MATLAB or EEGLAB, or copy it again");
      };
    }
  }

  /** The size of an array that is to be loaded whole, if it takes at most an eighth of the heap. */
  static int loadable(Path path, long count) {
    if (count > Math.min(Limits.SAMPLES, Runtime.getRuntime().maxMemory() / 8 / Double.BYTES)) {
      throw new InputException(
          path,
          "an array of " + count + " values is too large to load",
          "check the file, or give Java more memory with -Xmx");
    }
    return (int) count;
  }
}
