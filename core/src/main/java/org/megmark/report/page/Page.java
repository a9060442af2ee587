package org.megmark.report.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.b;
import static j2html.TagCreator.body;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.footer;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.li;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.small;
import static j2html.TagCreator.style;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.ul;

import j2html.TagCreator;
import j2html.tags.DomContent;
import j2html.tags.specialized.DivTag;
import j2html.tags.specialized.MainTag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.megmark.base.Internal;
import org.megmark.base.Resources;
import org.megmark.base.Version;

/**
 * One HTML file that uses no network: alerts, then the findings of all sections, the sections, and
 * their methods and references. A section with no title gives only its methods.
 */
@Internal
public final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final String POLICY =
      "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
  private static final int MOST_ITEMS_SHOWN = 6;
  private static final int LEAST_SECTIONS_FOR_LINKS = 4;

  private final String title;
  private final String subtitle;
  private final List<DomContent> alerts = new ArrayList<>();
  private final List<Section.Saved> sections = new ArrayList<>();

  public Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** Something to know before reading on, with its details. A long list is folded. */
  public Page alert(String headline, List<String> items) {
    DomContent list = ul(each(items, item -> li(item)));
    DomContent shown =
        items.size() > MOST_ITEMS_SHOWN ? details(summary("Show all " + items.size()), list) : list;
    alerts.add(div(b(headline)).condWith(!items.isEmpty(), shown).withClass("notice"));
    return this;
  }

  /** Adds a finished section. */
  public Page add(Section section) {
    sections.add(section.save());
    return this;
  }

  public String html() {
    MainTag content = main(h1(title), p(subtitle).withClass("subtitle")).with(alerts);
    addFindings(content);
    addSections(content);
    addMethods(content);
    content.with(
        footer(
            "Made by megmark "
                + Version.current()
                + ", which is research software and no medical device."));
    return "<!DOCTYPE html>\n"
        + TagCreator.html(
                head(
                    meta().withCharset("utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    meta().attr("http-equiv", "Content-Security-Policy").withContent(POLICY),
                    TagCreator.title(title),
                    style(resource("page.css"))),
                body(
                    content,
                    script(resource(ECHARTS)),
                    script(resource("charts.js")),
                    script(resource("save.js"))))
            .withLang("en")
            .render()
        + "\n";
  }

  private void addFindings(MainTag content) {
    DivTag box = div(h2("Findings")).withClass("findings");
    for (int i = 0; i < sections.size(); i++) {
      Section.Saved section = sections.get(i);
      if (!section.findings().isEmpty()) {
        box.with(
            h3(a(label(section)).withHref("#section-" + i)),
            ul(each(section.findings(), finding -> li(finding))));
      }
    }
    content.condWith(box.getNumChildren() > 1, box);
  }

  private void addSections(MainTag content) {
    int[] shown =
        IntStream.range(0, sections.size())
            .filter(i -> !sections.get(i).title().isEmpty())
            .toArray();
    if (shown.length >= LEAST_SECTIONS_FOR_LINKS) {
      content.with(
          nav()
              .with(
                  Arrays.stream(shown)
                      .mapToObj(i -> a(label(sections.get(i))).withHref("#section-" + i)))
              .condWith(!methods().isEmpty(), a("Methods").withHref("#methods")));
    }
    for (int i : shown) {
      Section.Saved section = sections.get(i);
      content.with(
          TagCreator.section(
                  h2(section.title()).with(small(section.name())), rawHtml(section.html()))
              .withId("section-" + i));
    }
  }

  private void addMethods(MainTag content) {
    List<String> references =
        sections.stream()
            .flatMap(section -> section.citations().stream())
            .distinct()
            .sorted()
            .toList();
    if (!methods().isEmpty()) {
      content.with(
          TagCreator.section(h2("Methods"), each(methods(), text -> p(text)))
              .condWith(
                  !references.isEmpty(),
                  h3("References"),
                  ul(each(references, text -> li(text))).withClass("references"))
              .withId("methods"));
    }
  }

  /** Sections without a title describe the study as a whole, so their methods come first. */
  private List<String> methods() {
    return sections.stream()
        .sorted(
            Comparator.comparing((Section.Saved section) -> !section.name().isEmpty())
                .thenComparing(section -> !section.title().isEmpty()))
        .map(section -> String.join(" ", section.methods()))
        .filter(text -> !text.isEmpty())
        .distinct()
        .toList();
  }

  /** The title, with the analysis's name where two sections share it. */
  private String label(Section.Saved section) {
    boolean shared =
        sections.stream().filter(other -> other.title().equals(section.title())).count() > 1;
    return shared ? section.title() + " (" + section.name() + ")" : section.title();
  }

  private static DomContent resource(String name) {
    return rawHtml(Resources.text(Page.class, name));
  }
}
