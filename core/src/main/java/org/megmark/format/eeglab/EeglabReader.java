package org.megmark.format.eeglab;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Text;
import org.megmark.format.matlab.MatValue;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.ElectrodeScale;
import org.megmark.format.support.Epochs;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.Labels;
import org.megmark.format.support.Limits;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.SampleBlocks;
import org.megmark.format.support.Siblings;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.numeric.Vectors;
import org.megmark.recording.Annotation;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Header;
import org.megmark.recording.Span;
import org.megmark.recording.Spans;

/**
 * Opens EEGLAB data sets, whose samples are in microvolts. Epochs are put end to end, with a gap at
 * each join.
 */
@Internal
public final class EeglabReader {
  private static final double MICROVOLT = 1e-6;

  /** The type of a boundary in a data set whose event types are numbers. */
  private static final int NUMERIC_BOUNDARY = -99;

  private EeglabReader() {}

  /** Reads a .set file. */
  public static FileSource open(Path path) {
    List<Caution> cautions = new ArrayList<>();
    EeglabSet set = EeglabSet.read(path);
    double rateHz = Limits.rateHz(path, set.get("srate").first());
    int count = Limits.channels(path, set.count("nbchan"));
    int points = Limits.samples(path, set.count("pnts"));
    int samples = Limits.samples(path, points * set.count("trials"));
    double[] gains = Vectors.constant(count, MICROVOLT);
    FileSource.Samples reader =
        set.get("data") instanceof MatValue.Numbers inside
            ? inside(path, inside, gains, points, samples)
            : beside(set, gains, samples, cautions);
    List<Annotation> marks = events(set, rateHz);
    marks.addAll(Epochs.joins(Spans.pieces(new Span(0, samples), points), rateHz, cautions));
    if (points < samples) {
      marks.addAll(markedEpochs(set, samples / points, points / rateHz, cautions));
    }
    Header header = Header.of(rateHz, channels(set, count, cautions)).withAnnotations(marks);
    return new FileSource(
        "eeglab", ElectrodeScale.toMetres(header, cautions), samples, cautions, reader);
  }

  /** The .set file and, if the samples are apart, their file. */
  public static List<Path> files(Path path) {
    EeglabSet set = EeglabSet.read(path);
    return set.get("data") instanceof MatValue.Numbers
        ? List.of(path)
        : List.of(path, sampleFile(set, new ArrayList<>()));
  }

  private static FileSource.Samples inside(
      Path path, MatValue.Numbers data, double[] gains, int points, int samples) {
    int[] shape = data.shape();
    if (!Arrays.equals(shape, new int[] {gains.length, samples})
        && !Arrays.equals(shape, new int[] {gains.length, points, samples / points})) {
      throw BinaryFile.damaged(
          path,
          "EEG.data has the shape "
              + Arrays.toString(shape)
              + ", but the header declares "
              + gains.length
              + " channels of "
              + samples
              + " samples");
    }
    return data.storage().samples(gains, samples, SampleBlocks.Layout.BY_SAMPLE);
  }

  private static Path sampleFile(EeglabSet set, List<Caution> cautions) {
    String name = set.get("data").text();
    if (name.isBlank()) {
      throw BinaryFile.damaged(
          set.path(), "EEG.data holds neither real samples nor the name of a file");
    }
    return Siblings.samples(set.path(), name, ".fdt", cautions);
  }

  /**
   * An .fdt file runs through the channels first; the .dat file of old versions runs through time
   * first.
   */
  private static FileSource.Samples beside(
      EeglabSet set, double[] gains, int samples, List<Caution> cautions) {
    Path file = sampleFile(set, cautions);
    long declared = (long) Float.BYTES * gains.length * samples;
    if (BinaryFile.sizeOf(file) != declared) {
      throw BinaryFile.damaged(
          file,
          Text.format(
              "%d channels of %d samples need %d bytes, the file holds %d",
              gains.length, samples, declared, BinaryFile.sizeOf(file)));
    }
    boolean old = file.toString().toLowerCase(Locale.ROOT).endsWith(".dat");
    return new SampleBlocks(
        List.of(new SampleBlocks.Block(file, 0, NumberType.FLOAT32, new Span(0, samples))),
        old ? SampleBlocks.Layout.BY_CHANNEL : SampleBlocks.Layout.BY_SAMPLE,
        ByteOrder.LITTLE_ENDIAN,
        gains);
  }

  private static List<Channel> channels(EeglabSet set, int count, List<Caution> cautions) {
    List<Map<String, MatValue>> stored = set.get("chanlocs").elements();
    if (!stored.isEmpty() && stored.size() != count) {
      throw BinaryFile.damaged(
          set.path(), "it declares " + count + " channels and describes " + stored.size());
    }
    List<Map<String, MatValue>> entries =
        stored.isEmpty() ? Collections.nCopies(count, Map.of()) : stored;
    List<String> names =
        Labels.unique(
            Indices.map(
                count,
                i -> {
                  String label = label(EeglabSet.field(entries.get(i), "labels"));
                  return label.isBlank() ? Text.format("EEG %03d", i) : label;
                }),
            cautions);
    String nose =
        set.get("chaninfo").elements().stream()
            .map(info -> EeglabSet.field(info, "nosedir").text())
            .findFirst()
            .orElse("");
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Map<String, MatValue> entry = entries.get(i);
      ChannelType given = Labels.named(EeglabSet.field(entry, "type").text());
      // Importers type every channel as EEG, so a label that says otherwise wins.
      Channel channel =
          Channel.of(
                  names.get(i),
                  given == null || given == ChannelType.EEG
                      ? Labels.type(names.get(i), "V")
                      : given)
              .withUnit("V");
      Vec3 position =
          facingForward(
              new Vec3(
                  EeglabSet.field(entry, "X").first(),
                  EeglabSet.field(entry, "Y").first(),
                  EeglabSet.field(entry, "Z").first()),
              nose);
      channels.add(
          position.norm() > 0 && Double.isFinite(position.norm())
              ? channel.withPosition(position)
              : channel);
    }
    return channels;
  }

  /** Turns a point so that the nose is along +y, as in the head frame. EEGLAB's default is +X. */
  private static Vec3 facingForward(Vec3 p, String nose) {
    return switch (nose.toUpperCase(Locale.ROOT)) {
      case "+Y" -> p;
      case "-Y" -> new Vec3(-p.x(), -p.y(), p.z());
      case "-X" -> new Vec3(p.y(), -p.x(), p.z());
      default -> new Vec3(-p.y(), p.x(), p.z());
    };
  }

  /** Latencies count samples from 1, and may fall between two. */
  private static List<Annotation> events(EeglabSet set, double rateHz) {
    List<Annotation> marks = new ArrayList<>();
    for (Map<String, MatValue> event : set.get("event").elements()) {
      MatValue type = EeglabSet.field(event, "type");
      double onset = (EeglabSet.field(event, "latency").first() - 1) / rateHz;
      marks.add(
          new Annotation(onset, EeglabSet.field(event, "duration").first() / rateHz, label(type)));
      if (type.first() == NUMERIC_BOUNDARY) {
        marks.add(new Annotation(onset, 0, Annotation.GAP));
      }
    }
    return marks;
  }

  /** Epochs that were marked for rejection, by eye or by a rule, and not deleted. */
  private static List<Annotation> markedEpochs(
      EeglabSet set, int epochs, double epochS, List<Caution> cautions) {
    Map<Integer, Annotation> marks = new TreeMap<>();
    for (Map<String, MatValue> reject : set.get("reject").elements()) {
      for (String method : EeglabSet.REJECTIONS) {
        if (EeglabSet.field(reject, method) instanceof MatValue.Numbers flags
            && (Arrays.equals(flags.shape(), new int[] {1, epochs})
                || Arrays.equals(flags.shape(), new int[] {epochs, 1}))) {
          double[] marked = flags.numbers();
          for (int e : Indices.where(epochs, k -> marked[k] > 0)) {
            marks.putIfAbsent(e, new Annotation(e * epochS, epochS, "BAD_" + method));
          }
        }
      }
    }
    if (!marks.isEmpty()) {
      cautions.add(
          Caution.note(
              "marked-epochs",
              "epochs that EEGLAB has marked for rejection, and not deleted, count as bad"));
    }
    return List.copyOf(marks.values());
  }

  private static String label(MatValue value) {
    if (value instanceof MatValue.Numbers number) {
      return number.integral()
          ? Long.toString((long) number.first())
          : Double.toString(number.first());
    }
    return value.text();
  }
}
