package org.megmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** Opens the report of a simulated cohort, with every analysis, in headless Chromium. */
class ReportBrowserTest {
  private static final String TITLE = "</title></script><img src=x onerror=alert(1)> & \"Ünïcode\"";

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
    browser.get(folder.resolve("out/report.html").toUri().toString());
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
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
        .noneMatch(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue());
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
  void aNarrowWindowNeedsNoSidewaysScrolling() {
    browser.manage().window().setSize(new Dimension(500, 900));
    browser.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
    assertThat(count("document.documentElement.scrollWidth - document.documentElement.clientWidth"))
        .isZero();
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
