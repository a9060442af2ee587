package org.megmark.report.page;

import static j2html.TagCreator.b;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.ul;

import j2html.TagCreator;
import j2html.tags.DomContent;
import j2html.tags.specialized.DivTag;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.megmark.base.Caution;
import org.megmark.base.Internal;
import org.megmark.base.Settings;
import org.megmark.table.Table;

/** One section of a page, filled from top to bottom. */
@Internal
public final class Section {
  private final String name;
  private final List<DomContent> blocks = new ArrayList<>();
  private final List<String> findings = new ArrayList<>();
  private final List<String> methods = new ArrayList<>();
  private final Set<String> citations = new LinkedHashSet<>();
  private final List<Caution> cautions = new ArrayList<>();
  private String title = "";

  private String rowClass = "";
  private DivTag row = div();

  /** The name is the analysis's in the study file, shown beside the title; it may be empty. */
  public Section(String name) {
    this.name = name;
  }

  public Section title(String text) {
    title = text;
    return this;
  }

  /** A result in one or two plain sentences. The page opens with these. */
  public Section finding(String sentence) {
    findings.add(sentence);
    return this;
  }

  public Section heading(String text) {
    return add(h3(text));
  }

  public Section paragraph(String text) {
    return add(p(text));
  }

  public Section bullets(List<String> items) {
    return items.isEmpty() ? this : add(ul(each(items, item -> li(item))));
  }

  /** A caution, which the page counts beside the section's findings and a run lists with all. */
  public Section caution(Caution caution) {
    cautions.add(caution);
    return callout(caution.text());
  }

  /** A paragraph that is set off from the text. */
  public Section callout(String text) {
    return add(p(text).withClass("notice"));
  }

  /** A figure in large type, with what it is and a remark. Consecutive ones share a row. */
  public Section headline(String label, String value, String remark) {
    return addToRow("headlines", div(span(label), b(value), small(remark)).withClass("headline"));
  }

  /** A table. Numbers show three significant digits; give text for any other form. */
  public Section table(String caption, Table table) {
    return add(each(p(caption).withClass("table-caption"), HtmlTable.of(caption, table)));
  }

  /** A table of these rows, or nothing if there are none. */
  public Section tableIfAny(String caption, Table.Builder rows) {
    Table table = rows.build();
    return table.rows() == 0 ? this : table(caption, table);
  }

  /** A figure. Consecutive ones flow side by side. */
  public Section figure(String caption, Figure figure) {
    return addToRow(
        "figures",
        TagCreator.figure(figure.html(), figcaption(caption))
            .withClass(Settings.label(figure.width())));
  }

  /** Content that stays folded until the reader opens it. */
  public Section folded(String label, Consumer<Section> content) {
    Section inner = new Section("");
    content.accept(inner);
    cautions.addAll(inner.cautions);
    findings.addAll(inner.findings);
    methods.addAll(inner.methods);
    citations.addAll(inner.citations);
    return add(details(summary(label)).with(inner.blocks));
  }

  /** Sentences for the methods text, with the settings really used. */
  public Section method(String sentences) {
    methods.add(sentences);
    return this;
  }

  /** A full reference for the methods text. The page lists each once. */
  public Section cite(String reference) {
    citations.add(reference);
    return this;
  }

  /** The findings so far, for the console. */
  public List<String> findings() {
    return List.copyOf(findings);
  }

  /** The section as plain data, which a page takes and the cache can hold. */
  public Saved save() {
    String html = blocks.stream().map(DomContent::render).collect(Collectors.joining("\n"));
    return new Saved(
        name,
        title,
        findings(),
        List.copyOf(cautions),
        html,
        List.copyOf(methods),
        List.copyOf(citations));
  }

  /** A finished section. Its HTML is trusted. */
  public record Saved(
      String name,
      String title,
      List<String> findings,
      List<Caution> cautions,
      String html,
      List<String> methods,
      List<String> citations) {}

  private Section add(DomContent block) {
    rowClass = "";
    blocks.add(block);
    return this;
  }

  private Section addToRow(String kind, DomContent item) {
    if (!rowClass.equals(kind)) {
      row = div().withClass(kind);
      add(row);
      rowClass = kind;
    }
    row.with(item);
    return this;
  }
}
