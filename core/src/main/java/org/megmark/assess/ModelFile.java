package org.megmark.assess;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.base.Version;
import org.megmark.format.FileFaults;
import org.megmark.format.Json;
import org.megmark.format.support.OutputFile;

/**
 * A model as one ZIP archive of two JSON texts: {@code manifest.json} gives the format and the size
 * and checksum of {@code model.json}. Reading happens in memory and builds only plain records.
 */
@Internal
public final class ModelFile {
  /** The newest format that this version reads, and the one that it writes. */
  public static final int FORMAT = 2;

  private static final String MANIFEST = "manifest.json";
  private static final String CONTENT = "model.json";
  private static final int MOST_MANIFEST_BYTES = 1 << 16;
  private static final int MOST_BYTES = 1 << 30;

  /** The name of an archive's first entry starts here. */
  private static final int NAME_AT = 30;

  private final TrainedModel model;
  private final byte[] content;
  private final String checksum;
  private final String version;
  private final int format;

  private record Manifest(int format, String version, int bytes, String sha256) {}

  private ModelFile(TrainedModel model, byte[] content, String version, int format) {
    this.model = model;
    this.format = format;
    this.version = version;
    this.content = content;
    this.checksum = sha256(content);
  }

  /** A model that is about to be saved. */
  public static ModelFile of(TrainedModel model) {
    ModelShapes.check(model);
    return new ModelFile(
        model, Json.compact(model).getBytes(StandardCharsets.UTF_8), Version.current(), FORMAT);
  }

  /**
   * This model after a recalibration. Its weights are still those of the version that trained it.
   */
  public ModelFile with(Recalibration update) {
    ModelFile updated = of(model.with(update));
    return new ModelFile(updated.model, updated.content, version, FORMAT);
  }

  /** Reads a model, and refuses one that is damaged or of a newer format. */
  public static ModelFile read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(
          file, "this is a folder, not a model", "name the file that megmark train wrote");
    }
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      JsonNode manifest = manifest(file, entry(zip, MANIFEST, MOST_MANIFEST_BYTES));
      int bytes = manifest.path("bytes").asInt(-1);
      if (bytes < 0 || bytes > MOST_BYTES) {
        throw damaged(file, "its manifest gives an impossible size");
      }
      byte[] content = entry(zip, CONTENT, bytes + 1);
      if (content.length != bytes || !sha256(content).equals(manifest.path("sha256").asText())) {
        throw damaged(file, "its checksum does not match");
      }
      int format = manifest.path("format").asInt();
      return new ModelFile(
          parse(file, content, format), content, manifest.path("version").asText(), format);
    } catch (ZipException | EOFException e) {
      String start = start(file);
      throw start.isEmpty() || start.startsWith("PK")
          ? damaged(file, String.valueOf(e.getMessage()))
          : otherKind(file);
    } catch (IOException e) {
      throw FileFaults.explain(file, e);
    }
  }

  /** Refuses a place where saving would destroy anything but an earlier model. */
  public static void checkTarget(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(
          file, "this is a folder, and a model is one file", "give a name such as clinic.model");
    }
    String start = Files.exists(file) ? start(file) : "";
    if (!start.isEmpty() && !(start.startsWith("PK") && start.endsWith(MANIFEST))) {
      throw new InputException(
          file, "this file is not a model, and would be lost", "choose another name, or remove it");
    }
  }

  public TrainedModel model() {
    return model;
  }

  /** The SHA-256 of {@code model.json}, which tells one model from another. */
  public String checksum() {
    return checksum;
  }

  int format() {
    return format;
  }

  /** The version of megmark that trained it. */
  String version() {
    return version;
  }

  /** Writes the file whole or not at all. The same model gives the same bytes. */
  public void write(Path file) {
    checkTarget(file);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      add(
          zip,
          MANIFEST,
          Json.write(new Manifest(format, version, content.length, checksum))
              .getBytes(StandardCharsets.UTF_8));
      add(zip, CONTENT, content);
    } catch (IOException e) {
      throw FileFaults.explain(file, e);
    }
    try (OutputFile out = OutputFile.create(file)) {
      out.append(ByteBuffer.wrap(bytes.toByteArray()));
      out.commit();
    }
  }

  /** The first bytes, which in a model end with the manifest's name. */
  private static String start(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(NAME_AT + MANIFEST.length()), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw FileFaults.explain(file, e);
    }
  }

  private static void add(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    zip.write(bytes);
  }

  private static byte[] entry(ZipFile zip, String name, int most) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new ZipException("it holds no " + name);
    }
    try (InputStream in = zip.getInputStream(entry)) {
      return in.readNBytes(most);
    }
  }

  private static JsonNode manifest(Path file, byte[] bytes) {
    JsonNode manifest;
    try {
      manifest = Json.read(new String(bytes, StandardCharsets.UTF_8), JsonNode.class);
    } catch (InputException e) {
      throw damaged(file, "its manifest is not JSON");
    }
    long format = manifest.path("format").asLong();
    if (format > FORMAT) {
      throw new InputException(
          file,
          Text.format(
              "the model has format %d, which is newer than the format %d of megmark %s",
              format, FORMAT, Version.current()),
          "update megmark, or train the model again with this version");
    }
    if (format < 1) {
      throw damaged(file, "its manifest gives no format");
    }
    return manifest;
  }

  /** Whatever goes wrong between the text and a checked model is a fault of the file. */
  private static TrainedModel parse(Path file, byte[] content, int format) {
    try {
      String text = new String(content, StandardCharsets.UTF_8);
      TrainedModel model =
          Json.read(format == 1 ? AddedKeys.fill(text, AddedKeys.ALL) : text, TrainedModel.class);
      ModelShapes.check(model);
      return model;
    } catch (InputException e) {
      throw damaged(file, e.problem());
    } catch (IllegalArgumentException e) {
      throw damaged(file, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      throw damaged(file, "a part is missing");
    }
  }

  private static InputException otherKind(Path file) {
    return new InputException(
        file,
        "the file is not a megmark model, or is damaged",
        file.toString().toLowerCase(Locale.ROOT).endsWith(".toml")
            ? "make the study's model first: megmark train " + file + " --out clinic.model"
            : "name the file that megmark train wrote first, and then the recording");
  }

  private static InputException damaged(Path file, String how) {
    return new InputException(
        file,
        "the file is damaged or is not a megmark model (" + how + ")",
        "copy it again, or make it again with megmark train");
  }

  static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
