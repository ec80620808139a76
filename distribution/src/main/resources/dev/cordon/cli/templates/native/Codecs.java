package __package__;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.NativeCalls;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Creates the codecs that media_codecs.xml declares. */
@Component
@RunsInWorker
public final class Codecs implements CodecFactory {
  private final MethodHandle expand;

  @Activate
  public Codecs(@Reference NativeLibraries libraries) {
    expand =
        Linker.nativeLinker()
            .downcallHandle(
                NativeCalls.find(libraries.load("libmulaw.so"), "mulaw_expand"),
                FunctionDescriptor.ofVoid(
                    ValueLayout.ADDRESS, ValueLayout.ADDRESS, ValueLayout.JAVA_LONG));
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    if (PcmEncoding.of(format) != PcmEncoding.S16) {
      // Cordon then tries the next decoder.
      throw MediaException.unsupported(name + " gives only 16 bits");
    }
    return new CodecComponent<>() {
      private MediaFormat raw = rawFormatOf(format);

      @Override
      public MediaFormat outputFormat() {
        return raw;
      }

      @Override
      public void process(Packet input, Consumer<Frame> output) {
        if (input.extras().has(Keys.MIME)) {
          raw = rawFormatOf(input.extras());
        }
        int sampleCount = input.data().size() / raw.require(Keys.CHANNEL_COUNT);
        // The frame lies in shared memory, so it reaches the application without a copy.
        AudioFrame frame = AudioFrame.allocate(context.blockPool(), raw, sampleCount, input.timeUs());
        expand(input.data(), frame.samples());
        output.accept(frame);
      }

      // A codec that holds something back also overrides drain, flush and close.
    };
  }

  private static MediaFormat rawFormatOf(MediaFormat stream) {
    return MediaFormat.rawAudio(
        PcmEncoding.S16, stream.require(Keys.SAMPLE_RATE), stream.require(Keys.CHANNEL_COUNT));
  }

  private void expand(Bytes codes, MemorySegment samples) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment copy = arena.allocate(codes.size()).copyFrom(codes.asSegment());
      expand.invokeExact(copy, samples, samples.byteSize() / Short.BYTES);
    } catch (Throwable e) {
      throw new IllegalStateException("mulaw_expand could not be called", e);
    }
  }
}
