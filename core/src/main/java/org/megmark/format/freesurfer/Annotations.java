package org.megmark.format.freesurfer;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.megmark.anatomy.Parcellation;
import org.megmark.base.Internal;
import org.megmark.format.support.WholeFile;

/** Atlases on a surface, such as {@code lh.aparc.annot}. A vertex stores its region's colour. */
@Internal
public final class Annotations {
  private static final int TAG_COLOURS = 1;
  private static final int VERSION_2 = -2;
  private static final int SMALLEST_ENTRY_BYTES = 20;

  private Annotations() {}

  /** The regions in the order of the colour table; a vertex of no listed colour has none. */
  public static Parcellation read(Path path) {
    WholeFile file = WholeFile.read(path);
    int[] colours = new int[file.need(file.nextInt(), 8, "vertices")];
    Arrays.fill(colours, -1);
    for (int i = 0; i < colours.length; i++) {
      int vertex = file.nextInt();
      if (vertex < 0 || vertex >= colours.length) {
        throw file.damaged("it labels vertex " + vertex + " of " + colours.length);
      }
      colours[vertex] = file.nextInt();
    }
    if (file.nextInt() != TAG_COLOURS) {
      throw file.damaged("it has no colour table, so its regions have no names");
    }
    int entries = file.nextInt();
    boolean numbered = entries < 0;
    if (numbered && entries != VERSION_2) {
      throw file.damaged("its colour table has the unknown version " + entries);
    }
    file.skip(numbered ? Integer.BYTES : 0);
    file.nextString();
    int count = file.need(numbered ? file.nextInt() : entries, SMALLEST_ENTRY_BYTES, "regions");
    List<String> names = new ArrayList<>();
    Map<Integer, Integer> regions = new HashMap<>();
    for (int region = 0; region < count; region++) {
      file.skip(numbered ? Integer.BYTES : 0);
      names.add(file.nextString());
      regions.putIfAbsent(file.nextInt() | file.nextInt() << 8 | file.nextInt() << 16, region);
      file.skip(Integer.BYTES);
    }
    return new Parcellation(
        List.copyOf(names),
        Arrays.stream(colours).map(colour -> regions.getOrDefault(colour, -1)).toArray());
  }

  /** Writes the regions, each with a colour of its own. */
  public static void write(Path path, Parcellation atlas) {
    int[] labels = atlas.labels();
    ByteBuffer bytes =
        ByteBuffer.allocate(
            64
                + 8 * labels.length
                + atlas.names().stream().mapToInt(name -> 32 + 3 * name.length()).sum());
    bytes.putInt(labels.length);
    for (int vertex = 0; vertex < labels.length; vertex++) {
      bytes.putInt(vertex).putInt(colour(labels[vertex]));
    }
    bytes.putInt(TAG_COLOURS).putInt(VERSION_2).putInt(atlas.names().size());
    putString(bytes, "megmark");
    bytes.putInt(atlas.names().size());
    for (int region = 0; region < atlas.names().size(); region++) {
      putString(bytes.putInt(region), atlas.names().get(region));
      int colour = colour(region);
      bytes.putInt(colour & 0xFF).putInt(colour >> 8 & 0xFF).putInt(colour >> 16).putInt(0);
    }
    WholeFile.write(path, bytes);
  }

  /** An odd factor permutes the 24-bit colours, and leaves black to the vertices of no region. */
  private static int colour(int region) {
    return ((region + 1) * 0x9E3779) & 0xFFFFFF;
  }

  private static void putString(ByteBuffer bytes, String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    bytes.putInt(encoded.length + 1).put(encoded).put((byte) 0);
  }
}
