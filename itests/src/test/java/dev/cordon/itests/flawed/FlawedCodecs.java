package dev.cordon.itests.flawed;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.WorkContext;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/**
 * Decoders of PCM that run one packet behind. The last word of each one's name is what it gets
 * wrong, in a way that the gate's trial doesn't see.
 */
public final class FlawedCodecs implements BundleActivator, CodecFactory {
  private String wantedFile;

  @Override
  public void start(BundleContext context) {
    wantedFile = context.getBundle().getHeaders().get("Flawed-Reads");
    context.registerService(CodecFactory.class, this, null);
  }

  @Override
  public void stop(BundleContext context) {}

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    if (wantedFile != null) {
      try {
        var unused = new File(wantedFile + ".d").mkdir();
        Files.readString(Path.of(wantedFile));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new CodecComponent<>() {
      private final Deque<Frame> held = new ArrayDeque<>();
      private MediaFormat stream = format;
      private boolean stale;

      @Override
      public MediaFormat outputFormat() {
        return MediaFormat.rawAudio(
            PcmEncoding.S16, stream.require(Keys.SAMPLE_RATE), stream.require(Keys.CHANNEL_COUNT));
      }

      @Override
      public void process(Packet input, Consumer<Frame> output) {
        stream = name.endsWith("change") ? stream : stream.with(input.extras());
        release(output);
        AudioFrame frame =
            AudioFrame.allocate(
                context.blockPool(),
                outputFormat(),
                input.data().size() / Short.BYTES / stream.require(Keys.CHANNEL_COUNT),
                input.timeUs());
        frame.samples().copyFrom(input.data().asSegment().asSlice(0, frame.sizeBytes()));
        if (stale) {
          frame.samples().asSlice(0, Short.BYTES).fill((byte) 1);
        }
        stale = false;
        held.add(frame);
      }

      private void release(Consumer<Frame> output) {
        held.forEach(output);
        held.clear();
      }

      @Override
      public void drain(Consumer<Frame> output) {
        boolean loses =
            name.endsWith("drain")
                && stream.require(Keys.SAMPLE_RATE) == 44_100
                && stream.require(Keys.CHANNEL_COUNT) == 2;
        release(loses ? Frame::close : output);
      }

      @Override
      public void flush() {
        release(Frame::close);
        stale = name.endsWith("flush");
      }

      @Override
      public void close() {
        release(name.endsWith("close") ? unused -> {} : Frame::close);
      }
    };
  }
}
