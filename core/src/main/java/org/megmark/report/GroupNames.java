package org.megmark.report;

/** Names for groups that read well in a sentence. */
final class GroupNames {
  private GroupNames() {}

  /** The column and its value, such as "Group A" or "Converters = 1". */
  static String of(String column, String value) {
    char first = value.isEmpty() ? ' ' : value.charAt(0);
    // The name often starts a sentence.
    String name = column.equals("group") ? "Group" : column;
    return Character.isLowerCase(first)
        ? name + " “" + value + "”"
        : name + (Character.isLetter(first) ? " " : " = ") + value;
  }
}
