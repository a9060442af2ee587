package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** Opens the report of a simulated cohort, with every analysis, in headless Chromium. */
class ReportBrowserTest {
  private static final String TITLE = "</title></script><img src=x onerror=alert(1)> & \"Ünïcode\"";

  /** Lists the labels that leave their figure, or that cover one another. */
  private static final String MISPLACED_LABELS =
      """
      const faults = [];
      for (const svg of document.querySelectorAll('figure svg')) {
        const frame = svg.getBoundingClientRect();
        const labels = [...svg.querySelectorAll('text')].filter(t => t.textContent.trim())
            .map(t => [t.textContent, t.getBoundingClientRect()]);
        labels.forEach(([text, a], i) => {
          if (a.left < frame.left - 2 || a.right > frame.right + 2
              || a.top < frame.top - 2 || a.bottom > frame.bottom + 2) faults.push('cut: ' + text);
          for (const [other, b] of labels.slice(0, i)) {
            if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
                && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 4) faults.push(text + ' on ' + other);
          }
        });
      }
      return faults;
      """;

  private static final int PHONE = 390;

  @TempDir static Path folder;
  private static ChromeDriver browser;

  @BeforeAll
  static void openReport() {
    Optional<File> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
    Optional<File> driver = onPath("chromedriver");
    assumeTrue(
        chromium.isPresent() && driver.isPresent(), "chromium and chromedriver are not installed");
    assertThat(
            Console.megmark(
                    "simulate",
                    "--out",
                    folder.resolve("cohort"),
                    "--people",
                    20,
                    "--seconds",
                    30,
                    "--rate",
                    100)
                .exit())
        .isZero();
    Console run =
        Console.megmark(
            "run",
            folder.resolve("cohort/study.toml"),
            "--out",
            folder.resolve("out"),
            "--set",
            "title='" + TITLE + "'");
    assertThat(run.exit()).as(run.err()).isZero();
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.get())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1200,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            folder.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.get()).build(), options);
    open(folder.resolve("out/report.html"), PHONE);
  }

  /** Opens a page and unfolds all of it, by the keyboard. */
  private static void open(Path page, int pixels) {
    resize(pixels);
    browser.get(page.toUri().toString());
    browser.findElement(By.cssSelector("main > button")).sendKeys(Keys.ENTER);
    settle();
  }

  private static void assertNoComplaints() {
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
        .noneMatch(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue());
  }

  private static void settle() {
    browser.executeAsyncScript(
        "const next = requestAnimationFrame; next(() => next(() => next(arguments[0])))");
  }

  private static void resize(int pixels) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixels, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    settle();
  }

  private static void assertFits() {
    assertThat(count("document.documentElement.scrollWidth - document.documentElement.clientWidth"))
        .isZero();
    assertThat((List<?>) browser.executeScript(MISPLACED_LABELS)).isEmpty();
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  private static Optional<File> onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(place -> new File(place, program))
        .filter(File::canExecute)
        .findFirst();
  }

  private static long count(String expression) {
    return (Long) browser.executeScript("return " + expression);
  }

  @Test
  void everyFigureIsDrawnWithoutErrorsOrRequests() {
    assertThat(count("document.querySelectorAll('figure').length")).isGreaterThan(30);
    assertThat(
            count(
                "[...document.querySelectorAll('figure')].filter(f => !f.querySelector('svg"
                    + " text')).length"))
        .isZero();
    assertNoComplaints();
    assertThat(count("performance.getEntriesByType('resource').length")).isZero();
  }

  @Test
  void itOpensWithFindingsAndShowsNoStrayValues() {
    assertThat(browser.findElement(By.tagName("h2")).getText()).isEqualTo("Findings");
    assertThat(browser.findElement(By.tagName("main")).getText())
        .contains("Methods", "References")
        .doesNotContain("NaN", "Infinity", "undefined");
  }

  @Test
  void theUsersTextStaysText() {
    assertThat(browser.findElement(By.tagName("h1")).getText()).isEqualTo(TITLE);
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
  }

  @Test
  void onAPhoneNoLabelIsCutOrCoveredAndThePageDoesNotScrollSideways() {
    assertFits();
  }

  @Test
  void figuresHaveNamesAndTablesTakeTheKeyboard() {
    assertThat(
            browser.findElements(
                By.cssSelector("[role=img]:not([aria-label]), .table:not([tabindex])")))
        .isEmpty();
    assertThat(browser.findElement(By.cssSelector("figure button")).getAccessibleName())
        .isEqualTo("Save figure 1 as SVG");
  }

  @Test
  void longNamesWithMarkupStayTextInEveryChartAndTable() throws IOException {
    String column = "=SUM(A1)</script><img src=x> {a|b} & a_very_long_name_of_a_column";
    String group = "<img src=x> \"mild\" & {b} impairment";
    StringBuilder table = new StringBuilder("participant_id\tgroup\tage\t" + column + "\n");
    for (int i = 0; i < 24; i++) {
      table.append(
          String.join(
              "\t",
              "p" + i,
              i % 2 == 0 ? group : "=1+1",
              "" + (60 + i * 7 % 11),
              (i * 5 % 13 + 4 * (i % 2)) + "\n"));
    }
    Files.writeString(folder.resolve("odd.tsv"), table);
    Path study =
        Files.writeString(
            folder.resolve("odd.toml"),
            """
            data = { participants = 'odd.tsv', group = 'group', case = '%2$s', control = '=1+1' }
            [analysis]
            people = { method = 'cohort' }
            risk = { method = 'risk', models = [['age'], ['age', '%1$s']], bootstraps = 20, repeats = 1 }
            stack = { method = 'stacking', inputs = ['age', '%1$s'], folds = 3, repeats = 1 }
            fusion = { method = 'fusion', inputs = ['age', '%1$s'], lambda = 0.5, repeats = 2 }
            """
                .formatted(column, group));
    Console run = Console.megmark("run", study, "--out", folder.resolve("odd"));
    assertThat(run.exit()).as(run.err()).isZero();
    String first = browser.getWindowHandle();
    browser.switchTo().newWindow(WindowType.TAB);
    try {
      open(folder.resolve("odd/report.html"), 1280);
      assertFits();
      assertThat(browser.findElements(By.tagName("img"))).isEmpty();
      assertThat(browser.findElement(By.className("findings")).getText()).contains(column, group);
      assertThat(browser.findElement(By.tagName("table")).getText()).contains(column, group);
      assertThat(
              (List<?>)
                  browser.executeScript(
                      "return [...document.querySelectorAll('svg text')].map(t => t.textContent)"))
          .anyMatch(column::equals);
      resize(PHONE);
      assertFits();
      assertNoComplaints();
    } finally {
      browser.close();
      browser.switchTo().window(first);
    }
  }

  @Test
  void figuresSaveAsSvgAndPng() throws IOException, InterruptedException {
    browser
        .findElement(By.tagName("figure"))
        .findElements(By.tagName("button"))
        .forEach(WebElement::click);
    Path svg = folder.resolve("figure-1.svg");
    Path png = folder.resolve("figure-1.png");
    for (int wait = 0;
        wait < 300 && !(svg.toFile().length() > 0 && png.toFile().length() > 0);
        wait++) {
      Thread.sleep(100);
    }
    assertThat(Files.readString(svg)).startsWith("<svg").contains("</text>");
    assertThat(javax.imageio.ImageIO.read(png.toFile()).getWidth()).isEqualTo(1800);
  }
}
