package dev.cordon.internal.admission.trial;

import dev.cordon.CodecCapabilities;
import dev.cordon.internal.catalog.descriptor.TypeDescription;
import dev.cordon.internal.catalog.descriptor.TypeDescription.Size;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The limits of size, sample rate and channel count that a codec claims. A codec that states no
 * limit is offered every stream, so it is tried at the limits of common media.
 */
record Edges(Capabilities codec, boolean thorough) {
  /** A key frame, and one that depends on it. */
  static final int FRAME_COUNT = 2;

  /** An install tries the full width and the full height, but not both at once beyond this. */
  static final long QUICK_PIXELS = 1920 * 1088;

  /** The largest frame of any level of H.264, HEVC, VP9 and AV1. */
  static final long THOROUGH_PIXELS = 8192 * 4352;

  /** Cordon itself takes no other sample rates, and no more channels. */
  private static final int MIN_RATE_HZ = 1000;

  private static final int MAX_RATE_HZ = 768_000;
  private static final int MAX_CHANNELS = 64;

  List<Edge> claimed() {
    return sharedBy(List.of(codec));
  }

  /** Returns the stream nearest to an edge that another codec takes too. */
  Optional<Edge> nearest(Edge edge, Capabilities other) {
    return sharedBy(List.of(codec, other)).stream()
        .filter(
            shared ->
                shared.entries().equals(edge.entries())
                    || (shared.kind() == edge.kind() && edge.kind() != Edge.Kind.OTHER_RATE))
        .findFirst();
  }

  /** Large frames take most of an install's time, so it tries only one of each. */
  int frameCountAt(Edge edge) {
    boolean large = TrialFormats.pixelsOf(edge.entries()) > QUICK_PIXELS / 5;
    return large && !thorough ? 1 : FRAME_COUNT;
  }

  long mostPixels() {
    return thorough ? THOROUGH_PIXELS : QUICK_PIXELS;
  }

  private List<Edge> sharedBy(List<Capabilities> codecs) {
    if (codec.type().startsWith("audio/")) {
      return Stream.concat(rates(codecs).stream(), channels(codecs).stream()).toList();
    }
    return codec.type().startsWith("video/") || codec.type().startsWith("image/")
        ? sizes(new PictureSizes(codecs))
        : List.of();
  }

  private List<Edge> sizes(PictureSizes sizes) {
    boolean declared = declares("size") || !codec.declared().words("sizes").isEmpty();
    int leastSide = declared || codec.type().startsWith("image/") ? 1 : 16;
    int mostSide = !declared ? 4096 : thorough ? 1 << 20 : 65_535;
    // The widest frame shows that the codec has room for many pixels.
    long widePixels = declared ? mostPixels() : QUICK_PIXELS;
    long tallPixels = thorough ? QUICK_PIXELS : QUICK_PIXELS / 4;
    return Stream.of(
            sizes.smallest(leastSide).map(size -> at(Edge.Kind.SMALLEST, size, declared)),
            sizes.widest(mostSide, widePixels).map(size -> at(Edge.Kind.WIDEST, size, declared)),
            sizes.tallest(mostSide, tallPixels).map(size -> at(Edge.Kind.TALLEST, size, declared)))
        .flatMap(Optional::stream)
        .toList();
  }

  private Edge at(Edge.Kind kind, Size size, boolean declared) {
    MediaFormat both =
        MediaFormat.EMPTY.with(Keys.WIDTH, size.width()).with(Keys.HEIGHT, size.height());
    if (kind == Edge.Kind.SMALLEST || (thorough && kind == Edge.Kind.WIDEST)) {
      return new Edge(kind, "the size " + size, both, both, declared);
    }
    return kind == Edge.Kind.WIDEST
        ? new Edge(kind, "the width " + size.width(), both, both.only(Keys.WIDTH), declared)
        : new Edge(kind, "the height " + size.height(), both, both.only(Keys.HEIGHT), declared);
  }

  private List<Edge> rates(List<Capabilities> codecs) {
    boolean declared = declares("sample-rate");
    int least = declared ? MIN_RATE_HZ : 8000;
    int most = declared ? MAX_RATE_HZ : 192_000;
    List<Integer> ends =
        codecs.stream()
            .flatMap(each -> each.sampleRates().stream())
            .flatMap(range -> Stream.of(range.lower(), range.upper()))
            .map(rate -> Math.clamp(rate, least, most))
            .filter(rate -> codecs.stream().allMatch(each -> takesRate(each, rate)))
            .distinct()
            .sorted()
            .toList();
    List<Edge> edges = new ArrayList<>();
    if (!ends.isEmpty()) {
      edges.add(at(Edge.Kind.LOWEST_RATE, Keys.SAMPLE_RATE, ends.getFirst(), " Hz", declared));
      edges.add(at(Edge.Kind.HIGHEST_RATE, Keys.SAMPLE_RATE, ends.getLast(), " Hz", declared));
    }
    if (thorough) {
      ends.forEach(
          rate -> edges.add(at(Edge.Kind.OTHER_RATE, Keys.SAMPLE_RATE, rate, " Hz", declared)));
    }
    return edges;
  }

  private static boolean takesRate(CodecCapabilities codec, int rateHz) {
    return codec.sampleRates().stream().anyMatch(range -> range.contains(rateHz));
  }

  private List<Edge> channels(List<Capabilities> codecs) {
    boolean declared = declares("channel-count");
    int most =
        IntStream.concat(
                IntStream.of(declared ? MAX_CHANNELS : 8),
                codecs.stream().mapToInt(Capabilities::maxChannelCount))
            .min()
            .orElseThrow();
    int fewest =
        Math.max(
            1,
            codec
                .declared()
                .limit("channel-count")
                .map(TypeDescription.Bounds::widths)
                .map(CodecCapabilities.Range::lower)
                .orElse(1));
    return fewest > most
        ? List.of()
        : List.of(
            channels(Edge.Kind.FEWEST_CHANNELS, fewest, declared),
            channels(Edge.Kind.MOST_CHANNELS, most, declared));
  }

  private static Edge channels(Edge.Kind kind, int count, boolean declared) {
    return at(kind, Keys.CHANNEL_COUNT, count, count == 1 ? " channel" : " channels", declared);
  }

  private static Edge at(
      Edge.Kind kind, Key<Integer> key, int value, String unit, boolean declared) {
    MediaFormat entry = MediaFormat.EMPTY.with(key, value);
    return new Edge(kind, value + unit, entry, entry, declared);
  }

  private boolean declares(String limit) {
    return codec.declared().limit(limit).isPresent();
  }
}
