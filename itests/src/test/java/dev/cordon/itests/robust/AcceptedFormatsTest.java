package dev.cordon.itests.robust;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Check;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.TestBundle;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Track;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class AcceptedFormatsTest {
  private static final Source SAMPLE = Source.of(Product.SAMPLE);
  private static final Path CLIPS =
      Product.ROOT.resolve("distribution/src/main/resources/dev/cordon/conformance/lab/clips");

  @TempDir Path folder;

  private Settings settings() {
    return Homes.settings(Homes.in(folder));
  }

  private Cordon accepting(String names) {
    return Cordon.start(settings().with("accepted-formats", names));
  }

  private static void assertRefused(String format, ThrowingCallable job) {
    assertThatThrownBy(job)
        .isInstanceOfSatisfying(
            MediaException.class,
            e -> assertThat(e.kind()).isEqualTo(MediaException.Kind.UNSUPPORTED))
        .hasMessageContaining("add " + format + " to the setting accepted-formats");
  }

  private Transcode transcode(Cordon cordon, Source source, String name) {
    return cordon.transcode(source, Destination.replacing(folder.resolve(name)));
  }

  @Test
  void subtitlesAreReadOnlyIfTheyAreListed() throws IOException {
    Source cues =
        Source.of(
            Files.writeString(
                folder.resolve("in.srt"), "1\n00:00:01,000 --> 00:00:02,000\nHello\n"));
    try (Cordon listing = accepting("srt,vtt");
        Cordon other = accepting("mp4")) {
      transcode(listing, cues, "out.vtt").run();
      transcode(listing, Source.of(folder.resolve("out.vtt")), "back.srt").run();

      assertThat(folder.resolve("back.srt")).content().contains("Hello");
      assertRefused("srt", transcode(other, cues, "out.vtt")::run);
    }
  }

  @Test
  void trackThatIsNotListedIsNeitherDecodedNorCopied() {
    try (Cordon cordon = accepting("MP4, aac");
        Sandbox sandbox = cordon.openSandbox()) {
      assertThat(Media.bytes(cordon.readAudio(SAMPLE, ReadOptions.DEFAULT))).isNotEmpty();
      assertRefused("video/avc", () -> cordon.readVideo(SAMPLE, ReadOptions.DEFAULT));
      assertRefused("video/avc", () -> cordon.thumbnail(SAMPLE).toImage());
      assertRefused("video/avc", transcode(cordon, SAMPLE, "out.webm")::run);
      assertRefused("video/avc", transcode(cordon, SAMPLE, "out.mkv").videoCodec("copy")::run);
      assertRefused(
          "video/avc",
          () -> sandbox.createDecoder(MediaFormat.video(MediaTypes.VIDEO_AVC, 64, 64)));
      // The setting is about what is read.
      assertThat(transcode(cordon, SAMPLE, "out.opus").run().contents().tracks()).hasSize(1);
      assertThat(cordon.diagnose())
          .filteredOn(check -> check.name().equals("codecs"))
          .allMatch(Check::passed);
    }
  }

  /** Only a decoder, or a parser, of H.264 can tell its size in a transport stream. */
  @Test
  void extractorLooksIntoNoTrackThatIsNotListed() {
    Source stream = Source.of(CLIPS.resolve("h264.ts"));
    try (Cordon with = accepting("mpeg-ts,h264");
        Cordon without = accepting("mpeg-ts")) {
      assertThat(with.probe(stream).tracks().getFirst().format().has(Keys.WIDTH)).isTrue();
      MediaFormat unseen = without.probe(stream).tracks().getFirst().format();
      assertThat(unseen.type()).isEqualTo(MediaTypes.VIDEO_AVC);
      assertThat(unseen.only(Keys.WIDTH, Keys.PROFILE, Keys.CSD_0).asMap()).isEmpty();
    }
  }

  @Test
  void coverThatIsNotListedIsLeftOut() {
    Path song = folder.resolve("song.mp3");
    Ffmpeg.run(
        "-i {} -i {} -map 0 -map 1 -c copy {}",
        CLIPS.resolve("mp3.mp3"),
        CLIPS.resolve("quarters.png"),
        song);
    try (Cordon cordon = accepting("mp3")) {
      MediaFormat cover = cordon.probe(Source.of(song)).tracks().getLast().format();
      assertThat(cover.asMap()).containsOnlyKeys("mime");
      assertRefused("image/png", () -> cordon.thumbnail(Source.of(song)).toImage());
      Transcode.Result result = transcode(cordon, Source.of(song), "out.flac").run();
      assertThat(result.contents().tracks()).hasSize(1);
      assertThat(result.warnings()).singleElement().asString().contains("image/png");
    }
  }

  @Test
  void oneNameIsEnoughForAnImage() {
    try (Cordon cordon = accepting("avif,jpeg,webp")) {
      for (String name : List.of("quarters.avif", "quarters.jpg", "quarters.webp")) {
        assertThat(cordon.thumbnail(Source.of(CLIPS.resolve(name))).toImage()).isNotNull();
      }
      assertRefused(
          "image/heic",
          () -> cordon.thumbnail(Source.of(CLIPS.resolve("quarters.heic"))).toImage());
    }
  }

  @Test
  void formatInsideAnImageMustBeListedToo() throws IOException {
    Path tiff = folder.resolve("jpeg.tif");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam jpeg = writer.getDefaultWriteParam();
    jpeg.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    jpeg.setCompressionType("JPEG");
    BufferedImage black = new BufferedImage(16, 16, BufferedImage.TYPE_3BYTE_BGR);
    try (ImageOutputStream out = ImageIO.createImageOutputStream(tiff.toFile())) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(black, null, null), jpeg);
    }
    Path plain = folder.resolve("plain.tif");
    ImageIO.write(black, "tiff", plain.toFile());

    try (Cordon cordon = accepting("tiff")) {
      assertThat(cordon.thumbnail(Source.of(plain)).toImage().getWidth()).isEqualTo(16);
      assertRefused("image/jpeg", () -> cordon.thumbnail(Source.of(tiff)).toImage());
    }
  }

  @Test
  void vendorsContainerIsRefusedBeforeItsWorkerStarts() {
    Path jar =
        new TestBundle("com.acme.box", "1.0.0")
            .header("Cordon-Containers", "box;magic=424f5821")
            .writeTo(folder.resolve("box.jar"));
    Settings settings = settings().withUnsignedAllowed(true);
    try (Cordon cordon = Cordon.start(settings)) {
      assertThat(cordon.bundles().install(jar).isAdmitted()).isTrue();
    }
    Source box = Source.of("upload", "BOX!".getBytes(US_ASCII));
    try (Cordon cordon = Cordon.start(settings.withAcceptedFormats(List.of("mp4")));
        Sandbox sandbox = cordon.openSandbox()) {
      assertRefused("box", () -> sandbox.openExtractor(box));
      assertThat(sandbox.workerPids()).isEmpty();
    }
    try (Cordon cordon = Cordon.start(settings.withAcceptedFormats(List.of("box")))) {
      assertThatThrownBy(() -> cordon.probe(box)).hasMessageContaining("in no format");
    }
  }

  /** A container that has no name in the setting could never be accepted. */
  @Test
  void everyContainerIsRefusedUntilItIsListed() throws IOException {
    List<Source> clips = new ArrayList<>();
    Set<String> names = new TreeSet<>();
    try (Cordon all = Cordon.start(settings());
        Cordon none = accepting("ivf");
        Stream<Path> files = Files.list(CLIPS)) {
      for (Path file : files.toList()) {
        Contents contents = all.probe(Source.of(file));
        String container = contents.format().require(Keys.CONTAINER);
        Track first = contents.tracks().getFirst();
        if (names.add(container) && !container.equals("ivf")) {
          assertRefused(container, () -> none.probe(Source.of(file)));
          names.add(first.format().type());
          clips.add(Source.of(file));
        }
      }
    }
    names.add("jpeg");
    try (Cordon cordon = accepting(String.join(",", names))) {
      for (Source clip : clips) {
        try (var reader = cordon.read(clip, ReadOptions.DEFAULT.withTrack(0))) {
          assertThat(reader.read()).as(clip.name()).isPresent();
        }
      }
    }
  }

  @Test
  void misspeltNameIsWrongUsage() {
    ProcessBuilder probe = Run.cordonCommand("probe", Product.SAMPLE);
    probe.environment().put("CORDON_ACCEPTED_FORMATS", "mp4,h246");
    Run run = Run.of(probe);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("accepted-formats", "'h246'", "h264");
  }
}
