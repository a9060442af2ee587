package org.megmark.study.cache;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.megmark.base.Internal;
import org.megmark.format.Json;

/** SHA-256 to tell contents apart, and the much faster CRC-32C to notice damage. */
@Internal
public final class Checksums {
  private static final int BUFFER_BYTES = 1 << 16;

  private Checksums() {}

  /** The SHA-256 of the parts' JSON. */
  public static String key(Object... parts) {
    return ofText(Json.compact(parts));
  }

  public static String ofText(String text) {
    return HexFormat.of().formatHex(digest().digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static String sha256(Path file) throws IOException {
    MessageDigest digest = digest();
    feed(file, digest::update);
    return HexFormat.of().formatHex(digest.digest());
  }

  /** A file's length and CRC. */
  public static String seal(Path file) throws IOException {
    CRC32C crc = new CRC32C();
    return feed(file, crc::update) + "-" + Long.toHexString(crc.getValue());
  }

  /** Whether the file can be read and has this {@link #seal}. */
  public static boolean holds(Path file, String seal) {
    try {
      return seal.startsWith(Files.size(file) + "-") && seal(file).equals(seal);
    } catch (IOException e) {
      return false;
    }
  }

  private static long feed(Path file, Consumer<ByteBuffer> sink) throws IOException {
    long length = 0;
    try (FileChannel in = FileChannel.open(file)) {
      ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
      while (in.read(buffer.clear()) >= 0) {
        length += buffer.position();
        sink.accept(buffer.flip());
      }
    }
    return length;
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
