package org.megmark.report.page;

import static j2html.TagCreator.div;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import j2html.tags.specialized.TrTag;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.megmark.base.Text;
import org.megmark.table.Column;
import org.megmark.table.Table;

/** A table as HTML, with columns of figures aligned to the right. */
final class HtmlTable {
  private static final Pattern FIGURE =
      Pattern.compile("[<>+\\-−\\s]*\\d[^a-zA-Z]*(e[-+]?\\d+|to[^a-zA-Z]*)?|n/a");

  /** A cell of up to this many characters stays on one line. */
  private static final int BRIEF = 18;

  private HtmlTable() {}

  static DomContent of(String caption, Table table) {
    TrTag head = tr();
    List<TrTag> rows = Stream.generate(() -> tr()).limit(table.rows()).toList();
    for (Column column : table.columns()) {
      List<String> cells =
          IntStream.range(0, table.rows()).mapToObj(row -> cell(column, row)).toList();
      String kind = kind(cells);
      head.with(th(column.name()).withScope("col").withCondClass(kind.equals("number"), kind));
      for (int row = 0; row < cells.size(); row++) {
        rows.get(row).with(td(cells.get(row)).withClass(kind));
      }
    }
    // The keyboard can scroll only what takes the focus.
    return div(table(thead(head), tbody().with(rows)))
        .withClass("table")
        .withTabindex(0)
        .attr("role", "group")
        .attr("aria-label", caption);
  }

  /** The class that tells the style sheet how to align and wrap a column. */
  private static String kind(List<String> cells) {
    List<String> filled = cells.stream().filter(cell -> !cell.isBlank()).toList();
    if (!filled.isEmpty() && filled.stream().allMatch(FIGURE.asMatchPredicate())) {
      return "number";
    }
    return filled.stream().allMatch(cell -> cell.length() <= BRIEF) ? "brief" : "prose";
  }

  private static String cell(Column column, int row) {
    double number = column.number(row);
    return Double.isNaN(number) || number == Math.rint(number)
        ? column.text(row)
        : Text.number(number);
  }
}
