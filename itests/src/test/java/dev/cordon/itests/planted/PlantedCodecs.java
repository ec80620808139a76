package dev.cordon.itests.planted;

import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.WorkContext;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/**
 * Right codecs, each with one {@link Fault} planted in it. A codec's name ends in a number, which
 * is its fault's place in the header {@code Planted}.
 */
public final class PlantedCodecs implements BundleActivator, CodecFactory {
  private static final int CENTRE = 0x10;
  private static final int LEFT_AND_RIGHT = 0xC;

  private static final Map<String, String> DECODERS =
      Map.of(
          MediaTypes.AUDIO_G711_MLAW, "pcm_mulaw",
          MediaTypes.AUDIO_FLAC, "flac",
          MediaTypes.AUDIO_ALAC, "alac",
          MediaTypes.AUDIO_MP3, "mp3float",
          MediaTypes.VIDEO_AVC, "h264",
          MediaTypes.VIDEO_MPEG4, "mpeg4");

  private BundleContext bundleContext;
  private List<String> faults;

  @Override
  public void start(BundleContext context) {
    bundleContext = context;
    faults = List.of(context.getBundle().getHeaders().get("Planted").split(",", -1));
    context.registerService(CodecFactory.class, this, null);
  }

  @Override
  public void stop(BundleContext context) {}

  private Fault faultOf(String name) {
    return Fault.valueOf(faults.get(Integer.parseInt(name.replaceFirst(".*\\D", ""))));
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    Spoiler spoiler = new Spoiler(faultOf(name), format, context.blockPool());
    spoiler.checkCreation();
    CodecComponent<Packet, Frame> right =
        format.isImage()
            ? new JdkImages.Decoder(format, context.blockPool())
            : libav("openDecoder", DECODERS.get(format.type()), format, context);
    return new Spoiled<>(
        right,
        (input, output) -> right.process(input, frame -> output.accept(spoiler.spoiled(frame))),
        spoiler::spoiled);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    Fault fault = faultOf(name);
    Spoiler spoiler = new Spoiler(fault, format, context.blockPool());
    spoiler.checkCreation();
    CodecComponent<Frame, Packet> right =
        switch (format.type()) {
          case MediaTypes.VIDEO_AVC -> new UncompressedAvcEncoder(format, fault);
          case MediaTypes.AUDIO_FLAC -> libav("openAudioEncoder", "flac", "s16", Map.of(), format);
          case MediaTypes.AUDIO_MP3 -> {
            int speakers = format.require(Keys.CHANNEL_COUNT) == 1 ? CENTRE : LEFT_AND_RIGHT;
            MediaFormat placed = format.with(Keys.CHANNEL_MASK, speakers);
            yield libav("openAudioEncoder", "libmp3lame", "fltp", Map.of(), placed);
          }
          default -> new JdkImages.Encoder(format);
        };
    return new Spoiled<>(
        right,
        (input, output) -> {
          try (Frame frame = spoiler.spoiled(input.retain())) {
            right.process(frame, output);
          }
        },
        UnaryOperator.identity());
  }

  /** By reflection, which keeps FFmpeg's bundle off the tests' class path. */
  @SuppressWarnings("unchecked")
  private <I extends Work, O extends Work> CodecComponent<I, O> libav(
      String method, Object... arguments) {
    try {
      Class<?> libav = bundleContext.getBundle().loadClass("dev.cordon.libav.Libav");
      return (CodecComponent<I, O>)
          Stream.of(libav.getMethods())
              .filter(each -> each.getName().equals(method))
              .filter(each -> each.getParameterCount() == arguments.length)
              .findFirst()
              .orElseThrow()
              .invoke(
                  bundleContext.getService(bundleContext.getServiceReference(libav)), arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private record Spoiled<I extends Work, O extends Work>(
      CodecComponent<I, O> right, BiConsumer<I, Consumer<O>> step, UnaryOperator<O> atDrain)
      implements CodecComponent<I, O> {
    @Override
    public MediaFormat outputFormat() {
      return right.outputFormat();
    }

    @Override
    public void process(I input, Consumer<O> output) {
      step.accept(input, output);
    }

    @Override
    public void drain(Consumer<O> output) {
      right.drain(item -> output.accept(atDrain.apply(item)));
    }

    @Override
    public void close() {
      right.close();
    }
  }
}
