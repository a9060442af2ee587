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
      Pattern.compile("[<>+\\-−\\s]*\\d[^a-zA-Z]*(e[-+]?\\d+|to[^a-zA-Z]*)?|n/a|");

  private HtmlTable() {}

  static DomContent of(Table table) {
    TrTag head = tr();
    List<TrTag> rows = Stream.generate(() -> tr()).limit(table.rows()).toList();
    for (Column column : table.columns()) {
      List<String> cells =
          IntStream.range(0, table.rows()).mapToObj(row -> cell(column, row)).toList();
      boolean figures = cells.stream().allMatch(cell -> FIGURE.matcher(cell).matches());
      head.with(th(column.name()).withCondClass(figures, "number"));
      for (int row = 0; row < cells.size(); row++) {
        rows.get(row).with(td(cells.get(row)).withCondClass(figures, "number"));
      }
    }
    return div(table(thead(head), tbody().with(rows))).withClass("table");
  }

  private static String cell(Column column, int row) {
    double number = column.number(row);
    return Double.isNaN(number) || number == Math.rint(number)
        ? column.text(row)
        : Text.number(number);
  }
}
