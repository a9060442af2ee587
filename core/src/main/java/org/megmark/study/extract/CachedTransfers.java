package org.megmark.study.extract;

import java.util.List;
import java.util.function.Supplier;
import org.megmark.base.Internal;
import org.megmark.format.npy.Npy;
import org.megmark.numeric.NdArray;
import org.megmark.source.bem.TransferStore;
import org.megmark.study.cache.Cache;
import org.megmark.study.cache.Checksums;
import org.megmark.study.cache.CodeVersion;

/** Solved head models in a study's cache, which its runs, feature sets and jobs share. */
@Internal
public record CachedTransfers(Cache cache) implements TransferStore {
  private static final String KIND = "head-models";
  private static final String FILE = "transfer.npy";

  @Override
  public double[][] get(List<Object> from, Supplier<double[][]> solve) {
    String key = Checksums.key(CodeVersion.FEATURES, from);
    Cache.Entry entry =
        cache
            .find(KIND, key)
            .orElseGet(
                () ->
                    cache.store(
                        KIND,
                        key,
                        folder -> Npy.write(folder.resolve(FILE), NdArray.of(solve.get()))));
    return Npy.read(entry.folder().resolve(FILE)).toRows();
  }
}
