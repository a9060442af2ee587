package org.megmark.base;

/** The version of megmark that is running. */
public final class Version {
  private static final String CURRENT = Resources.text(Version.class, "version.txt").strip();

  private Version() {}

  /** For example {@code 0.1.0}. */
  public static String current() {
    return CURRENT;
  }
}
