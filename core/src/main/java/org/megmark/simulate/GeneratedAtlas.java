package org.megmark.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.anatomy.Brain;
import org.megmark.anatomy.Parcellation;
import org.megmark.numeric.Indices;
import org.megmark.numeric.Vec3;

/**
 * Cuts a generated hemisphere into cells that bear the Desikan-Killiany and Yeo names and lie
 * roughly where the real regions do. Directions are (lateral, anterior, superior).
 */
final class GeneratedAtlas {
  /** A cell around a direction, and its network from 1 to 7. */
  record Region(String name, int network, Vec3 direction) {}

  static final List<Region> REGIONS =
      List.of(
          region("bankssts", 7, 9, -3, -1),
          region("caudalanteriorcingulate", 4, -8, 4, 4),
          region("caudalmiddlefrontal", 6, 5, 4, 7),
          region("cuneus", 1, -4, -9, 2),
          region("entorhinal", 5, -3, 3, -9),
          region("fusiform", 1, 1, -4, -9),
          region("inferiorparietal", 7, 6, -7, 3),
          region("inferiortemporal", 5, 5, -1, -9),
          region("isthmuscingulate", 7, -9, -4, 1),
          region("lateraloccipital", 1, 3, -9, -2),
          region("lateralorbitofrontal", 5, 3, 8, -5),
          region("lingual", 1, -5, -6, -6),
          region("medialorbitofrontal", 5, -4, 8, -5),
          region("middletemporal", 7, 8, -2, -5),
          region("parahippocampal", 7, -6, -1, -8),
          region("paracentral", 2, -4, -1, 9),
          region("parsopercularis", 4, 8, 4, 3),
          region("parsorbitalis", 7, 6, 8, -2),
          region("parstriangularis", 6, 7, 7, 1),
          region("pericalcarine", 1, -4, -9, -2),
          region("postcentral", 2, 6, -1, 8),
          region("posteriorcingulate", 7, -8, -1, 5),
          region("precentral", 2, 6, 1, 8),
          region("precuneus", 7, -5, -6, 6),
          region("rostralanteriorcingulate", 7, -7, 7, 0),
          region("rostralmiddlefrontal", 6, 4, 8, 4),
          region("superiorfrontal", 7, -1, 5, 8),
          region("superiorparietal", 3, 2, -6, 8),
          region("superiortemporal", 2, 9, 1, -3),
          region("supramarginal", 4, 8, -3, 4),
          region("frontalpole", 5, 0, 10, 0),
          region("temporalpole", 5, 3, 4, -8),
          region("transversetemporal", 2, 10, 0, 1),
          region("insula", 4, 9, 4, -1));

  private static final double MEDIAL_WALL = -0.93;

  private GeneratedAtlas() {}

  /** The index of the nearest cell, or -1 on the medial wall. */
  static int regionAt(Vec3 direction) {
    return direction.x() < MEDIAL_WALL
        ? -1
        : Indices.best(REGIONS.size(), i -> REGIONS.get(i).direction().dot(direction));
  }

  /** Both atlases, by their FreeSurfer names. As in FreeSurfer, label 0 is the medial wall. */
  static Map<String, Parcellation> of(List<Vec3> directions) {
    int[] cells = directions.stream().mapToInt(GeneratedAtlas::regionAt).toArray();
    List<String> regions =
        Stream.concat(Stream.of("unknown"), REGIONS.stream().map(Region::name)).toList();
    List<String> networks =
        IntStream.rangeClosed(0, 7)
            .mapToObj(i -> i == 0 ? "FreeSurfer_Defined_Medial_Wall" : "7Networks_" + i)
            .toList();
    Map<String, Parcellation> atlases = new TreeMap<>();
    atlases.put(
        Brain.DESIKAN,
        new Parcellation(regions, Arrays.stream(cells).map(cell -> cell + 1).toArray()));
    atlases.put(
        Brain.YEO,
        new Parcellation(
            networks,
            Arrays.stream(cells)
                .map(cell -> cell < 0 ? 0 : REGIONS.get(cell).network())
                .toArray()));
    return atlases;
  }

  private static Region region(String name, int network, double x, double y, double z) {
    return new Region(name, network, new Vec3(x, y, z).unit());
  }
}
