package org.megmark.assess;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.megmark.format.Json;

/** Packs any content as a model file with a valid checksum. */
public final class ModelArchives {
  private ModelArchives() {}

  public static Path write(Path file, int format, byte[] content) throws IOException {
    Map<String, Object> manifest =
        Map.of("format", format, "bytes", content.length, "sha256", sha256(content));
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      zip.putNextEntry(new ZipEntry("manifest.json"));
      zip.write(Json.write(manifest).getBytes(StandardCharsets.UTF_8));
      zip.putNextEntry(new ZipEntry("model.json"));
      zip.write(content);
    }
    return file;
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
