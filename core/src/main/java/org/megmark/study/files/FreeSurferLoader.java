package org.megmark.study.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.megmark.analysis.FeatureOutline;
import org.megmark.base.Caution;
import org.megmark.base.Grouping;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.base.Settings;
import org.megmark.format.FileCaution;
import org.megmark.format.freesurfer.Stats;
import org.megmark.format.support.Siblings;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vectors;

/** Regional volumes and the hippocampus ratio, from each subject's statistics. */
record FreeSurferLoader(
    FileOptions.FromFreeSurfer options, PersonFiles found, List<Caution> choices)
    implements FileFeatures.Loader {
  private static final String RATIO = "hippocampus_ratio";
  private static final String GREY = "TotalGrayVol";
  private static final List<String> SIDES = List.of("lh", "rh");

  /** FreeSurfer's statistics of the segmentation, and those of FastSurfer without surfaces. */
  private static final List<String> ASEGS =
      List.of("aseg.stats", "aseg+DKT.stats", "aseg+DKT.VINN.stats");

  /** FreeSurfer's parcellation, and FastSurfer's in its present and its earlier name. */
  private static final List<String> APARCS =
      List.of("aparc", "aparc.DKTatlas.mapped", "aparc.mapped");

  FreeSurferLoader(FileOptions.FromFreeSurfer options, PersonFiles found) {
    this(options, found, List.of());
  }

  /** Finds the statistics of each person or visit. */
  static FreeSurferLoader of(
      FileOptions.FromFreeSurfer options, @Nullable Path subjects, Participants participants) {
    if (subjects == null) {
      throw new SettingException(
          "freesurfer",
          "the study names no FreeSurfer subjects folder",
          "set freesurfer under [data]");
    }
    List<Path> folders = Siblings.entries(subjects);
    String aseg =
        ASEGS.stream()
            .filter(
                name ->
                    folders.stream()
                        .anyMatch(folder -> Files.exists(folder.resolve("stats").resolve(name))))
            .findFirst()
            .orElse(ASEGS.get(0));
    List<Caution> choices = new ArrayList<>();
    PersonFiles found =
        PersonFiles.find(
            subjects,
            "freesurfer",
            "{participant}/stats/" + aseg,
            participants,
            matches ->
                FreeSurferSubjects.visits(matches, participants, participants.bids(), choices));
    return new FreeSurferLoader(options, found, choices);
  }

  @Override
  public List<Path> files() {
    return found.paths().values().stream()
        .flatMap(
            aseg ->
                Stream.concat(
                    Stream.of(aseg),
                    SIDES.stream().map(side -> aparc(aseg, side)).filter(Files::exists)))
        .toList();
  }

  @Override
  public FileFeatures.Loaded load(FeatureOutline outline) {
    PersonFiles.Read<Map<String, Double>> read = found.read((id, aseg) -> read(aseg));
    List<Caution> cautions = new ArrayList<>(choices);
    if (found.paths().values().stream()
            .map(aseg -> aparc(aseg, "lh"))
            .filter(Files::exists)
            .map(Path::getFileName)
            .distinct()
            .count()
        > 1) {
      cautions.add(
          FileCaution.MIXED_VERSIONS.inSet(
              outline.name(),
              "the subjects come from FreeSurfer and from FastSurfer, whose atlases draw the regions differently"));
    }
    Collection<Map<String, Double>> people = read.values().values();
    if (Stream.of("Left-Thalamus", "Left-Thalamus-Proper")
        .allMatch(name -> people.stream().anyMatch(values -> values.containsKey(name)))) {
      cautions.add(
          FileCaution.MIXED_VERSIONS.inSet(
              outline.name(),
              "the subjects come from FreeSurfer versions before and since 7, whose volumes"
                  + " differ a little; Thalamus-Proper counts as Thalamus"));
      for (Map<String, Double> values : people) {
        Stream.of("Left-Thalamus", "Right-Thalamus")
            .forEach(
                name ->
                    Optional.ofNullable(values.remove(name + "-Proper"))
                        .ifPresent(volume -> values.put(name, volume)));
      }
    }
    List<String> names =
        FileSet.chosen(
            options.columns(),
            people.stream().flatMap(values -> values.keySet().stream()).distinct().toList(),
            "FreeSurfer's output");
    Map<String, double[]> rows = new LinkedHashMap<>();
    read.values()
        .forEach(
            (id, own) ->
                rows.put(id, Vectors.of(names, name -> own.getOrDefault(name, Double.NaN))));
    Map<List<String>, List<String>> gaps =
        Grouping.by(
            rows.keySet(),
            id -> Indices.select(names, c -> Double.isNaN(requireNonNull(rows.get(id))[c])));
    gaps.remove(List.<String>of());
    gaps.forEach(
        (missing, ids) ->
            cautions.add(
                FileCaution.MISSING_REGIONS
                    .inSet(
                        outline.name(),
                        "the statistics of "
                            + Names.list(ids)
                            + " give no "
                            + Names.list(missing)
                            + ", which count as missing; an old FreeSurfer or an unfinished"
                            + " recon-all leaves them out")
                    .aboutPeople(ids)));
    return FileSet.ofRows(outline, names, rows, read.absent(), cautions);
  }

  /** The ratio is the mean of both hippocampi over the total grey matter. */
  private Map<String, Double> read(Path asegFile) {
    Stats aseg = Stats.read(asegFile);
    Map<String, Double> values = new LinkedHashMap<>(aseg.column("Volume_mm3"));
    for (String side : SIDES) {
      if (Files.exists(aparc(asegFile, side))) {
        Stats aparc = Stats.read(aparc(asegFile, side));
        for (FileOptions.Measure measure : options.measures()) {
          String column =
              switch (measure) {
                case VOLUME -> "GrayVol";
                case THICKNESS -> "ThickAvg";
                case AREA -> "SurfArea";
              };
          aparc
              .column(column)
              .forEach(
                  (region, value) ->
                      values.put(side + "_" + region + "_" + Settings.label(measure), value));
        }
      }
    }
    double grey = aseg.measures().getOrDefault(GREY, Double.NaN);
    double hippocampus =
        (values.getOrDefault("Left-Hippocampus", Double.NaN)
                + values.getOrDefault("Right-Hippocampus", Double.NaN))
            / 2;
    values.put(GREY, grey);
    values.put("eTIV", aseg.measures().getOrDefault("eTIV", Double.NaN));
    values.put(RATIO, grey > 0 ? hippocampus / grey : Double.NaN);
    return values;
  }

  /** The statistics of one subject's segmentation. */
  static Path aseg(Path subject) {
    List<Path> files = ASEGS.stream().map(subject.resolve("stats")::resolve).toList();
    return files.stream().filter(Files::exists).findFirst().orElse(files.get(0));
  }

  private static Path aparc(Path aseg, String side) {
    List<Path> files =
        APARCS.stream().map(atlas -> aseg.resolveSibling(side + "." + atlas + ".stats")).toList();
    return files.stream().filter(Files::exists).findFirst().orElse(files.get(0));
  }
}
