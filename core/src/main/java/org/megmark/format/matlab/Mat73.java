package org.megmark.format.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.megmark.base.InputException;
import org.megmark.format.FileFaults;
import org.megmark.format.support.BinaryFile;
import org.megmark.format.support.FileSource;
import org.megmark.format.support.SampleBlocks;
import org.megmark.numeric.Vectors;

/**
 * Reads chosen variables and fields of a MAT-file of version 7.3, which is HDF5 with the axes in
 * reverse.
 */
final class Mat73 {
  private static final int MOST_LOADED = 1 << 20;

  private final Path path;
  private final HdfFile file;
  private final Predicate<String> wanted;
  private long values;

  private Mat73(Path path, HdfFile file, Predicate<String> wanted) {
    this.path = path;
    this.file = file;
    this.wanted = wanted;
  }

  /** The variables whose names pass; inside structures, too, only such fields are kept. */
  static Map<String, MatValue> read(Path path, Predicate<String> wanted) {
    return using(
        path,
        file -> {
          long declared = file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
          if (declared > BinaryFile.sizeOf(path)) {
            throw BinaryFile.damaged(
                path,
                "the header declares "
                    + declared
                    + " bytes, the file holds "
                    + BinaryFile.sizeOf(path));
          }
          return new Mat73(path, file, wanted)
              .struct(file, 0).stream().findFirst().orElse(Map.of());
        });
  }

  /**
   * Works on the open file. The HDF5 library trusts sizes and links, so a damaged file can make it
   * fail in any way.
   */
  static <T> T using(Path path, Function<HdfFile, T> work) {
    try (FileChannel channel = FileChannel.open(path)) {
      // From a channel the library allocates and zeroes whatever size a damaged field declares, up
      // to
      // 2 GB twice over, before it finds the file shorter. From a mapping it only takes a slice.
      long size = channel.size();
      return work.apply(
          size <= Integer.MAX_VALUE
              ? HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, size))
              : new HdfFile(channel));
    } catch (IOException e) {
      throw FileFaults.explain(path, e);
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      InputException fault = BinaryFile.damaged(path, "its HDF5 structure cannot be read");
      fault.initCause(e);
      throw fault;
    } catch (OutOfMemoryError e) {
      throw new InputException(
          path,
          "its HDF5 structure asks for more memory than Java has",
          "it may be damaged; copy it again, or give Java more memory");
    }
  }

  /**
   * A single structure holds its fields; an array of them holds, for each field, references without
   * a class.
   */
  private List<Map<String, MatValue>> struct(Group group, int depth) {
    List<Map<String, MatValue>> elements = new ArrayList<>();
    for (Node field : group) {
      if (!field.getName().startsWith("#") && wanted.test(field.getName()) && !field.isLink()) {
        List<Node> nodes =
            field instanceof Dataset list && matlabClass(list).isEmpty() && isReferences(list)
                ? targets(list)
                : List.of(field);
        for (int i = 0; i < nodes.size(); i++) {
          if (i == elements.size()) {
            elements.add(new HashMap<>());
          }
          elements.get(i).put(field.getName(), value(nodes.get(i), depth + 1));
        }
      }
    }
    return elements;
  }

  private MatValue value(Node node, int depth) {
    values++;
    if (depth > MatValue.MOST_DEPTH || values > 4L * MOST_LOADED) {
      throw BinaryFile.damaged(path, "its structures are nested too deep, or too many");
    }
    if (node instanceof Group group) {
      return new MatValue.Struct(struct(group, depth));
    }
    if (!(node instanceof Dataset array)
        || array.getAttribute("MATLAB_empty") != null
        || array.isEmpty()
        || array.getAttribute("MATLAB_object_decode") != null) {
      return MatValue.Absent.EMPTY;
    }
    if (isReferences(array)) {
      return new MatValue.Cells(
          targets(array).stream().map(cell -> value(cell, depth + 1)).toList());
    }
    int[] axes = array.getDimensions();
    if (matlabClass(array).equals("char")) {
      Object codes = loaded(array);
      StringBuilder text = new StringBuilder();
      IntStream.range(0, Array.getLength(codes))
          .forEach(i -> text.append((char) Array.getInt(codes, i)));
      return new MatValue.Chars(text.toString(), axes[axes.length - 1]);
    }

    int[] shape = IntStream.range(0, axes.length).map(i -> axes[axes.length - 1 - i]).toArray();
    double first =
        array.getSize() == 1 && Array.get(array.getDataFlat(), 0) instanceof Number number
            ? number.doubleValue()
            : Double.NaN;

    boolean integral = array.getJavaType() != double.class && array.getJavaType() != float.class;

    return new MatValue.Numbers(shape, first, integral, new Stored(path, array.getAddress()));
  }

  private record Stored(Path path, long address) implements MatValue.Storage {
    @Override
    public FileSource.Samples samples(double[] gains, int count, SampleBlocks.Layout layout) {
      return Hdf5Samples.open(path, address, gains, count, layout);
    }

    @Override
    public double[] values() {
      return using(
          path,
          file -> {
            Dataset array = Hdf5Samples.array(path, file, address);
            int count = MatFile.loadable(path, array.getSize());
            Object flat = array.getDataFlat();
            return flat instanceof double[] doubles
                ? doubles
                : Vectors.of(count, i -> ((Number) Array.get(flat, i)).doubleValue());
          });
    }
  }

  private List<Node> targets(Dataset references) {
    return Arrays.stream((long[]) loaded(references)).mapToObj(file::getNodeByAddress).toList();
  }

  private Object loaded(Dataset array) {
    if (array.getSizeInBytes() > 8L * MOST_LOADED) {
      throw BinaryFile.damaged(
          path, "a field of its header declares " + array.getSize() + " values");
    }
    return array.getDataFlat();
  }

  private static boolean isReferences(Dataset array) {
    return array.getDataType() instanceof io.jhdf.object.datatype.Reference;
  }

  private static String matlabClass(Node node) {
    Attribute attribute = node.getAttribute("MATLAB_class");
    return attribute == null ? "" : String.valueOf(attribute.getData());
  }
}
