package dev.cordon.itests.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.MediaExtractor;
import dev.cordon.MediaMuxer;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Plays HLS to its end in Chromium with hls.js, from a server on loopback. */
@ExtendWith(BrowserCondition.class)
class HlsPlaybackTest {
  private static final Path PLAYER = Path.of("node_modules/hls.js/dist/hls.min.js");

  /** Three seconds: 90 frames of 480x270, and audio. */
  private static final Path CLIP = Operator.ROOT.resolve("distribution/samples/clip.mp4");

  private static final String MARKUP = "<img src=x> & 1 < 2";

  /** The first segment comes from the first variant, and the others from the last. */
  private static final String PLAY =
      """
      playlist => new Promise(resolve => {
        const video = document.querySelector('video');
        window.problems = [];
        window.heights = new Set();
        window.hls = new Hls({ startLevel: 0 });
        hls.on(Hls.Events.ERROR, (name, error) => {
          // A busy machine may stall.
          if (error.fatal || !/Stalled|Nudge/.test(error.details)) problems.push(error.details);
          if (error.fatal) resolve();
        });
        hls.on(Hls.Events.MANIFEST_PARSED, () => {
          hls.loadLevel = 0;
          hls.subtitleTrack = hls.subtitleTracks.length - 1;
        });
        // A switch while the segment is on its way would abort it.
        hls.on(Hls.Events.FRAG_LOADED, (name, { frag }) => {
          if (frag.type === 'main') hls.loadLevel = hls.levels.length - 1;
        });
        // A busy machine may not show every frame, so the first height is that of the buffer.
        hls.on(Hls.Events.BUFFER_CODECS, (name, tracks) => {
          if (tracks.video) heights.add(tracks.video.metadata.height);
        });
        video.onended = () => resolve(heights.add(video.videoHeight).size);
        setTimeout(() => resolve(problems.push('it did not end')), 60000);
        hls.loadSource(playlist);
        hls.attachMedia(video);
        video.play();
      })
      """;

  @TempDir private static Path folder;
  private static Cordon cordon;
  private static HttpServer server;
  private static Chromium chromium;
  private Page page;

  @BeforeAll
  static void start() throws IOException {
    assumeTrue(Files.exists(PLAYER), "without hls.js: run .ci/install-tools");
    Files.copy(PLAYER, folder.resolve("hls.js"));
    Files.writeString(
        folder.resolve("index.html"),
        "<!doctype html><video muted></video><script src=hls.js></script>");
    cordon = Cordon.start(Settings.DEFAULT.withAutoPrepare(false));
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            0,
            "/",
            HlsPlaybackTest::serve);
    server.start();
    chromium = Chromium.launch();
  }

  private static void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Path file = folder.resolve(exchange.getRequestURI().getPath().replace("/", ""));
      if (Files.isRegularFile(file)) {
        exchange.sendResponseHeaders(200, Files.size(file));
        Files.copy(file, exchange.getResponseBody());
      } else {
        exchange.sendResponseHeaders(404, -1);
      }
    }
  }

  @AfterAll
  static void stop() {
    if (chromium != null) {
      chromium.close();
    }
    if (server != null) {
      server.stop(0);
    }
    if (cordon != null) {
      cordon.close();
    }
  }

  @AfterEach
  void close() {
    if (page != null) {
      page.context().close();
    }
  }

  private void play(String playlist) {
    page = chromium.browser().newPage();
    page.navigate("http://127.0.0.1:" + server.getAddress().getPort() + "/index.html");
    page.evaluate(PLAY, playlist);
    assertThat(page.evaluate("problems")).isEqualTo(List.of());
    assertThat(number("hls.media.currentTime")).isCloseTo(3, within(0.15));
    assertThat(number("hls.media.buffered.length")).isEqualTo(1);
    assertThat(number("hls.media.getVideoPlaybackQuality().totalVideoFrames")).isGreaterThan(80);
    assertThat(number("hls.media.webkitAudioDecodedByteCount")).isPositive();
  }

  private double number(String expression) {
    return ((Number) page.evaluate(expression)).doubleValue();
  }

  @Test
  void copiedVideoPlaysWhateverThePlaylistIsCalled() {
    cordon.transcode(CLIP, folder.resolve("50% #1 é?.m3u8")).videoCodec("copy").run();

    play("50%25%20%231%20%C3%A9%3F.m3u8");

    assertThat(page.evaluate("[...heights]")).isEqualTo(List.of(270));
  }

  @Test
  void playerSwitchesRenditionsAndOffersLanguagesAndSubtitles() {
    cordon
        .transcode(withLanguages(), folder.resolve("master.m3u8"))
        .allTracks()
        .renditions(180, 90)
        .segmentLength(Duration.ofSeconds(1))
        .run();

    play("master.m3u8");

    assertThat(page.evaluate("[...heights]")).isEqualTo(List.of(90, 180));
    assertThat(page.evaluate("hls.audioTracks.map(track => track.lang)"))
        .isEqualTo(List.of("en", "de"));
    assertThat(page.evaluate("hls.media.textTracks[0].language")).isEqualTo("fr");
    String cue = "hls.media.textTracks[0].cues[0]";
    assertThat(number(cue + ".startTime")).isCloseTo(1, within(0.06));
    assertThat(page.evaluate(cue + ".getCueAsHTML().textContent")).isEqualTo(MARKUP);
  }

  /** Returns the clip with its audio twice, and one cue. */
  private static Path withLanguages() {
    Path file = folder.resolve("languages.mkv");
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaExtractor clip = sandbox.openExtractor(CLIP);
      MediaFormat audio = clip.tracks().get(1).format();
      List<MediaFormat> tracks =
          List.of(
              clip.tracks().getFirst().format(),
              audio.with(Keys.LANGUAGE, "eng"),
              audio.with(Keys.LANGUAGE, "ger"),
              MediaFormat.EMPTY.with(Keys.MIME, "text/x-webvtt").with(Keys.LANGUAGE, "fre"));
      MediaMuxer muxer =
          sandbox.createMuxer(Contents.of("matroska", tracks, Map.of()), Destination.of(file));
      Bytes text = Bytes.copyOf(MARKUP.replace("&", "&amp;").replace("<", "&lt;").getBytes(UTF_8));
      muxer.write(
          new Packet(
              3, text, 1_000_000, 1_000_000, 1_500_000, Packet.KEY_FRAME, MediaFormat.EMPTY));
      for (Optional<Packet> next = clip.read(); next.isPresent(); next = clip.read()) {
        muxer.write(next.get());
        if (next.get().track() == 1) {
          muxer.write(next.get().withTrack(2));
        }
      }
      muxer.finish();
    }
    return file;
  }
}
