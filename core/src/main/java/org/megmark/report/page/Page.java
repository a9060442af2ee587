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
import j2html.tags.specialized.UlTag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.megmark.base.Internal;
import org.megmark.base.Resources;
import org.megmark.base.Text;
import org.megmark.base.Version;
import org.megmark.numeric.Indices;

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
  private final List<Section.Saved> groundwork = new ArrayList<>();

  public Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** Something to know before reading on, with its details. The rest of a long list is folded. */
  public Page alert(String headline, List<String> items) {
    int shown = items.size() > MOST_ITEMS_SHOWN ? MOST_ITEMS_SHOWN - 1 : items.size();
    List<String> rest = items.subList(shown, items.size());
    alerts.add(
        div(b(headline))
            .condWith(shown > 0, list(items.subList(0, shown)))
            .condWith(!rest.isEmpty(), details(summary(rest.size() + " more"), list(rest)))
            .withClass("notice"));
    return this;
  }

  /** Adds a finished section. */
  public Page add(Section section) {
    return add(section.save());
  }

  public Page add(Section.Saved section) {
    sections.add(section);
    return this;
  }

  /** Adds a section on how the data were made: its methods come before those of the analyses. */
  public Page addGroundwork(Section.Saved section) {
    groundwork.add(section);
    return add(section);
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
                    script(resource("page.js")),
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
        String cautions = "with " + Text.count(section.cautions().size(), "caution", "cautions");
        box.with(
            h3(a(label(section)).withHref("#section-" + i), TagCreator.text(" "))
                .condWith(
                    !section.cautions().isEmpty(), TagCreator.span(cautions).withClass("cautions")),
            list(section.findings()));
      }
    }
    content.condWith(box.getNumChildren() > 1, box);
  }

  private void addSections(MainTag content) {
    int[] shown = Indices.where(sections.size(), i -> !sections.get(i).title().isEmpty());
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
                  h2(section.title() + " ").with(small(section.name())), rawHtml(section.html()))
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
                  !references.isEmpty(), h3("References"), list(references).withClass("references"))
              .withId("methods"));
    }
  }

  private static UlTag list(List<String> items) {
    return ul(each(items, item -> li(item)));
  }

  private List<String> methods() {
    return Stream.concat(groundwork.stream(), sections.stream())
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
