package dev.cordon.itests.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.MediaExtractor;
import dev.cordon.MediaMuxer;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * Drives {@code cordon console} in the Chromium on the PATH, and leaves screenshots in {@code
 * target/screenshots}.
 */
@ExtendWith(BrowserCondition.class)
class BrowserTest {
  private static final String HOSTILE = "<img src=x onerror=alert(1)>";
  private static final Path CLIP = Operator.ROOT.resolve("distribution/samples/clip.mp4");

  /** The clip's three seconds, and room for its audio's padding. */
  private static final long CLIP_PERIOD_US = 3_100_000;

  @TempDir private static Path folder;
  private static Operator operator;
  private static Process console;
  private static String address;
  private static Chromium chromium;

  private final List<String> complaints = new ArrayList<>();
  private Page page;

  @BeforeAll
  static void start() throws IOException {
    operator = new Operator(folder);
    console = operator.start("exec cordon console --quiet");
    chromium = Chromium.launch();
    PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
    address = console.inputReader().readLine();
  }

  @AfterAll
  static void stop() throws InterruptedException {
    if (console != null) {
      console.destroy();
      console.waitFor();
    }
    if (chromium != null) {
      chromium.close();
    }
  }

  @BeforeEach
  void open() {
    page = chromium.browser().newPage(new Browser.NewPageOptions().setViewportSize(1200, 720));
    page.onPageError(complaints::add);
    page.onDialog(dialog -> complaints.add("a dialog opened"));
    // Refusals are logged as failed loads, and tests cause them on purpose.
    page.onConsoleMessage(
        message -> {
          if (!message.text().startsWith("Failed to load resource")) {
            complaints.add(message.text());
          }
        });
    page.onRequest(
        request -> {
          if (!request
              .url()
              .replace("blob:", "")
              .startsWith(address.substring(0, address.indexOf('#')))) {
            complaints.add(request.url());
          }
        });
    page.navigate(address);
  }

  @AfterEach
  void nothingWasLoadedFromElsewhereAndNoScriptFailed() {
    page.context().close();
    org.assertj.core.api.Assertions.assertThat(complaints).isEmpty();
  }

  private void go(String section) {
    page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(section)).press("Enter");
  }

  private void shoot(String name) {
    for (ColorScheme scheme : List.of(ColorScheme.DARK, ColorScheme.LIGHT)) {
      page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
      page.screenshot(
          new Page.ScreenshotOptions()
              .setPath(
                  Path.of(
                      "target/screenshots",
                      name + "-" + scheme.name().toLowerCase(Locale.ROOT) + ".png")));
    }
  }

  /** Drops a file on the page, as a file manager would. */
  private void drop(String name, byte[] content) {
    page.dispatchEvent(
        "main",
        "drop",
        Map.of(
            "dataTransfer",
            page.evaluateHandle(
                "([name, data]) => { const sent = new DataTransfer(); sent.items.add(new"
                    + " File([Uint8Array.from(atob(data), c => c.charCodeAt(0))], name)); return"
                    + " sent; }",
                List.of(name, Base64.getEncoder().encodeToString(content)))));
  }

  @Test
  void tokenLeavesTheAddressAndAPageWithoutItShowsNothing() {
    assertThat(page.locator("#totals")).containsText("Processes");
    assertThat(page).hasURL(Pattern.compile("/#live$"));

    page.evaluate("sessionStorage.clear()");
    page.reload();

    assertThat(page.getByRole(AriaRole.ALERT))
        .containsText("open the address that the console printed");
    assertThat(page.locator("#totals")).isEmpty();
  }

  @Test
  void codecsAreFoundAndOpenedByKeyboardInEitherTheme() {
    page.keyboard().press("Tab");
    page.keyboard().press("Tab");
    page.keyboard().press("Enter");
    assertThat(page.locator("summary").first()).isVisible();
    page.keyboard().press("/");
    page.keyboard().type("video encoder vp");
    assertThat(page.locator("details:visible")).hasCount(3);
    page.keyboard().press("Tab");
    page.keyboard().press("Enter");

    assertThat(page.locator("details[open]"))
        .containsText(
            Pattern.compile("c2.cordon.vp8.encoder.*software-only.*Bitrate modes.*1920x1080"));
    shoot("codecs");
    page.getByLabel("Theme").selectOption("dark");
    assertThat(page.locator("body")).hasCSS("background-color", "rgb(15, 19, 23)");
    page.setViewportSize(400, 720);
    shoot("narrow");
  }

  /** Writes the sample clip some times over, under a title that looks like markup. */
  private static Path repeatedClip(Cordon cordon, String name, int times) {
    Path file = folder.resolve(name);
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaExtractor clip = sandbox.openExtractor(CLIP);
      MediaMuxer muxer =
          sandbox.createMuxer(
              Contents.of(
                  "mp4",
                  clip.tracks().stream().map(Track::format).toList(),
                  Map.of("title", HOSTILE)),
              Destination.of(file));
      List<Packet> packets =
          Stream.generate(clip::read).takeWhile(Optional::isPresent).map(Optional::get).toList();
      for (int repeat = 0; repeat < times; repeat++) {
        for (Packet packet : packets) {
          muxer.write(packet.shiftedBy(repeat * CLIP_PERIOD_US));
        }
      }
      muxer.finish();
    }
    return file;
  }

  @Test
  void droppedFileShowsItsTracksAndThumbnailAndIsTranscoded() throws IOException {
    try (Cordon cordon = Cordon.start()) {
      go("Try a file");
      drop(HOSTILE, "no media".getBytes(UTF_8));
      assertThat(page.locator("#file-status .bad")).containsText(HOSTILE + ": ");

      drop("holiday.mp4", Files.readAllBytes(repeatedClip(cordon, "tagged.mp4", 1)));
      assertThat(page.locator("#contents"))
          .containsText(
              Pattern.compile(HOSTILE.replace("(1)", "...") + ".*video/avc.*480×270.*stereo"));
      assertThat(page.locator("main img")).hasJSProperty("naturalWidth", 480);
      page.getByLabel("Longer side").selectOption("320");
      page.locator("#start").press("Enter");
      Locator save = page.getByText("Save holiday.webm");
      assertThat(save).isVisible();
      shoot("media");

      MediaFormat video =
          cordon
              .probe(Source.of(page.waitForDownload(() -> save.press("Enter")).path()))
              .firstVideo()
              .orElseThrow()
              .format();
      org.assertj.core.api.Assertions.assertThat(video.only(Keys.MIME, Keys.WIDTH, Keys.HEIGHT))
          .isEqualTo(MediaFormat.video(MediaTypes.VIDEO_VP9, 320, 180));
    }
  }

  /** The pace shows only while a job runs, so this one is far too long to end by itself. */
  @Test
  void runningTranscodeShowsItsPaceAndCanBeCancelled() {
    go("Try a file");
    try (Cordon cordon = Cordon.start()) {
      page.locator("#file").setInputFiles(repeatedClip(cordon, "marathon.mp4", 200));
    }
    page.getByLabel("Longer side").selectOption("1920");
    page.locator("#start").press("Enter");
    assertThat(page.locator("#pace"))
        .containsText(Pattern.compile("of 10:.*, at [\\d.]+ times real time"));
    assertThat(page.locator("#platforms")).containsText("marathon");

    page.locator("#start").press("Enter");

    assertThat(page.locator("#outcome")).hasText("Cancelled.");
    assertThat(page.locator("#platforms")).not().containsText("marathon");
  }

  @Test
  void bundlesAreSwappedUnderAnotherProcessWhoseStreamsAndCrashShow()
      throws IOException, InterruptedException {
    operator.makeBundles();
    go("Bundles");
    drop(HOSTILE, "no jar".getBytes(UTF_8));
    assertThat(page.locator("#verdict")).containsText(HOSTILE + " is refused");
    page.locator("#jar").setInputFiles(folder.resolve("acme-1.0.0.jar"));
    assertThat(page.locator("#verdict")).containsText("com.acme.pcm 1.0.0 is installed");
    Process other =
        operator.start(
            """
            exec cordon transcode --quiet - broadcast.flac < <(
              cordon transcode --quiet "$CHECKOUT/distribution/samples/clip.mp4" - --container wav
              while head -c 17640 /dev/zero; do sleep 0.1; done)
            """);
    try {
      Locator streams =
          page.locator(
              "#platforms .card", new Page.LocatorOptions().setHasText("process " + other.pid()));
      assertThat(streams).containsText("c2.acme.pcm.decoder1.0.0");
      drop("acme.jar", Files.readAllBytes(folder.resolve("acme-1.1.0.jar")));
      assertThat(page.locator("#events"))
          .containsText(
              "a stream moved from c2.acme.pcm.decoder 1.0.0 to c2.acme.pcm.decoder 1.1.0");
      drop("unsigned.jar", Files.readAllBytes(folder.resolve("unsigned.jar")));
      assertThat(page.locator("#verdict")).containsText("cordon/signature");
      shoot("bundles");

      go("Live");
      Locator worker =
          streams.locator("tr", new Locator.LocatorOptions().setHasText("com.acme.pcm 1.1.0"));
      assertThat(worker).containsText(Pattern.compile("busy[1-9]\\d* MiBconfined"));
      long pid = Long.parseLong(worker.locator("td").first().textContent());
      other
          .descendants()
          .filter(child -> child.pid() == pid)
          .forEach(ProcessHandle::destroyForcibly);
      assertThat(page.locator("#events"))
          .containsText(Pattern.compile("crashed[^a-z]*([AP]M)? in process " + other.pid()));
      assertThat(page.locator("#events")).containsText("stream recovered");
      assertThat(
              streams
                  .locator("tr", new Locator.LocatorOptions().setHasText(".pcm.decoder"))
                  .locator("td")
                  .last())
          .hasText(Pattern.compile("[1-9]"));
      assertThat(streams).containsText("Built-in codecs");
      page.setViewportSize(1200, 780);
      shoot("live");
    } finally {
      other.destroy();
      other.waitFor();
    }

    go("Bundles");
    // A key press doesn't wait for its section to show, and a hidden button takes no focus.
    assertThat(page.getByLabel("Roll back com.acme.pcm")).isVisible();
    page.getByLabel("Roll back com.acme.pcm").press("Enter");
    assertThat(page.locator("#verdict")).hasText("com.acme.pcm is back at 1.0.0");
    page.getByLabel("Verify com.acme.pcm").press("Enter");
    assertThat(page.locator("#verdict")).containsText("com.acme.pcm 1.0.0 passes the gate");
  }
}
