package org.megmark.recording;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.base.Names;
import org.megmark.base.SettingException;
import org.megmark.numeric.Vec3;

/** The electrode layouts that the key {@code montage} can name, and the files that it can name. */
@Internal
public final class Layouts {
  public static final List<String> FILE_ENDINGS =
      List.of(".sfp", ".elc", ".loc", ".locs", ".bvef", ".tsv", ".txt");

  private static final List<String> BY_NAME = List.of("10-20", "10-10", "10-05", "easycap");
  private static final Pattern STANDARD =
      Pattern.compile("(?:standard)?(?:1020|1010|100?5)|easycap(?:m1)?");

  /** The 10-10 places of BioSemi's smaller caps, in the order of their pins: A1 to A32, then B1. */
  private static final Map<String, String> PINS =
      new TreeMap<>(
          Map.of(
              "biosemi16",
              "Fp1 Fp2 F4 Fz F3 T7 C3 Cz C4 T8 P4 Pz P3 O1 Oz O2",
              "biosemi32",
              "Fp1 AF3 F7 F3 FC1 FC5 T7 C3 CP1 CP5 P7 P3 Pz PO3 O1 Oz"
                  + " O2 PO4 P4 P8 CP6 CP2 C4 T8 FC6 FC2 F4 F8 AF4 Fp2 Fz Cz",
              "biosemi64",
              "Fp1 AF7 AF3 F1 F3 F5 F7 FT7 FC5 FC3 FC1 C1 C3 C5 T7 TP7"
                  + " CP5 CP3 CP1 P1 P3 P5 P7 P9 PO7 PO3 O1 Iz Oz POz Pz CPz"
                  + " Fpz Fp2 AF8 AF4 AFz Fz F2 F4 F6 F8 FT8 FC6 FC4 FC2 FCz Cz"
                  + " C2 C4 C6 T8 TP8 CP6 CP4 CP2 P2 P4 P6 P8 P10 PO8 PO4 O2"));

  private static final int BANK = 32;

  private Layouts() {}

  /** Whether a value of {@code montage} is the path of a file. */
  public static boolean isFile(String montage) {
    return FILE_ENDINGS.stream().anyMatch(montage.toLowerCase(Locale.ROOT)::endsWith);
  }

  /** The layout of this name, in any case and punctuation. */
  public static Montage named(String name) {
    String key = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    String pins = PINS.get(key);
    if (pins == null && !STANDARD.matcher(key).matches()) {
      throw unknown(name, key);
    }
    Map<String, Vec3> points = new LinkedHashMap<>();
    for (String place : pins == null ? new String[0] : pins.split(" ", -1)) {
      String pin = (char) ('A' + points.size() / BANK) + Integer.toString(points.size() % BANK + 1);
      points.put(pin, Electrodes.position(place).orElseThrow());
    }
    return new Montage(name, points, true);
  }

  private static SettingException unknown(String name, String key) {
    String file =
        key.matches("biosemi(128|160|256)")
            ? "BioSemi's coordinates of the cap, as a .txt file of label, theta and phi, or as .sfp"
            : key.matches(".*(hydrocel|egi|gsn).*")
                ? "the .sfp file of the net, which EGI supplies with Net Station"
                : key.matches("(easycap|acticap).*")
                    ? "the .bvef file or the .txt file of theta and phi that comes with the cap"
                    : "";
    if (!file.isEmpty()) {
      return new SettingException(
          "montage",
          "the positions of " + name + " are the maker's own, and follow from no definition",
          "set montage to the path of " + file);
    }
    return new SettingException(
        "montage",
        "montage cannot be \"" + name + "\"",
        Names.suggest(name, Stream.concat(BY_NAME.stream(), PINS.keySet().stream()).toList())
            + " A file ends in one of "
            + String.join(", ", FILE_ENDINGS));
  }
}
