package org.megmark.report;

import org.megmark.base.Internal;
import org.megmark.stats.Classes;

/** Names for groups that read well in a sentence. */
@Internal
public final class GroupNames {
  private GroupNames() {}

  /** The name of the cases, or of the controls. */
  public static String of(Classes groups, boolean isCase) {
    return of(groups, groups.names().indexOf(groups.name(isCase)));
  }

  /** The label of a group, or else its column and value. */
  public static String of(Classes groups, int code) {
    String name = groups.names().get(code);
    return groups.labels().getOrDefault(name, of(groups.column(), name));
  }

  /** The column and its value, such as "Group A" or "Converters = 1". */
  public static String of(String column, String value) {
    char first = value.isEmpty() ? ' ' : value.charAt(0);
    // The name often starts a sentence.
    String name = column.equals("group") ? "Group" : column;
    return Character.isLowerCase(first)
        ? name + " “" + value + "”"
        : name + (Character.isLetter(first) ? " " : " = ") + value;
  }
}
