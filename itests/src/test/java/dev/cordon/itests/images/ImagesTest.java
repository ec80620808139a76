package dev.cordon.itests.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Finding;
import dev.cordon.FrameReader;
import dev.cordon.MediaCodec;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.Thumbnail;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.TestBundle;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImagesTest {
  private static final ReadOptions PREVIEWS =
      ReadOptions.DEFAULT.withCodec(CodecChoice.named("c2.cordon.raw.decoder"));

  private static Cordon cordon;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    cordon = Cordon.start();
  }

  @AfterAll
  static void stop() {
    cordon.close();
  }

  private static List<Shown> read(byte[] file, ReadOptions options) {
    return Shown.all(
        cordon.readImages(Source.of("upload", new ByteArrayInputStream(file)), options));
  }

  private static Shown read(byte[] file) {
    return read(file, ReadOptions.DEFAULT).getFirst();
  }

  private static byte[] fixture(String name) {
    return Media.read(Shown.FIXTURES.resolve(name));
  }

  private Transcode transcode(byte[] file, String name) {
    return cordon.transcode(Source.of("upload", file), Destination.replacing(folder.resolve(name)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "turned.jpg",
        "turned.webp",
        "turned.heic",
        "deep.heic",
        "sampled-1x2.jpg",
        "sampled-1x4.jpg",
        "sampled-3x2.jpg",
        "sampled-4x1.jpg",
        "sampled-4x2.jpg"
      })
  void pictureComesOutUprightAtItsTracksSize(String name) {
    Shown picture = read(fixture(name));
    assertThat(picture.quarters()).isEqualTo(Drawn.QUARTERS);
    assertThat(
            List.of(
                picture.format(),
                cordon.probe(Source.of(name, fixture(name))).tracks().getFirst().format()))
        .extracting(format -> format.require(Keys.WIDTH) + "x" + format.require(Keys.HEIGHT))
        .containsOnly("96x64");
  }

  @Test
  void heifGivesItsAlphaAndEachImageOfACollection() {
    assertThat(read(fixture("alpha.heic")).quarters()).isEqualTo("red clear blue clear");
    assertThat(
            read(fixture("collection.heic"), ReadOptions.DEFAULT.withTrack(1))
                .getFirst()
                .quarters())
        .isEqualTo("green white red blue");
  }

  @Slow
  @Test
  void alphaOfHeifNeedNotStateItsSize() {
    byte[] file = fixture("alpha.heic");
    file[new String(file, ISO_8859_1).lastIndexOf("ispe")] = 'x';
    assertThat(read(file).quarters()).isEqualTo("red clear blue clear");
  }

  @Test
  void animationKeepsItsTimesAndDisposesOfFrames() {
    assertThat(read(fixture("moving.webp"), ReadOptions.DEFAULT))
        .extracting(Shown::timeUs, Shown::durationUs, Shown::quarters)
        .containsExactly(
            tuple(0L, 100_000L, "red red red red"),
            tuple(100_000L, 200_000L, "green red red red"),
            tuple(300_000L, 300_000L, "clear red red blue"));
    assertThat(read(fixture("sequence.avif"), ReadOptions.DEFAULT.withTrack(1)))
        .extracting(Shown::timeUs, frame -> frame.quarters().split(" ", 2)[0])
        .containsExactly(tuple(0L, "red"), tuple(200_000L, "green"), tuple(400_000L, "blue"));
  }

  @Test
  void gifsFramesAreThoseOfFfmpeg() {
    Path gif = folder.resolve("moving.gif");
    Path frames = folder.resolve("frames.raw");
    Ffmpeg.run("-f lavfi -i testsrc=s=64x48:r=5:d=1 {}", gif);
    Ffmpeg.run("-i {} -fps_mode passthrough -f rawvideo -pix_fmt rgba {}", gif, frames);
    assertThat(Media.bytes(cordon.readImages(gif))).isEqualTo(Media.read(frames));
    assertThat(Shown.all(cordon.readImages(gif)))
        .extracting(Shown::timeUs)
        .containsExactly(0L, 200_000L, 400_000L, 600_000L, 800_000L);
  }

  @Test
  void oneBitOfGreyMayHaveATransparentValue() {
    byte[] png =
        Drawn.encode(
            Drawn.image(
                8, 8, BufferedImage.TYPE_BYTE_BINARY, (x, unused) -> x < 4 ? -1 : 0xFF000000),
            "png");
    assertThat(read(Drawn.withChunk(png, "tRNS", new byte[2])).quarters())
        .isEqualTo("white clear white clear");
  }

  @Test
  void bitmapMayHaveOs2sShortHeaderOrLieInItsArray() {
    byte[] plain = Drawn.encode(Drawn.quarters(8, 8, BufferedImage.TYPE_3BYTE_BGR), "bmp");
    byte[] brief =
        ByteBuffer.allocate(plain.length - 24)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(plain, 0, 30)
            .put(plain, 54, plain.length - 54)
            .putInt(10, 30)
            .putInt(14, 16)
            .array();
    byte[] array =
        ByteBuffer.allocate(plain.length + 14)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(0, "BA".getBytes(US_ASCII))
            .put(14, plain)
            .putInt(24, 68)
            .array();
    assertThat(List.of(brief, array))
        .extracting(file -> read(file).quarters())
        .containsOnly(Drawn.QUARTERS);
  }

  @ParameterizedTest
  @CsvSource({"0x7F420888,i420", "19,i420", "21,nv12", "11,rgb"})
  void decoderGivesAndroidsColorFormats(int colorFormat, String label) {

    Shown picture =
        read(
                fixture("deep.heic"),
                ReadOptions.DEFAULT.withDecoderSettings(
                    MediaFormat.EMPTY.with(Keys.COLOR_FORMAT, colorFormat)))
            .getFirst();
    assertThat(picture.format().require(Keys.PIXEL_FORMAT)).isEqualTo(label);
    // The first sample of red.
    assertThat(picture.rgba().asBuffer().get(0) & 0xFF)
        .isCloseTo(label.equals("rgb") ? 255 : 81, within(4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.jpg", "out.png", "out.webp"})
  void profileIsKeptUnlessSrgbIsAskedFor(String name) throws IOException {
    transcode(Drawn.linearGrey(), name).run();
    Shown kept = Shown.of(cordon, folder.resolve(name));
    assertThat(kept.format().get(Keys.ICC_PROFILE)).contains(Drawn.LINEAR);
    assertThat(kept.pixel(4, 4)[1]).isCloseTo(128, within(2));
    Shown converted =
        read(Media.read(folder.resolve(name)), ReadOptions.DEFAULT.withSrgb()).getFirst();
    assertThat(converted.format().has(Keys.ICC_PROFILE)).isFalse();
    assertThat(converted.pixel(4, 4)[1]).isCloseTo(188, within(2));
  }

  @Test
  void losslessFilesComeBackExactFromOtherReaders() throws IOException {
    Random random = new Random(1);
    BufferedImage noise =
        Drawn.image(
            67,
            45,
            BufferedImage.TYPE_INT_ARGB,
            (x, unused) -> random.nextInt() >>> (x < 9 ? 8 : 0));
    transcode(Drawn.encode(noise, "png"), "out.png").run();
    assertThat(Drawn.pixels(ImageIO.read(folder.resolve("out.png").toFile())))
        .isEqualTo(Drawn.pixels(noise));
    transcode(Drawn.encode(noise, "png"), "out.webp").lossless().run();
    assertThat(Drawn.pixels(dwebp("out.webp"))).isEqualTo(Drawn.pixels(noise));
  }

  @Test
  void sixteenBitsStayExactInPng() throws IOException {
    BufferedImage deep = new BufferedImage(64, 1, BufferedImage.TYPE_USHORT_GRAY);
    int[] levels = IntStream.range(0, 64).map(x -> x * 1039).toArray();
    deep.getRaster().setSamples(0, 0, 64, 1, 0, levels);
    transcode(Drawn.encode(deep, "png"), "out.png").run();
    assertThat(
            ImageIO.read(folder.resolve("out.png").toFile())
                .getRaster()
                .getSamples(0, 0, 64, 1, 1, (int[]) null))
        .isEqualTo(levels);
  }

  private BufferedImage dwebp(String name) throws IOException {
    Needs.program("dwebp", "webp");
    assertThat(Run.of("dwebp", folder.resolve(name), "-o", folder.resolve("dwebp.png")).status())
        .isZero();
    return ImageIO.read(folder.resolve("dwebp.png").toFile());
  }

  @Test
  void transparencyLiesOverWhiteInJpegAndStaysInWebp() throws IOException {
    transcode(fixture("alpha.heic"), "out.jpg").run();
    assertThat(
            read(Drawn.encode(ImageIO.read(folder.resolve("out.jpg").toFile()), "png")).quarters())
        .isEqualTo("red white blue white");
    transcode(fixture("alpha.heic"), "out.webp").run();
    assertThat(read(Drawn.encode(dwebp("out.webp"), "png")).quarters())
        .isEqualTo("red clear blue clear");
  }

  @Slow
  @ParameterizedTest
  @ValueSource(strings = {"jpg", "webp"})
  void lowerQualityMakesASmallerFile(String extension) throws IOException {
    cordon
        .thumbnail(Product.SAMPLE)
        .quality(20)
        .writeTo(Destination.of(folder.resolve("low." + extension)));
    cordon
        .thumbnail(Product.SAMPLE)
        .quality(95)
        .writeTo(Destination.of(folder.resolve("high." + extension)));
    assertThat(Files.size(folder.resolve("low." + extension)))
        .isLessThan(Files.size(folder.resolve("high." + extension)) / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.jpg", "out.png", "out.webp"})
  void exifIsDroppedUnlessAskedForAndNeverTurnsTwice(String name) {
    transcode(fixture("turned.jpg"), name).run();
    assertThat(new String(Media.read(folder.resolve(name)), ISO_8859_1)).doesNotContain("Nobody");
    transcode(fixture("turned.jpg"), name).keepExif().run();
    assertThat(Shown.of(cordon, folder.resolve(name)).quarters()).isEqualTo(Drawn.QUARTERS);
    assertThat(exiftool(folder.resolve(name), "-GPSLatitude", "-Orientation"))
        .isEqualTo("12.5\n1\n");
  }

  private static String exiftool(Path file, String first, String second) {
    Needs.program("exiftool", "libimage-exiftool-perl");
    return Run.of("exiftool", "-n", "-s3", first, second, file).out();
  }

  @Test
  void claimedSizeIsRefusedByTheSettingsName() {
    byte[] png = Drawn.encode(Drawn.quarters(8, 8, BufferedImage.TYPE_INT_RGB), "png");
    ByteBuffer.wrap(png).putInt(16, 60_000).putInt(20, 60_000);
    assertThatThrownBy(() -> read(png))
        .hasFieldOrPropertyWithValue("kind", MediaException.Kind.LIMIT)
        .hasMessageContainingAll("upload", "60000x60000", "250000000", "max-image-pixels");
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaCodec<Packet, Frame> misled =
          sandbox.createDecoder(MediaFormat.video(MediaTypes.IMAGE_PNG, 8, 8));
      misled.offer(Packet.of(Bytes.copyOf(png), 0, Packet.KEY_FRAME));
      assertThatThrownBy(misled::receive)
          .hasMessageContainingAll("60000x60000", "max-image-pixels");
    }
  }

  @Slow
  @ParameterizedTest
  @ValueSource(
      strings = {"turned.jpg", "turned.webp", "alpha.heic", "moving.webp", "sequence.avif"})
  void damageNeverCrashesTheWorker(String name) {
    Random random = new Random(1);
    ReadOptions small =
        ReadOptions.DEFAULT.withDecoderSettings(MediaFormat.EMPTY.with(Keys.MAX_PIXELS, 100_000));
    Set<MediaException.Kind> failures = EnumSet.noneOf(MediaException.Kind.class);
    for (int round = 0; round < 20; round++) {
      byte[] file = fixture(name);
      file[random.nextInt(file.length)] ^= (byte) (1 + random.nextInt(255));
      try {
        read(
            round % 4 == 0 ? Arrays.copyOf(file, 20 + random.nextInt(file.length - 20)) : file,
            small);
      } catch (MediaException e) {
        failures.add(e.kind());
      }
    }
    assertThat(failures)
        .isNotEmpty()
        .isSubsetOf(
            MediaException.Kind.MALFORMED,
            MediaException.Kind.UNSUPPORTED,
            MediaException.Kind.LIMIT);
  }

  @Slow
  @ParameterizedTest
  @ValueSource(
      strings = {"arw", "cr2", "cr3", "dng", "nef", "nrw", "orf", "pef", "raf", "rw2", "srw"})
  void rawFileGivesItsLargestPreviewAndSaysSo(String extension) throws IOException {
    Path file = Files.write(folder.resolve("fixture." + extension), RawFiles.of(extension));
    FrameReader<VideoFrame> reader = cordon.readImages(Source.of(file), PREVIEWS);
    Shown picture = Shown.all(reader).getFirst();
    assertThat(reader.track().format().type()).endsWith("-" + extension);
    assertThat(reader.warnings()).singleElement().asString().contains("preview", "LibRaw");
    assertThat(picture.format().get(Keys.IS_PREVIEW)).contains(1);
    // A RAF's orientation is its preview's own.
    assertThat(picture.quarters())
        .isEqualTo(extension.equals("raf") ? Drawn.QUARTERS : "blue red white green");
    assertThat(
            exiftool(
                file,
                "-FileType",
                Set.of("nef", "nrw", "pef", "rw2", "srw").contains(extension)
                    ? "-JpgFromRaw"
                    : "-PreviewImage"))
        .startsWith(extension.toUpperCase(Locale.ROOT))
        .contains(RawFiles.PREVIEW.length + " bytes");
  }

  @Test
  void libRawDevelopsTheSensorsDataAndElseGivesThePreview() {
    Needs.installed(
        cordon.codecs().named("c2.cordon.raw.decoder.libraw").orElseThrow().isAvailable(),
        "LibRaw",
        "libraw20");
    Shown developed = read(RawFiles.of("dng"));
    assertThat(developed.quarters()).isEqualTo("red red red red");
    assertThat(developed.format().has(Keys.IS_PREVIEW)).isFalse();
    assertThat(read(RawFiles.of("raf")).format().get(Keys.IS_PREVIEW)).contains(1);
  }

  private static Shown thumbnail(Thumbnail thumbnail) {
    return read(Drawn.encode(thumbnail.toImage(), "png"));
  }

  @ParameterizedTest
  @CsvSource({"turned.jpg,12", "turned.heic,48", "anamorphic.mkv,48"})
  void thumbnailIsUprightAndKeepsItsShape(String name, int side) {
    assertThat(thumbnail(cordon.thumbnail(Shown.FIXTURES.resolve(name)).size(2 * side)))
        .extracting(Shown::width, Shown::height, Shown::quarters)
        .containsExactly(2 * side, 4 * side / 3, Drawn.QUARTERS);
  }

  @Test
  void thumbnailTakesTheFrameAtATimeEvenFromAStream() {
    assertThat(
            thumbnail(
                    cordon
                        .thumbnail(
                            Source.of("pipe", new ByteArrayInputStream(fixture("moving.webp"))))
                        .at(Duration.ofMillis(150)))
                .quarters())
        .isEqualTo("green red red red");
    assertThat(Drawn.pixels(cordon.thumbnail(Product.SAMPLE).at(Duration.ofSeconds(2)).toImage()))
        .isNotEqualTo(Drawn.pixels(cordon.thumbnail(Product.SAMPLE).toImage()));
  }

  @Test
  void thumbnailOfASongIsItsCover() throws IOException {
    Path song = folder.resolve("song.mp3");
    Ffmpeg.run(
        "-i {} -i {} -map 0 -map 1 -c copy {}",
        Product.clip("lame.mp3"),
        Shown.FIXTURES.resolve("sampled-1x2.jpg"),
        song);
    assertThat(thumbnail(cordon.thumbnail(song)).quarters()).isEqualTo(Drawn.QUARTERS);
  }

  @Test
  void thumbnailIsInSrgbAndToneMapped() throws IOException {
    assertThat(thumbnail(cordon.thumbnail(Source.of("grey", Drawn.linearGrey()))).pixel(4, 4)[0])
        .isCloseTo(188, within(1));
    // PQ's 0.4 is 32 nits: 0.16 of diffuse white, which is 111 in sRGB. Unmapped, it would be 102.
    byte[] pq =
        Drawn.withChunk(
            Drawn.encode(Drawn.image(8, 8, BufferedImage.TYPE_INT_RGB, (x, y) -> 0x666666), "png"),
            "cICP",
            new byte[] {9, 16, 0, 1});
    assertThat(thumbnail(cordon.thumbnail(Source.of("pq", pq))).pixel(4, 4)[0])
        .isCloseTo(111, within(2));
  }

  @Test
  void unseenColoursDontBleedIntoAThumbnail() {
    byte[] stripes =
        Drawn.encode(
            Drawn.image(
                64,
                64,
                BufferedImage.TYPE_INT_ARGB,
                (x, unused) -> x % 2 == 0 ? 0xFFFF0000 : 0x0000FF00),
            "png");
    int[] pixel = thumbnail(cordon.thumbnail(Source.of("stripes", stripes)).size(8)).pixel(4, 4);
    assertThat(pixel[1]).isLessThan(8);
    assertThat(pixel[3]).isCloseTo(128, within(4));
  }

  @Slow
  @Test
  void folderOfThumbnailsLosesNoneToANameOrABadFile() throws IOException {
    Files.createDirectories(folder.resolve("below"));
    Files.write(folder.resolve("a.jpg"), fixture("turned.jpg"));
    Files.write(folder.resolve("below/a.jpg"), fixture("turned.heic"));
    Files.writeString(folder.resolve("b.txt"), "no picture");
    Run run =
        Run.cordon(
            "thumbnail", folder, "--output", folder, "--size", "48", "--overwrite", "--json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out().lines()).hasSize(3);
    assertThat(run.err()).contains("b.txt");
    assertThat(folder.resolve("a.jpg")).hasBinaryContent(fixture("turned.jpg"));
    assertThat(List.of("a-2.jpg", "a-3.jpg"))
        .extracting(name -> Shown.of(cordon, folder.resolve(name)).width())
        .containsOnly(48);
  }

  @Slow
  @Test
  void hundredMegapixelsNeedNoLargeHeap() throws IOException {
    Path jpeg =
        Files.write(
            folder.resolve("large.jpg"),
            Drawn.encode(new BufferedImage(10_000, 10_000, BufferedImage.TYPE_BYTE_GRAY), "jpeg"));
    ProcessBuilder decode = Run.cordonCommand("decode", "--md5", jpeg);
    decode.environment().put("CORDON_JAVA_OPTIONS", "-Xmx256m");
    assertThat(Run.of(decode).out()).contains("10000x10000 rgba");
  }

  @Test
  void heicIsEncodedOnlyBesideAHardwareHevcEncoder() throws IOException {
    assertThatThrownBy(() -> transcode(fixture("turned.jpg"), "out.heic").run())
        .hasMessageContaining("no encoder for image/heic");
    assertThat(rulesBrokenWith("CQ")).doesNotContain("5.1.4/C-1-1");
    assertThat(rulesBrokenWith("VBR")).contains("5.1.4/C-1-1");
  }

  /** The bundle is unsigned, so only its description is examined. */
  private List<String> rulesBrokenWith(String bitrateMode) throws IOException {
    String codec =
        "<MediaCodec name='c2.acme.%s.encoder' type='%s'><Attribute name='vendor'/><Attribute"
            + " name='hardware-accelerated'/>%s</MediaCodec>";
    Path jar =
        new TestBundle("com.acme.heic", "1.0.0")
            .descriptor(
                "<Encoders>"
                    + codec.formatted("heic", "image/heic", "")
                    + codec.formatted(
                        "hevc",
                        "video/hevc",
                        "<Profile name='main-still'/><Feature name='bitrate-modes' value='"
                            + bitrateMode
                            + "'/>")
                    + "</Encoders>")
            .writeTo(Files.createTempFile(folder, "heic", ".jar"));
    return cordon.bundles().verify(jar).findings().stream().map(Finding::rule).toList();
  }
}
