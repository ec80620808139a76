package dev.cordon.internal.admission.trial;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The clips that {@code make-clips} made with another program. A worker reads them. */
final class ShippedClips {
  private static final String FOLDER = "/dev/cordon/trial/clips/";

  /** Each line is a clip's type, its file, and its {@link Checksum} or a dash. */
  private static final String INDEX = "index.txt";

  /** As the index, for the profiles and the limits that no built-in encoder reaches. */
  private static final String EDGES = "edges.txt";

  /** Each line is a type that has no clip, and the entries that its decoder needs to be created. */
  private static final String HEADERS = "headers.txt";

  private static final String TIMING = "timing-";

  private final Sandbox sandbox;
  private final Map<String, Clip> read = new HashMap<>();

  ShippedClips(Sandbox sandbox) {
    this.sandbox = sandbox;
  }

  Stream<Clip> ordinary(String type) {
    return lines(INDEX, type).filter(line -> !line[1].startsWith(TIMING)).map(this::clip);
  }

  Stream<Clip> atEdges(String type) {
    return lines(EDGES, type).map(this::clip);
  }

  Optional<Clip> forTiming(String type, String size) {
    return lines(INDEX, type)
        .filter(line -> line[1].startsWith(TIMING) && line[1].contains("-" + size + "."))
        .map(this::clip)
        .findFirst();
  }

  private Clip clip(String[] line) {
    return read.computeIfAbsent(line[0] + " " + line[1], unused -> read(line[0], line[1], line[2]));
  }

  private Clip read(String type, String file, String checksum) {
    try (MediaExtractor extractor = sandbox.openExtractor(Source.of(file, resource(file)))) {
      List<Packet> packets =
          Stream.generate(extractor::read)
              .takeWhile(Optional::isPresent)
              .map(Optional::orElseThrow)
              .toList();
      // One format may have several types.
      MediaFormat format = extractor.tracks().getFirst().format().with(Keys.MIME, type);
      return new Clip(
          "the clip " + file,
          format,
          packets,
          packets.size(),
          Optional.of(checksum).filter(text -> !text.equals("-")).map(Checksum::parse));
    }
  }

  /** Returns the entries without which a decoder of a type can't be created, if it has no clip. */
  static MediaFormat headerOf(String type) {
    return lines(HEADERS, type)
        .flatMap(line -> Stream.of(line).skip(1))
        .map(entry -> entry.split("=", 2))
        .map(entry -> parsed(Keys.named(entry[0]).orElseThrow(), entry[1]))
        .reduce(MediaFormat.EMPTY, MediaFormat::with);
  }

  private static <T> MediaFormat parsed(Key<T> key, String text) {
    return MediaFormat.EMPTY.with(key, key.parse(text));
  }

  private static Stream<String[]> lines(String list, String type) {
    return new String(resource(list), UTF_8)
        .lines()
        .filter(line -> line.startsWith(type + " "))
        .map(line -> line.split(" ", -1));
  }

  private static byte[] resource(String name) {
    try (InputStream in =
        requireNonNull(ShippedClips.class.getResourceAsStream(FOLDER + name), name)) {
      return (name.endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes();
    } catch (IOException e) {
      throw MediaException.io("Cordon's own jars", e);
    }
  }
}
