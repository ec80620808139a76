package dev.cordon.libav.image;

import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes one file of all frames, which are RGBA of the format's size. It rounds their times and not
 * their durations, so that the error does not add up.
 */
final class AnimationEncoder implements CodecComponent<Frame, Packet> {
  /** On an encoder's format: 1 asks for this. */
  static final Key<Integer> KEY = new Key<>("engine.animated", Integer.class);

  private static final Key<Long> POSITION_BYTES = new Key<>("engine.position-bytes", Long.class);

  /** Browsers show a shorter frame for a tenth of a second. */
  private static final long SHORTEST_US = 20_000;

  private final AnimationWriter writer;
  private final MediaFormat format;

  /** A frame shows until the next, so it waits for that. */
  private @Nullable VideoFrame shown;

  private long writtenTicks;

  AnimationEncoder(AnimationWriter writer, MediaFormat format) {
    this.writer = writer;
    this.format = format;
  }

  @Override
  public MediaFormat outputFormat() {
    return format.only(Keys.MIME, Keys.WIDTH, Keys.HEIGHT);
  }

  @Override
  public void process(Frame input, Consumer<Packet> output) {
    long ticks = ticksUntil(input.timeUs());
    if (shown != null && ticks >= SHORTEST_US / writer.tickUs()) {
      write(shown, ticks, output);
    }
    release();
    shown = (VideoFrame) input.retain();
  }

  @Override
  public void drain(Consumer<Packet> output) {
    if (shown != null) {
      write(
          shown,
          Math.max(SHORTEST_US / writer.tickUs(), ticksUntil(shown.timeUs() + shown.durationUs())),
          output);
      release();
      writer.finish(new Packets(output));
    }
  }

  private long ticksUntil(long timeUs) {
    return Math.round((double) timeUs / writer.tickUs()) - writtenTicks;
  }

  private void write(VideoFrame frame, long ticks, Consumer<Packet> output) {
    for (long left = ticks; left > 0; left -= writer.maxTicks()) {
      try (Picture picture = Picture.of(frame)) {
        writer.add(picture, (int) Math.min(left, writer.maxTicks()), new Packets(output));
      }
    }
    writtenTicks += ticks;
  }

  private record Packets(Consumer<Packet> output) implements AnimationWriter.Output {
    @Override
    public void append(ByteBuffer bytes) {
      FileBytes.packets(bytes, 0).forEach(output);
    }

    @Override
    public void rewrite(long positionBytes, ByteBuffer bytes) {
      output.accept(
          Packet.of(FileBytes.copy(bytes), 0, 0)
              .withExtras(MediaFormat.EMPTY.with(POSITION_BYTES, positionBytes)));
    }
  }

  private void release() {
    if (shown != null) {
      shown.close();
      shown = null;
    }
  }

  @Override
  public void close() {
    release();
    writer.close();
  }
}
