package org.megmark.study.cohort;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.megmark.analysis.FeatureOutline;
import org.megmark.analysis.FeatureSet;
import org.megmark.anatomy.Brain;
import org.megmark.base.Internal;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.NdArray;
import org.megmark.recipe.FeatureInfo;
import org.megmark.recipe.FeatureOptions;
import org.megmark.recording.Band;
import org.megmark.recording.Channel;
import org.megmark.source.Anatomy;
import org.megmark.study.cache.Cache;
import org.megmark.study.cache.Checksums;
import org.megmark.study.extract.DataRoots;
import org.megmark.study.extract.FeatureFolder;

/**
 * A feature set whose arrays stay in the cache until they are asked for.
 *
 * @param options those in force: the table's, less what the slowest recordings cannot give
 * @param channels those that all its recordings share; none for MEG in source space
 */
@Internal
public record CachedFeatureSet(
    FeatureOutline outline,
    FeatureOptions options,
    List<String> channels,
    Map<String, Cache.Entry> entries,
    List<String> locations,
    FeatureAxes axes,
    List<Channel> sensors,
    DataRoots roots)
    implements FeatureSet {

  @Override
  public boolean has(String id) {
    return entries.containsKey(id);
  }

  @Override
  public NdArray read(String id, String array) {
    return Npy.read(file(id, array));
  }

  @Override
  public NdArray read(String id, String array, int index) {
    return Npy.read(file(id, array), index);
  }

  @Override
  public Optional<FeatureInfo> info(String id) {
    return Optional.ofNullable(entries.get(id)).map(FeatureFolder::info);
  }

  @Override
  public double[] frequencies() {
    return axes.frequencies().clone();
  }

  @Override
  public List<Band> bands() {
    return axes.bands();
  }

  @Override
  public Optional<Brain> brain() {
    return options.imaging().flatMap(imaging -> roots.template(options)).map(Anatomy::brain);
  }

  /** Changes whenever anyone's features do. */
  String fingerprint() {
    Map<String, String> keys = new TreeMap<>();
    entries.forEach((id, entry) -> keys.put(id, String.valueOf(entry.folder().getFileName())));
    return Checksums.key(keys);
  }

  private Path file(String id, String array) {
    return FeatureFolder.array(requireNonNull(entries.get(id), id).folder(), array);
  }
}
