package org.megmark.format.bti;

import static org.megmark.format.support.Siblings.nameOf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.format.FileCaution;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.Digitised;
import org.megmark.format.support.Epochs;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.Labels;
import org.megmark.format.support.NumberType;
import org.megmark.format.support.SampleBlocks;
import org.megmark.format.support.Siblings;
import org.megmark.numeric.Affine;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;
import org.megmark.recording.Channel;
import org.megmark.recording.ChannelType;
import org.megmark.recording.Coil;
import org.megmark.recording.HeadFrames;
import org.megmark.recording.Header;
import org.megmark.recording.Span;

/** Opens a 4D data file such as {@code c,rfDC}, or the folder of its run. */
@Internal
public final class BtiReader {
  private static final Pattern DATA_FILE = Pattern.compile("([a-z]{1,8},)*[ce],.*");

  /** From the dewar's frame to the device frame of FIF, whose origin is inside the helmet. */
  private static final Affine DEWAR_TO_DEVICE =
      new Affine(new Vec3(0, 1, 0), new Vec3(-1, 0, 0), new Vec3(0, 0, 1), new Vec3(0, 0.02, 0.11));

  private BtiReader() {}

  /** Whether this is named as a data file is, or is a folder that holds one. */
  public static boolean isRun(Path path) {
    return Files.isDirectory(path)
        ? Files.exists(path.resolve("config")) && !dataFiles(path).isEmpty()
        : isDataFile(path);
  }

  /** The data file, the config file and any head shape. */
  public static List<Path> files(Path path) {
    Path data = data(path, new ArrayList<>());
    return Stream.concat(
            Stream.of(data, config(data)),
            Stream.of(data.resolveSibling("hs_file")).filter(Files::exists))
        .toList();
  }

  /** Reads the header. The helmet's sensors come first, by their numbers. */
  public static FileSource open(Path path) {
    List<Caution> cautions = new ArrayList<>();
    Path data = data(path, cautions);
    BtiConfig config = BtiConfig.read(config(data));
    BtiTrailer trailer;
    try (BinaryFile file = BinaryFile.open(data)) {
      trailer = BtiTrailer.read(file);
    }
    boolean counts = trailer.type() == NumberType.INT16 || trailer.type() == NumberType.INT32;
    Affine dewarToHead = Objects.requireNonNullElse(config.dewarToHead(), Affine.IDENTITY);
    List<Channel> stored = new ArrayList<>();
    double[] gains = new double[trailer.columns().size()];
    for (BtiTrailer.Column column : trailer.columns()) {
      BtiConfig.Input input = config.inputs().get(column.number());
      if (input == null) {
        throw new InputException(
            config(data),
            "it lacks channel " + column.number() + " of " + nameOf(data),
            "put the config file of this run beside it");
      }
      double gain = column.scale() * (counts ? input.unitsPerCount() / input.gain() : input.gain());
      if (!Double.isFinite(gain)) {
        throw BinaryFile.damaged(
            config(data), "channel " + column.number() + " has no calibration");
      }
      gains[stored.size()] = gain;
      stored.add(channel(column, input, dewarToHead.inverse().then(DEWAR_TO_DEVICE)));
    }
    int[] order =
        IntStream.range(0, gains.length)
            .boxed()
            .sorted(Comparator.comparingInt(c -> rank(stored.get(c))))
            .mapToInt(c -> c)
            .toArray();
    List<String> names =
        Labels.unique(Arrays.stream(order).mapToObj(c -> stored.get(c).name()).toList(), cautions);
    Header header =
        Header.of(
                trailer.rateHz(),
                Indices.map(order.length, c -> stored.get(order[c]).withName(names.get(c))))
            .withAcquisition(
                trailer.acquisition().withMainsHz(config.mainsHz() > 0 ? config.mainsHz() : null))
            .withAnnotations(Epochs.joins(trailer.epochs(), trailer.rateHz(), cautions));
    int samples = trailer.epochs().get(trailer.epochs().size() - 1).to();
    var blocks =
        new SampleBlocks(
            List.of(new SampleBlocks.Block(data, 0, trailer.type(), new Span(0, samples))),
            SampleBlocks.Layout.BY_SAMPLE,
            ByteOrder.BIG_ENDIAN,
            gains);
    return new FileSource(
        "4d", withHead(header, config, data), samples, cautions, blocks.pick(order));
  }

  private static int rank(Channel channel) {
    return channel.type() == ChannelType.MAG && channel.name().matches("A\\d{1,6}")
        ? Integer.parseInt(channel.name().substring(1))
        : Integer.MAX_VALUE;
  }

  private static Channel channel(
      BtiTrailer.Column column, BtiConfig.Input input, Affine headToDevice) {
    String name =
        input.kind() == BtiConfig.MEG || column.label().isBlank()
            ? input.name()
            : column.label().strip();
    ChannelType named = Labels.named(name);
    Channel channel =
        switch (input.kind()) {
          case BtiConfig.MEG -> Channel.of(name, ChannelType.MAG);
          case BtiConfig.REFERENCE -> Channel.of(name, ChannelType.REF);
          case BtiConfig.TRIGGER -> Channel.of(name, ChannelType.STIM);
          case BtiConfig.EEG -> Channel.of(name, Labels.type(name, "V")).withUnit("V");
          default ->
              Channel.of(
                      name,
                      named == ChannelType.ECG || named == ChannelType.EOG
                          ? named
                          : ChannelType.MISC)
                  .withUnit("V");
        };
    Affine coil = input.coil();
    if (coil == null || !BtiConfig.isRigid(coil)) {
      return channel;
    }
    // A reference gradiometer named Gxx or Gyy has its loops on one axis, and Gyx side by side.
    int type =
        input.kind() == BtiConfig.MEG
            ? (input.loops() > 1 ? 4002 : 4001)
            : input.loops() < 2 ? 4003 : input.name().matches("G(.)\\1.*") ? 4004 : 4005;
    return channel.withCoil(new Coil(type, coil.then(headToDevice)));
  }

  /** The shape file has five index points, first the left ear, the right ear and the nasion. */
  private static Header withHead(Header header, BtiConfig config, Path data) {
    Path path = data.resolveSibling("hs_file");
    List<Vec3> landmarks =
        Stream.of("l", "n", "r")
            .flatMap(name -> Stream.ofNullable(config.digitised().get(name)))
            .filter(point -> point.norm() > 0)
            .toList();
    List<Vec3> shape = List.of();
    if (Files.exists(path)) {
      try (BinaryFile file = BinaryFile.open(path)) {
        ByteBuffer points =
            file.read(16, 24 * (5 + Integer.toUnsignedLong(file.read(12, 4).getInt())));
        landmarks = Stream.of(0, 48, 24).map(at -> BtiConfig.point(points, at, 8)).toList();
        shape = Indices.map(points.limit() / 24 - 5, k -> BtiConfig.point(points, 24 * (5 + k), 8));
      }
    }
    boolean known = landmarks.size() == 3;
    Header placed =
        known
            ? Digitised.addTo(
                header,
                Files.exists(path) ? path : config(data),
                landmarks,
                config.digitised(),
                shape)
            : header;
    Affine toHead =
        known
            ? HeadFrames.of(landmarks).inverse()
            : Affine.ofColumns(k -> HeadFrames.fromNoseFirst(Affine.IDENTITY.columns().get(k)));
    Affine dewar = config.dewarToHead();
    return dewar == null
        ? placed
        : placed.withMeg(
            header.meg().withDeviceToHead(DEWAR_TO_DEVICE.inverse().then(dewar).then(toHead)));
  }

  /** Processing adds to a file's name, so the shortest in a folder is the one recorded. */
  private static Path data(Path path, List<Caution> cautions) {
    List<Path> found = Files.isDirectory(path) ? dataFiles(path) : List.of(path);
    if (found.size() > 1) {
      cautions.add(
          FileCaution.RECORDING_CHOICE.of(
              nameOf(found.get(0))
                  + " is used and not "
                  + Names.list(found.stream().skip(1).map(Siblings::nameOf).toList()),
              "give the file itself to choose"));
    }
    return found.get(0);
  }

  private static List<Path> dataFiles(Path folder) {
    return Siblings.entries(folder).stream()
        .filter(BtiReader::isDataFile)
        .sorted(
            Comparator.comparing((Path file) -> !nameOf(file).startsWith("c,"))
                .thenComparingInt(file -> nameOf(file).length()))
        .toList();
  }

  /** A renamed data file has no extension, and the config file beside it. */
  private static boolean isDataFile(Path path) {
    String name = nameOf(path);
    if (DATA_FILE.matcher(name).matches()) {
      return !name.matches(".*\\.[A-Za-z][A-Za-z\\d]{1,3}(?<!Hz)");
    }
    return !name.contains(".")
        && !name.matches("config.*|hs_file.*|[A-Z]+")
        && Files.isRegularFile(path)
        && Files.isRegularFile(path.resolveSibling("config"));
  }

  private static Path config(Path data) {
    Path config = data.resolveSibling("config");
    if (!Files.exists(config)) {
      throw new InputException(
          data,
          "the file config, which holds its calibration, is missing",
          "put the config file of this run beside it");
    }
    return config;
  }
}
