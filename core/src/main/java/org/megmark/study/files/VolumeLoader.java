package org.megmark.study.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureOutline;
import org.megmark.anatomy.Volume;
import org.megmark.anatomy.VoxelGrid;
import org.megmark.base.Caution;
import org.megmark.base.InputException;
import org.megmark.base.Names;
import org.megmark.base.Text;
import org.megmark.format.FileCaution;
import org.megmark.format.Images;
import org.megmark.format.nifti.Nifti;
import org.megmark.numeric.Affine;
import org.megmark.numeric.NdArray;

/** Features from one image for each person: the means of an atlas's regions, or the voxels. */
record VolumeLoader(PersonFiles found, @Nullable Path atlas, @Nullable Path mask)
    implements FileFeatures.Loader {
  private static final int MOST_REGION_NUMBER = 1 << 20;
  private static final String SAME_SPACE =
      "give images and an atlas or mask that are registered to one space, such as MNI";

  @Override
  public List<Path> files() {
    return Stream.concat(
            Stream.of(atlas, mask).filter(Objects::nonNull), found.paths().values().stream())
        .flatMap(path -> Nifti.files(path).stream())
        .toList();
  }

  @Override
  public FileFeatures.Loaded load(FeatureOutline outline) {
    return atlas == null ? voxels(outline) : regions(outline, atlas);
  }

  private FileFeatures.Loaded regions(FeatureOutline outline, Path file) {
    Map<String, Caution> doubts = new ConcurrentSkipListMap<>();
    Volume labels = image(outline, "", file, doubts);
    int[] regions = regionNumbers(file, labels.values());
    PersonFiles.Read<double[]> read =
        found.read((id, path) -> means(image(outline, id, path, doubts), labels, regions));
    List<String> partial =
        read.values().entrySet().stream()
            .filter(row -> Arrays.stream(row.getValue()).anyMatch(Double::isNaN))
            .map(Map.Entry::getKey)
            .toList();
    List<Caution> cautions =
        partial.isEmpty()
            ? List.of()
            : List.of(
                FileCaution.MISSING_REGIONS
                    .inSet(
                        outline.name(),
                        "some regions of "
                            + file
                            + " hold no voxel of "
                            + Names.list(partial)
                            + " and count as missing")
                    .aboutPeople(partial));
    return FileSet.ofRows(
        outline,
        Arrays.stream(regions).mapToObj(region -> "region_" + region).toList(),
        read.values(),
        read.absent(),
        Stream.concat(doubts.values().stream(), cautions.stream()).toList());
  }

  /** Keeps any doubt about the image under its person's id, which is empty for an atlas or mask. */
  private static Volume image(
      FeatureOutline outline, String id, Path path, Map<String, Caution> doubts) {
    List<String> people = id.isEmpty() ? List.of() : List.of(id);
    return Images.volume(
        path, doubt -> doubts.put(id, doubt.inFeatures(outline.name()).aboutPeople(people)));
  }

  private static int[] regionNumbers(Path file, float[] labels) {
    BitSet seen = new BitSet();
    for (float label : labels) {
      if (Math.abs(label - Math.rint(label)) > 0.01 || label < 0 || label > MOST_REGION_NUMBER) {
        throw new InputException(
            file,
            "the atlas holds " + Text.number(label) + ", which is no region number",
            "give an image of whole numbers with 0 for the background, not probabilities or one"
                + " that was interpolated");
      }
      seen.set(Math.round(label));
    }
    int[] regions = seen.stream().filter(region -> region > 0).toArray();
    if (regions.length == 0) {
      throw new InputException(file, "the atlas has no region", "check the file");
    }
    return regions;
  }

  private static double[] means(Volume image, Volume atlas, int[] regions) {
    float[] labels = VoxelGrid.of(image).nearest(atlas);
    double[] sums = new double[regions[regions.length - 1] + 1];
    int[] counts = new int[sums.length];
    for (int v = 0; v < labels.length; v++) {
      if (Float.isFinite(image.values()[v])) {
        sums[Math.round(labels[v])] += image.values()[v];
        counts[Math.round(labels[v])]++;
      }
    }
    long covered = Arrays.stream(regions).filter(region -> counts[region] > 0).count();
    if (2 * covered < regions.length) {
      throw new InputException(
          "the image overlaps only " + covered + " of the atlas's " + regions.length + " regions",
          SAME_SPACE);
    }
    return Arrays.stream(regions).mapToDouble(region -> sums[region] / counts[region]).toArray();
  }

  private FileFeatures.Loaded voxels(FeatureOutline outline) {
    Map<String, Caution> doubts = new ConcurrentSkipListMap<>();
    PersonFiles.Read<VoxelGrid> all =
        found.read((id, path) -> VoxelGrid.of(image(outline, id, path, doubts)));
    List<VoxelGrid> kinds = new ArrayList<>();
    all.values().values().stream()
        .filter(grid -> kinds.stream().noneMatch(grid::matches))
        .forEachOrdered(kinds::add);
    PersonFiles.Read<VoxelGrid> read =
        all.alike(
            grid -> describe(kinds.stream().filter(grid::matches).findFirst().orElseThrow()),
            found.paths());
    VoxelGrid usual = read.values().values().iterator().next();
    int[] kept = kept(usual, mask == null ? null : image(outline, "", mask, doubts));
    Function<String, NdArray> reader =
        id -> {
          float[] values = Images.volume(found.path(id)).values();
          return NdArray.wrap(
              Arrays.stream(kept)
                  .mapToDouble(v -> Float.isFinite(values[v]) ? values[v] : Double.NaN)
                  .toArray());
        };
    return new FileFeatures.Loaded(
        new FileSet(
            outline,
            List.of(),
            read.values().keySet(),
            reader,
            Optional.empty(),
            Optional.of(usual)),
        null,
        read.absent(),
        List.copyOf(doubts.values()));
  }

  private int[] kept(VoxelGrid grid, @Nullable Volume within) {
    IntStream voxels = IntStream.range(0, grid.width() * grid.height() * grid.depth());
    if (mask == null || within == null) {
      return voxels.toArray();
    }
    float[] inside = grid.nearest(within);
    int[] kept = voxels.filter(v -> inside[v] > 0).toArray();
    if (kept.length == 0) {
      throw new InputException(mask, "the mask covers no voxel of the images", SAME_SPACE);
    }
    return kept;
  }

  static String describe(VoxelGrid grid) {
    Affine map = grid.voxelToScanner();
    List<String> vectors =
        map.columns().stream()
            .map(
                v ->
                    Text.format("(%.4f, %.4f, %.4f)", v.x() * 1e3, v.y() * 1e3, v.z() * 1e3)
                        .replaceAll("\\.?0+(?=[,)])", ""))
            .toList();
    return Text.format(
        "%d x %d x %d voxels with steps of %s mm from %s",
        grid.width(), grid.height(), grid.depth(), Text.and(vectors.subList(0, 3)), vectors.get(3));
  }
}
