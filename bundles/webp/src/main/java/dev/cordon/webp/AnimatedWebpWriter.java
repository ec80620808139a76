package dev.cordon.webp;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import dev.cordon.libav.image.AnimationWriter;
import dev.cordon.libav.image.Encoding;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes an animated WebP as its frames come (RFC 9649, 2.7.1.1). Each holds only the rectangle
 * that has changed. libwebp's own animation encoder would keep the whole file in memory.
 */
final class AnimatedWebpWriter implements AnimationWriter {
  private static final int DEFAULT_QUALITY = 75;
  private static final int FLAG_ANIMATION = 0x02;
  private static final int PIXEL_BYTES = 4;
  private static final int SIZE_POSITION = 4;
  private static final long MAX_FILE_BYTES = (1L << 32) - 2;

  private record Area(int left, int top, int width, int height) {}

  private final MediaFormat format;
  private final Map<String, String> options;
  private @Nullable Picture previous;

  /** The last frame's chunk. It waits, since frames that are the same only add to its duration. */
  private ByteBuffer waiting = ByteBuffer.allocate(0);

  private int waitingTicks;
  private long writtenBytes;

  AnimatedWebpWriter(MediaFormat format) {
    this.format = format;
    this.options =
        Map.of(
            "lossless", format.get(Keys.LOSSLESS, 0).toString(),
            "quality", format.get(Keys.QUALITY, DEFAULT_QUALITY).toString(),
            "compression_level", EngineKeys.byEffort(format, "1", "4", "6"));
  }

  @Override
  public long tickUs() {
    return 1000;
  }

  @Override
  public int maxTicks() {
    return (1 << 24) - 1;
  }

  @Override
  public void add(Picture picture, int ticks, Output output) {
    Area whole = new Area(0, 0, picture.width(), picture.height());
    Optional<Area> changed = previous == null ? Optional.of(whole) : changeOf(previous, picture);
    if (changed.isEmpty() && waitingTicks + ticks <= maxTicks()) {
      waitingTicks += ticks;
      return;
    }
    writeWaiting(output);
    close();
    previous = picture.band(0, picture.height());
    waiting = encode(picture, changed.orElse(whole));
    waitingTicks = ticks;
  }

  /** An area starts at even coordinates, since the file holds their halves. */
  private static Optional<Area> changeOf(Picture before, Picture after) {
    int top = -1;
    int bottom = 0;
    int left = after.width();
    int right = 0;
    for (int y = 0; y < after.height(); y++) {
      MemorySegment old = before.row(y);
      MemorySegment row = after.row(y);
      long firstByte = old.mismatch(row);
      if (firstByte >= 0) {
        top = top < 0 ? y : top;
        bottom = y + 1;
        left = Math.min(left, (int) firstByte / PIXEL_BYTES);
        int end = after.width();
        while (end > right
            && old.getAtIndex(JAVA_INT_UNALIGNED, end - 1)
                == row.getAtIndex(JAVA_INT_UNALIGNED, end - 1)) {
          end--;
        }
        right = end;
      }
    }
    return top < 0
        ? Optional.empty()
        : Optional.of(new Area(left & ~1, top & ~1, right - (left & ~1), bottom - (top & ~1)));
  }

  private ByteBuffer encode(Picture picture, Area area) {
    picture.filter(
        "crop="
            + area.width
            + ":"
            + area.height
            + ":"
            + area.left
            + ":"
            + area.top
            + ",format=bgra");
    ByteBuffer file =
        new Encoding(picture, false, Optional.empty(), Optional.empty())
            .encode("libwebp", MediaTypes.IMAGE_WEBP, "bgra", options, unused -> {});
    ByteBuffer header = littleEndian(Animation.HEADER_BYTES);
    int[] fields = {area.left / 2, area.top / 2, area.width - 1, area.height - 1};
    for (int field = 0; field < fields.length; field++) {
      header.putInt(3 * field, fields[field]);
    }
    Stream<ByteBuffer> bitstream =
        new Bitstream(Chunk.ofFile(file)).pictureChunks().map(Chunk::toBytes);
    return FileBytes.join(Stream.concat(Stream.of(header), bitstream).toList());
  }

  private void writeWaiting(Output output) {
    if (waitingTicks == 0) {
      append(header(), output);
      return;
    }
    waiting
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(Animation.DURATION, waitingTicks | Animation.REPLACES << 24);
    append(new Chunk("ANMF", waiting).toBytes(), output);
  }

  /** Its zeros ask for a clear background, and to loop for ever. */
  private ByteBuffer header() {
    int flags = FLAG_ANIMATION | format.get(Keys.HAS_ALPHA, 0) * Bitstream.FLAG_ALPHA;
    return Chunk.toFile(
        List.of(Bitstream.extended(flags, format), new Chunk("ANIM", littleEndian(6))));
  }

  private void append(ByteBuffer bytes, Output output) {
    writtenBytes += bytes.limit();
    if (writtenBytes > MAX_FILE_BYTES) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "a WebP holds up to 4 GiB; make it shorter or smaller, or write a video");
    }
    output.append(bytes);
  }

  @Override
  public void finish(Output output) {
    writeWaiting(output);
    output.rewrite(
        SIZE_POSITION, littleEndian(4).putInt(0, (int) (writtenBytes - Chunk.HEADER_BYTES)));
  }

  private static ByteBuffer littleEndian(int sizeBytes) {
    return ByteBuffer.allocate(sizeBytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() {
    if (previous != null) {
      previous.close();
      previous = null;
    }
  }
}
