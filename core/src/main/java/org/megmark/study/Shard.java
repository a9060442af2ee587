package org.megmark.study;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.megmark.base.InputException;
import org.megmark.base.Internal;

/**
 * One of {@code count} shares of a study's recordings. Share 0 is share {@code count}, so a job
 * array may count from 0 or from 1.
 */
public record Shard(int index, int count) {
  @Internal public static final Shard WHOLE = new Shard(1, 1);

  private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

  public Shard {
    if (count < 1 || index < 0 || index > count) {
      throw new InputException(
          "--shard " + index + "/" + count,
          "there is no such share",
          "give I/N with I from 1 to N");
    }
  }

  /** From text such as "3/10". */
  public static Shard parse(String text) {
    Matcher match = FORM.matcher(text);
    if (!match.matches()) {
      throw new InputException(
          "--shard " + text,
          "this is not of the form I/N",
          "write 3/10 for the third share of ten");
    }
    return new Shard(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)));
  }

  /** Whether the piece of work at this position, from 0, is in the share. */
  @Internal
  public boolean holds(int position) {
    return (position + 1) % count == index % count;
  }
}
