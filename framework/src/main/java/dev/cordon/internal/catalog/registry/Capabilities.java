package dev.cordon.internal.catalog.registry;

import dev.cordon.CodecCapabilities;
import dev.cordon.PerformancePoint;
import dev.cordon.internal.catalog.descriptor.TypeDescription;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A type's declared limits, in the API's terms. */
public record Capabilities(String type, boolean encoder, TypeDescription declared)
    implements CodecCapabilities {
  private static final Range ANY = new Range(1, Integer.MAX_VALUE);
  private static final int DEFAULT_BLOCK_PIXELS = 16;

  @Override
  public List<ProfileLevel> profileLevels() {
    return declared.profiles();
  }

  @Override
  public List<PixelFormat> pixelFormats() {
    return pixelFormats("pixel-formats");
  }

  @Override
  public List<PixelFormat> codedPixelFormats() {
    return encoder ? pixelFormats("coded-pixel-formats") : List.of();
  }

  /** Every video or image codec handles 8-bit YUV 4:2:0 (CDD 5.1.6 and 5.1.7). */
  private List<PixelFormat> pixelFormats(String feature) {
    List<PixelFormat> listed = declared.words(feature).stream().map(PixelFormat::labelled).toList();
    return listed.isEmpty() && (type.startsWith("video/") || type.startsWith("image/"))
        ? List.of(PixelFormat.I420)
        : listed;
  }

  @Override
  public Range widths() {
    return range("size");
  }

  @Override
  public Range heights() {
    return declared.limit("size").map(TypeDescription.Bounds::heights).orElse(ANY);
  }

  @Override
  public int widthAlignment() {
    return size("alignment", 1).width();
  }

  @Override
  public int heightAlignment() {
    return size("alignment", 1).height();
  }

  @Override
  public Range frameRates() {
    return range("frame-rate");
  }

  @Override
  public Map<String, Range> measuredFrameRates() {
    Map<String, Range> bySize = new LinkedHashMap<>();
    declared
        .speeds(TypeDescription.MEASURED_FRAME_RATE)
        .forEach((size, range) -> bySize.put(size.toString(), range));
    return Collections.unmodifiableMap(bySize);
  }

  @Override
  public Optional<Range> achievableFrameRates(int width, int height) {
    double wanted = Math.max(1, blocks(width, height));
    return declared.speeds(TypeDescription.MEASURED_FRAME_RATE).entrySet().stream()
        .filter(unused -> whySizeUnsupported(width, height).isEmpty())
        .min(
            Comparator.comparingDouble(
                rate -> Math.abs(blocks(rate.getKey().width(), rate.getKey().height()) - wanted)))
        .map(
            nearest -> {
              double scale = blocks(nearest.getKey().width(), nearest.getKey().height()) / wanted;
              return new Range(
                  (int) (nearest.getValue().lower() * scale),
                  (int) (nearest.getValue().upper() * scale));
            });
  }

  @Override
  public List<PerformancePoint> performancePoints() {
    // A point holds on its side too, which counts where blocks are not square.
    return listedPoints().stream()
        .flatMap(
            point -> {
              PerformancePoint turned =
                  new PerformancePoint(
                      /* width= */ point.height(),
                      /* height= */ point.width(),
                      point.frameRate(),
                      point.maxFrameRate(),
                      point.blockWidth(),
                      point.blockHeight());
              return point.covers(turned) ? Stream.of(point) : Stream.of(point, turned);
            })
        .toList();
  }

  /** Returns the performance points as the descriptor has them. */
  public List<PerformancePoint> listedPoints() {
    TypeDescription.Size block = size("block-size", DEFAULT_BLOCK_PIXELS);
    return declared.speeds(TypeDescription.PERFORMANCE_POINT).entrySet().stream()
        .map(
            point ->
                new PerformancePoint(
                    point.getKey().width(),
                    point.getKey().height(),
                    point.getValue().lower(),
                    point.getValue().upper(),
                    block.width(),
                    block.height()))
        .toList();
  }

  @Override
  public Range bitrates() {
    return range("bitrate");
  }

  @Override
  public List<BitrateMode> bitrateModes() {
    List<String> listed = declared.words("bitrate-modes");
    return listed.isEmpty() && encoder
        ? List.of(BitrateMode.VBR)
        : Stream.of(BitrateMode.values()).filter(mode -> listed.contains(mode.name())).toList();
  }

  @Override
  public List<Range> sampleRates() {
    List<Range> listed =
        declared.limits().getOrDefault("sample-rate", List.of()).stream()
            .map(TypeDescription.Bounds::widths)
            .sorted(Comparator.comparingInt(Range::lower))
            .toList();
    return listed.isEmpty() ? List.of(ANY) : listed;
  }

  @Override
  public int maxChannelCount() {
    return range("channel-count").upper();
  }

  @Override
  public List<String> features() {
    return declared.features().entrySet().stream()
        .filter(feature -> feature.getValue().isEmpty() || feature.getValue().equals("1"))
        .map(Map.Entry::getKey)
        .toList();
  }

  @Override
  public Optional<String> whyUnsupported(MediaFormat format) {
    return whySizeUnsupported(format.get(Keys.WIDTH, 0), format.get(Keys.HEIGHT, 0))
        .or(() -> whyTooFast(format))
        .or(
            () ->
                format
                    .get(Keys.CODED_PIXEL_FORMAT)
                    .filter(
                        label ->
                            encoder
                                && codedPixelFormats().stream()
                                    .noneMatch(pixels -> pixels.label().equals(label)))
                    .map(
                        label ->
                            "it codes "
                                + codedPixelFormats().stream().map(PixelFormat::label).toList()
                                + ", not "
                                + label))
        .or(() -> whyProfileUnsupported(format))
        .or(
            () ->
                format
                    .get(Keys.SAMPLE_RATE)
                    .filter(rate -> sampleRates().stream().noneMatch(range -> range.contains(rate)))
                    .map(rate -> "it takes " + sampleRates() + " Hz, not " + rate))
        .or(
            () ->
                format
                    .get(Keys.CHANNEL_COUNT)
                    .filter(count -> count > maxChannelCount())
                    .map(
                        count -> "it takes up to " + maxChannelCount() + " channels, not " + count))
        .or(
            () ->
                format
                    .get(Keys.BITRATE)
                    .filter(rate -> !bitrates().contains(rate))
                    .map(rate -> "it takes " + bitrates() + " bits a second, not " + rate))
        .or(
            () ->
                format
                    .get(Keys.BITRATE_MODE)
                    .filter(
                        code ->
                            encoder
                                && bitrateModes().stream().noneMatch(mode -> mode.code() == code))
                    .map(unused -> "its bitrate modes are " + bitrateModes()));
  }

  /** Returns the limit that a size exceeds, if any. A size of 0 is not known, and exceeds none. */
  public Optional<String> whySizeUnsupported(int width, int height) {
    boolean upright = widths().contains(width) && heights().contains(height);
    boolean turned =
        features().contains("can-swap-width-height")
            && widths().contains(height)
            && heights().contains(width);
    String size = ", not " + width + "x" + height;
    if (width == 0 || height == 0) {
      return Optional.empty();
    }
    if (!upright && !turned) {
      return Optional.of(
          "it takes sizes from "
              + widths().lower()
              + "x"
              + heights().lower()
              + " to "
              + widths().upper()
              + "x"
              + heights().upper()
              + size);
    }
    List<String> only = declared.words("sizes");
    if (!only.isEmpty() && !only.contains(width + "x" + height)) {
      return Optional.of("it takes the sizes " + String.join(", ", only) + size);
    }
    if (width % widthAlignment() != 0 || height % heightAlignment() != 0) {
      return Optional.of(
          "it takes multiples of " + widthAlignment() + "x" + heightAlignment() + size);
    }
    int mostBlocks = range("block-count").upper();
    TypeDescription.Size block = size("block-size", DEFAULT_BLOCK_PIXELS);
    return blocks(width, height) > mostBlocks
        ? Optional.of(
            "it takes up to "
                + (long) mostBlocks * block.width() * block.height()
                + " pixels a frame"
                + size)
        : Optional.empty();
  }

  private Optional<String> whyTooFast(MediaFormat format) {
    long blocks = blocks(format.get(Keys.WIDTH, 0), format.get(Keys.HEIGHT, 0));
    double highest =
        Math.min(
            frameRates().upper(),
            declared
                .limit("blocks-per-second")
                .map(limit -> (double) limit.upper().width() / blocks)
                .orElse(Double.MAX_VALUE));
    return format
        .get(Keys.FRAME_RATE)
        .filter(rate -> rate > highest)
        .map(
            rate ->
                "it takes up to " + (int) highest + " frames a second at this size, not " + rate);
  }

  private Optional<String> whyProfileUnsupported(MediaFormat format) {
    int level = format.get(Keys.LEVEL, 0);
    return format
        .get(Keys.PROFILE)
        .filter(unused -> !profileLevels().isEmpty())
        .filter(
            profile ->
                profileLevels().stream()
                    .noneMatch(
                        known ->
                            known.profile() == profile
                                && (known.level() == 0 || known.level() >= level)))
        .map(
            profile ->
                "it lacks the profile "
                    + Profiles.profileName(type, profile)
                    + (level == 0 ? "" : " at level " + Profiles.levelName(type, level)));
  }

  private long blocks(int width, int height) {
    TypeDescription.Size block = size("block-size", DEFAULT_BLOCK_PIXELS);
    return (long) Math.ceilDiv(width, block.width()) * Math.ceilDiv(height, block.height());
  }

  private Range range(String limit) {
    return declared.limit(limit).map(TypeDescription.Bounds::widths).orElse(ANY);
  }

  private TypeDescription.Size size(String limit, int fallback) {
    return declared
        .limit(limit)
        .map(TypeDescription.Bounds::upper)
        .filter(size -> size.width() > 0 && size.height() > 0)
        .orElse(new TypeDescription.Size(fallback, fallback));
  }
}
