package org.megmark.study.engine;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.format.bids.RecordingFiles;
import org.megmark.study.cache.CodeVersion;
import org.megmark.study.config.ModelSet;
import org.megmark.study.extract.Alignment;
import org.megmark.study.extract.DataRoots;

/**
 * A request to compute one recording's features, as plain data that a worker on any machine can
 * take.
 *
 * @param code the sender's {@link CodeVersion#FEATURES}
 * @param settings of a {@code [features.NAME]} table
 * @param model whose template and Maxwell files are used, in a validation
 * @param needBytes an estimate of the memory that it takes
 */
@Internal
public record Job(
    String code,
    String cache,
    DataRoots roots,
    RecordingFiles recording,
    Map<String, @Nullable Object> settings,
    Alignment alignment,
    @Nullable ModelSet model,
    long needBytes) {}
