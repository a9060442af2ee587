package org.megmark.study.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.megmark.base.Internal;
import org.megmark.base.Key;
import org.megmark.base.SettingException;

/** The keys of a {@code [features.NAME]} that comes from files: one record for each kind. */
@Internal
public final class FileOptions {
  static final String LOG = "Whether to take the natural logarithm of every value.";
  static final String COLUMNS = "The columns to keep, in this order; empty keeps all.";

  static final List<Record> DEFAULTS =
      List.of(
          FromTable.DEFAULTS,
          FromArrays.DEFAULTS,
          FromFreeSurfer.DEFAULTS,
          FromVolumes.DEFAULTS,
          FromMaps.DEFAULTS);

  private FileOptions() {}

  /** A row of numbers for each person. */
  public record FromTable(
      @Key(value = "A TSV, CSV or XLSX table with a row for each person.", required = true)
          String table,
      @Key("Whether the first row names the columns.") boolean header,
      @Key(LOG) boolean log,
      @Key(
              "The column of ids; unset, participant_id or the like, else rows follow the"
                  + " participants table.")
          @Nullable String id,
      @Key(COLUMNS) List<String> columns) {
    public static final FromTable DEFAULTS = new FromTable("", true, false, null, List.of());
  }

  /** An array for each person. */
  public record FromArrays(
      @Key(
              value = "The path of each person's .npy file, with {participant} for the id.",
              required = true)
          String array,
      @Key(LOG) boolean log) {
    public static final FromArrays DEFAULTS = new FromArrays("", false);
  }

  /** What is measured of each cortical region. */
  public enum Measure {
    VOLUME,
    THICKNESS,
    AREA
  }

  /** The statistics of {@code recon-all}. */
  public record FromFreeSurfer(
      @Key(
              value = "True reads each person's statistics from the freesurfer folder of [data].",
              required = true)
          boolean freesurfer,
      @Key("What to take of each cortical region: volume, thickness or area.")
          List<Measure> measures,
      @Key(COLUMNS) List<String> columns) {
    public static final FromFreeSurfer DEFAULTS =
        new FromFreeSurfer(true, List.of(Measure.VOLUME), List.of());

    public FromFreeSurfer {
      SettingException.check(
          freesurfer, "freesurfer", false, "true; to do without the set, remove its table");
    }
  }

  /** An image for each person, such as grey matter in a common space. */
  public record FromVolumes(
      @Key(
              value =
                  "The path of each person's NIfTI, MGH or MGZ image, with {participant} for the"
                      + " id.",
              required = true)
          String volumes,
      @Key(
              "An image of region numbers in the same space; set, the features are the regions'"
                  + " means.")
          @Nullable String atlas,
      @Key("In place of an atlas, an image whose voxels above zero are kept; unset, all are.")
          @Nullable String mask) {
    public static final FromVolumes DEFAULTS = new FromVolumes("", null, null);

    public FromVolumes {
      if (atlas != null && mask != null) {
        throw new SettingException("mask", "both atlas and mask are set", "keep one of them");
      }
    }
  }

  /** Surface overlays on the template. */
  public record FromMaps(
      @Key(
              value =
                  "The path of each person's overlay, with {participant} for the id and {hemi} for"
                      + " lh and rh.",
              required = true)
          String maps) {
    public static final FromMaps DEFAULTS = new FromMaps("");
  }
}
