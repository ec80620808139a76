package dev.cordon.internal.admission.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cordon.CodecCapabilities;
import dev.cordon.CodecChoice;
import dev.cordon.MediaExtractor;
import dev.cordon.Source;
import dev.cordon.internal.catalog.descriptor.TypeDescription;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.codec.Backend;
import dev.cordon.internal.codec.StreamObserver;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * The built-in codecs' part in a trial: they read and make its clips, and decode what an encoder
 * made.
 */
final class ReferenceCodecs implements AutoCloseable {
  private static final String CLIPS = "/dev/cordon/trial/clips/";

  /** Each line is a clip's type, its file, and the SHA-256 of its pictures or a dash. */
  private static final String INDEX = "index.txt";

  /** Each line is a type that has no clip, and the entries that its decoder needs to be created. */
  private static final String HEADERS = "headers.txt";

  private static final int CLIP_WIDTH = 352;
  private static final int CLIP_HEIGHT = 288;

  /** About what the CDD's tables give HD video. */
  private static final double BITS_PER_PIXEL = 1.0 / 7;

  private final WorkerSandbox sandbox;

  ReferenceCodecs(Backend platform, boolean confined) {
    Installation builtIn =
        Installation.of(
            platform.installation().get().bundles().stream()
                .filter(bundle -> bundle.content().builtIn())
                .toList(),
            confined);
    sandbox =
        new WorkerSandbox(
            new Backend(() -> builtIn, platform.images(), platform.pool(), StreamObserver.NONE, 0));
    // If no worker can start here, that is thrown now, and is not held against the bundle.
    sandbox.softwareWorker();
  }

  /** Returns our clips that a decoder promises to take, or else one that is made to fit it. */
  List<Clip> clipsFor(Capabilities decoder) {
    List<Clip> fitting =
        shipped(decoder.type(), false)
            .filter(
                clip ->
                    decoder
                        .whyUnsupported(clip.format().without(Keys.LEVEL, Keys.BITRATE))
                        .isEmpty())
            .toList();
    return fitting.isEmpty() ? made(formatFor(decoder), false).stream().toList() : fitting;
  }

  /** Returns a clip to time a decoder with. */
  Optional<Clip> clipOfSize(String type, TypeDescription.Size size) {
    return made(MediaFormat.video(type, size.width(), size.height()), true)
        .or(
            () ->
                shipped(type, true)
                    .filter(clip -> clip.name().contains("-" + size + "."))
                    .findFirst());
  }

  private Stream<Clip> shipped(String type, boolean forTiming) {
    return new String(resource(INDEX), UTF_8)
        .lines()
        .map(line -> line.split(" ", 3))
        .filter(fields -> fields[0].equals(type) && fields[1].startsWith("timing-") == forTiming)
        .map(
            fields ->
                read(
                    type, fields[1], Optional.of(fields[2]).filter(sha256 -> !sha256.equals("-"))));
  }

  private Clip read(String type, String file, Optional<String> sha256) {
    try (MediaExtractor extractor = sandbox.openExtractor(Source.of(file, resource(file)))) {
      List<Packet> packets =
          Stream.generate(extractor::read)
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .toList();
      // One format may have several types.
      MediaFormat format = extractor.tracks().getFirst().format().with(Keys.MIME, type);
      return new Clip("the clip " + file, format, packets, sha256);
    }
  }

  private static byte[] resource(String name) {
    try (InputStream in =
        requireNonNull(ReferenceCodecs.class.getResourceAsStream(CLIPS + name), name)) {
      return (name.endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes();
    } catch (IOException e) {
      throw MediaException.io("Cordon's own jars", e);
    }
  }

  /** Returns the entries without which a decoder of a type can't be created, if it has no clip. */
  static MediaFormat headerOf(String type) {
    return new String(resource(HEADERS), UTF_8)
        .lines()
        .filter(line -> line.startsWith(type + " "))
        .flatMap(line -> Stream.of(line.split(" ", -1)).skip(1))
        .map(entry -> entry.split("=", 2))
        .map(entry -> parsed(Keys.named(entry[0]).orElseThrow(), entry[1]))
        .reduce(MediaFormat.EMPTY, MediaFormat::with);
  }

  private static <T> MediaFormat parsed(Key<T> key, String text) {
    return MediaFormat.EMPTY.with(key, key.parse(text));
  }

  private Optional<Clip> made(MediaFormat stream, boolean grainy) {
    return sandbox.installation().candidates(true, stream, CodecChoice.BEST).stream()
        .findFirst()
        .map(encoder -> withRates(stream, encoder.capabilities(stream.type()), grainy))
        .map(format -> Clip.encode(sandbox.createEncoder(format), format, grainy));
  }

  boolean decodes(MediaFormat format) {
    return sandbox.installation().findDecoder(format, CodecChoice.BEST).isPresent();
  }

  Optional<String> faultIn(Clip clip) {
    return clip.faultIn(sandbox.createDecoder(clip.format()));
  }

  /** Returns a small, ordinary stream that a codec takes. */
  static MediaFormat formatFor(Capabilities codec) {
    if (codec.type().startsWith("audio/")) {
      CodecCapabilities.Range rates =
          codec.sampleRates().stream()
              .filter(range -> range.contains(48_000))
              .findFirst()
              .orElse(codec.sampleRates().getLast());
      return MediaFormat.audio(
          codec.type(),
          Math.clamp(48_000, rates.lower(), rates.upper()),
          Math.clamp(codec.maxChannelCount(), 1, 2));
    }
    if (codec.type().startsWith("image/")) {
      return TestImage.formatFor(codec);
    }
    return codec.type().startsWith("video/")
        ? MediaFormat.video(
            codec.type(),
            fit(CLIP_WIDTH, codec.widths(), codec.widthAlignment()),
            fit(CLIP_HEIGHT, codec.heights(), codec.heightAlignment()))
        : MediaFormat.EMPTY.with(Keys.MIME, codec.type());
  }

  static int fit(int pixels, CodecCapabilities.Range range, int alignment) {
    int above = Math.ceilDiv(Math.max(pixels, range.lower()), alignment) * alignment;
    return Math.min(above, range.upper() / alignment * alignment);
  }

  /** Adds what an encoder needs: a usual bitrate to be timed at, or else a generous one. */
  static MediaFormat withRates(MediaFormat stream, Capabilities encoder, boolean usual) {
    if (!stream.isVideo()) {
      return encoder.bitrates().upper() == Integer.MAX_VALUE
          ? stream
          : stream.with(
              Keys.BITRATE,
              Math.clamp(128_000, encoder.bitrates().lower(), encoder.bitrates().upper()));
    }
    long bitrate =
        Math.round(
            TestVideo.FRAME_RATE
                * stream.require(Keys.WIDTH)
                * stream.require(Keys.HEIGHT)
                * (usual ? BITS_PER_PIXEL : 1));
    MediaFormat timed =
        stream.with(Keys.FRAME_RATE, Math.min(TestVideo.FRAME_RATE, encoder.frameRates().upper()));
    return encoder.bitrateModes().equals(List.of(BitrateMode.CQ))
        ? timed
        : timed.with(
            Keys.BITRATE,
            Math.clamp(bitrate, encoder.bitrates().lower(), encoder.bitrates().upper()));
  }

  @Override
  public void close() {
    sandbox.close();
  }
}
