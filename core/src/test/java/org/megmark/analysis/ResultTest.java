package org.megmark.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;
import org.megmark.format.Json;

class ResultTest {
  record Toy(int n, List<Caution> cautions) implements Result {}

  @Test
  void aResultsJsonHoldsTheTextOfItsCautionsAsNotices() {
    Toy toy = new Toy(3, List.of(Caution.check("few-people", "few").withRemedy("add some")));
    assertEquals("{\"n\":3,\"notices\":[\"few; add some\"]}", Json.compact(toy));
  }
}
