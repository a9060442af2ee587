package org.megmark.report;

/** Names for groups that read well in a sentence. */
final class GroupNames {
  private GroupNames() {}

  /** The column and its value, such as "Group A" or "Converters = 1". */
  static String of(String column, String value) {
    return column + (!value.isEmpty() && Character.isLetter(value.charAt(0)) ? " " : " = ") + value;
  }
}
