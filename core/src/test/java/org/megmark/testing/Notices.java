package org.megmark.testing;

import java.util.ArrayList;
import java.util.List;
import org.megmark.base.Progress;

/** Keeps the notices that it hears. */
public final class Notices implements Progress {
  private final List<String> told = new ArrayList<>();

  @Override
  public synchronized void notice(String message) {
    told.add(message);
  }

  /** Those since the last call. */
  public synchronized List<String> take() {
    List<String> taken = List.copyOf(told);
    told.clear();
    return taken;
  }
}
