package org.megmark.study.files;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.megmark.analysis.FeatureOutline;
import org.megmark.base.InputException;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.NdArray;

/** Features from one NumPy file for each person. */
record ArrayLoader(FileOptions.FromArrays options, PersonFiles found)
    implements FileFeatures.Loader {
  @Override
  public List<Path> files() {
    return List.copyOf(found.paths().values());
  }

  @Override
  public FileFeatures.Loaded load(FeatureOutline outline) {
    PersonFiles.Read<String> shapes =
        found
            .read((id, path) -> "the shape " + Arrays.toString(read(path).shape()))
            .alike(shape -> shape, found.paths());
    FileSet set =
        new FileSet(outline, List.of(), shapes.values().keySet(), id -> read(found.path(id)));
    return new FileFeatures.Loaded(set, null, shapes.absent(), List.of());
  }

  private NdArray read(Path path) {
    NdArray array = Npy.read(path);
    double[] values = array.values();
    if (Arrays.stream(values).anyMatch(Double::isInfinite)
        || Arrays.stream(values).allMatch(Double::isNaN)) {
      throw new InputException(
          path,
          "it holds an infinite value, or no number at all",
          "compute it again, with NaN for a missing value");
    }
    if (options.log() && Arrays.stream(values).anyMatch(value -> value <= 0)) {
      throw new InputException(path, "it holds a value that has no logarithm", "set log = false");
    }
    return options.log()
        ? NdArray.wrap(Arrays.stream(values).map(Math::log).toArray(), array.shape())
        : array;
  }
}
