package org.megmark.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.megmark.base.Caution;

class PageTest {
  /** Without the scripts. */
  private static String body(Page page) {
    String html = page.html();
    return html.substring(html.indexOf("<main>"), html.indexOf("</main>"));
  }

  @Test
  void theMethodsTellHowTheDataWereMadeBeforeHowTheyWereAnalysed() {
    Page page =
        new Page("", "")
            .add(new Section("a").title("Analysis").method("Compared."))
            .addGroundwork(new Section("b").title("Quality").method("Cleaned.").save());
    assertThat(body(page))
        .containsSubsequence("Analysis", "Quality", "Cleaned.", "Compared.")
        .containsOnlyOnce("Cleaned.");
  }

  @Test
  void findingsCountTheirCautionsEvenFoldedOrRestoredFromTheCache() {
    Section section =
        new Section("a")
            .title("Analysis")
            .finding("It works.")
            .caution(Caution.check("few", "Few people."))
            .folded("More", inner -> inner.caution(Caution.note("site", "One site.")));
    assertThat(body(new Page("", "").add(section.save())))
        .containsSubsequence("with 2 cautions", "It works.");
  }

  @Test
  void aLongAlertShowsItsStartAndLosesNothing() {
    List<String> items = IntStream.range(0, 9).mapToObj(i -> "sub-" + i).toList();
    String body = body(new Page("", "").alert("Left out", items));
    assertThat(body)
        .containsSubsequence(items)
        .containsSubsequence("sub-4", "<details>", "4 more", "sub-5");
  }
}
