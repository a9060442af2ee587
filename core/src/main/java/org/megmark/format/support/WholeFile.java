package org.megmark.format.support;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.format.FileFaults;
import org.megmark.numeric.Affine;

/** A small file in memory, gunzipped if need be, read field by field and never past its end. */
@Internal
public final class WholeFile {
  private static final int MOST_BYTES = 1 << 30;

  private final Path path;
  private final ByteBuffer bytes;

  private WholeFile(Path path, byte[] bytes) {
    this.path = path;
    this.bytes = ByteBuffer.wrap(bytes);
  }

  /** Loads a file; its fields are big-endian until {@link #bytes} is told otherwise. */
  public static WholeFile read(Path path) {
    try (InputStream stored = new BufferedInputStream(Files.newInputStream(path))) {
      stored.mark(2);
      boolean packed = stored.read() == 0x1F && stored.read() == 0x8B;
      stored.reset();
      try (InputStream in = packed ? new GZIPInputStream(stored, 1 << 16) : stored) {
        return new WholeFile(path, drain(path, in));
      }
    } catch (EOFException | ZipException e) {
      throw BinaryFile.damaged(path, "its compressed content is broken or ends early");
    } catch (IOException e) {
      throw FileFaults.explain(path, e);
    }
  }

  /** All that a stream holds, up to 1 GiB or an eighth of the heap. */
  public static byte[] drain(Path path, InputStream in) throws IOException {
    int most = (int) Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 8);
    byte[] content = in.readNBytes(most);
    if (in.read() >= 0) {
      throw new InputException(
          path,
          "its content exceeds " + (most >> 20) + " MB",
          most == MOST_BYTES
              ? "store one image in each file"
              : "check the file, or give Java more memory with -Xmx");
    }
    return content;
  }

  /** Writes the bytes before the buffer's position. */
  public static void write(Path path, ByteBuffer content) {
    byte[] stored = new byte[content.position()];
    content.get(0, stored);
    write(path, stored);
  }

  /** Writes the file whole or not at all, with gzip if the name ends in .gz or .mgz. */
  public static void write(Path path, byte[] content) {
    byte[] stored = content;
    String name = path.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".gz") || name.endsWith(".mgz")) {
      var packed = new ByteArrayOutputStream();
      try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
        out.write(stored);
      } catch (IOException e) {
        throw FileFaults.explain(path, e);
      }
      stored = packed.toByteArray();
    }
    try (OutputFile file = OutputFile.create(path)) {
      file.append(ByteBuffer.wrap(stored));
      file.commit();
    }
  }

  /** The content, at the position of the next field. */
  public ByteBuffer bytes() {
    return bytes;
  }

  public InputException damaged(String problem) {
    return BinaryFile.damaged(path, problem);
  }

  /** Refuses a file that does not hold so many more items of this size. */
  public int need(long count, int size, String what) {
    if (count < 0 || count > bytes.remaining() / size) {
      throw damaged(
          "it should hold "
              + count
              + " "
              + what
              + " from byte "
              + bytes.position()
              + " on, but ends at byte "
              + bytes.limit());
    }
    return (int) count;
  }

  public void skip(long count) {
    bytes.position(bytes.position() + need(count, 1, "bytes"));
  }

  public int nextInt() {
    need(Integer.BYTES, 1, "bytes");
    return bytes.getInt();
  }

  /** The three bytes that start FreeSurfer's surface files. */
  public int nextInt24() {
    need(3, 1, "bytes");
    return (bytes.get() & 0xFF) << 16 | bytes.getChar();
  }

  /** The text up to the next line feed. */
  public String nextLine() {
    int from = bytes.position();
    do {
      need(1, 1, "more byte of text");
    } while (bytes.get() != '\n');
    return HeaderText.decode(bytes.array(), from, bytes.position() - from - 1);
  }

  /** Text that follows its length. */
  public String nextString() {
    int length = need(nextInt(), 1, "bytes of text");
    skip(length);
    return HeaderText.field(bytes.array(), bytes.position() - length, length);
  }

  /** The values of an image with these sides, times a slope plus an intercept. */
  public float[] nextImage(long[] sides, NumberType type, double slope, double intercept) {
    long count = 1;
    for (long side : sides) {
      if (side < 1 || side > MOST_BYTES) {
        throw damaged("the header gives the size " + Arrays.toString(sides));
      }
      count = need(count * side, type.bytes(), "or more values");
    }
    float[] values = new float[(int) count];
    for (int i = 0, at = bytes.position(); i < values.length; i++, at += type.bytes()) {
      values[i] = (float) (type.get(bytes, at) * slope + intercept);
    }
    skip(count * type.bytes());
    return values;
  }

  /** The map, if it is finite and can be inverted. */
  public Affine checked(Affine map) {
    double volume = map.ex().unit().dot(map.ey().unit().cross(map.ez().unit()));
    if (!(Math.abs(volume) > 1e-3) || !Double.isFinite(map.shift().norm())) {
      throw damaged("the header's map from voxels to space is flat or not finite");
    }
    return map;
  }
}
