package org.megmark.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.megmark.report.page.Page;
import org.megmark.report.page.Section;

class CalibrationLimitsTest {
  /** The tables of docs/validation.md mark such cells in bold or italics. */
  @Test
  void everyMethodWithACellOutsideItsLimitsSaysSoInItsSection() throws IOException {
    String page = Files.readString(Path.of("docs/validation.md"));
    for (Methods.Method<?, ?> method : Methods.ALL) {
      Section section = new Section(method.name()).title("A method");
      CalibrationLimits.tell(method.name(), section);
      boolean marked =
          Arrays.stream(page.split("\\R\\R", -1))
              .anyMatch(
                  table ->
                      table.startsWith("| `" + method.name() + "` |") && table.contains("| *"));
      assertThat(new Page("", "").add(section).html().contains("miss their level"))
          .as(method.name())
          .isEqualTo(marked);
    }
  }
}
