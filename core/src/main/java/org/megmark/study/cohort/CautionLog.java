package org.megmark.study.cohort;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.megmark.base.Caution;
import org.megmark.base.Caution.Severity;
import org.megmark.base.Internal;
import org.megmark.base.Progress;

/**
 * The cautions of one run, in the order in which they arose. The listener hears each text once, and
 * is spared a flood of them about the data.
 */
@Internal
public final class CautionLog {
  private static final int MOST_HEARD = 30;

  private final Progress listener;
  private final Set<Caution> kept = new LinkedHashSet<>();
  private final Set<String> heard = new HashSet<>();
  private int aboutData;

  public CautionLog(Progress listener) {
    this.listener = listener;
  }

  /** Keeps the cautions, and passes them on. */
  public void add(List<Caution> cautions) {
    kept.addAll(cautions);
    for (Caution caution : cautions) {
      if (!heard.add(caution.text())) {
        continue;
      }
      boolean weighty = caution.severity() == Severity.SERIOUS || !caution.analysis().isEmpty();
      if (weighty || ++aboutData <= MOST_HEARD) {
        listener.caution(caution);
      } else if (aboutData == MOST_HEARD + 1) {
        listener.notice("there are more notices, which the report of a run lists");
      }
    }
  }

  /** Passes on cautions that later work may outdate, however many there are, and keeps none. */
  void announce(List<Caution> cautions) {
    cautions.stream().filter(caution -> heard.add(caution.text())).forEach(listener::caution);
  }

  public List<Caution> all() {
    return List.copyOf(kept);
  }

  /** The caution about a part of the study, whose label then opens its text. */
  public static Caution under(String label, Caution caution) {
    return caution.at(caution.place().isEmpty() ? label : label + ": " + caution.place());
  }
}
