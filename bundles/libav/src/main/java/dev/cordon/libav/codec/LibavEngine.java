package dev.cordon.libav.codec;

import dev.cordon.libav.Libav;
import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.PictureEncoder;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.ConverterFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.function.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Loads FFmpeg, and makes components of it. */
@Component(immediate = true)
@RunsInWorker
public final class LibavEngine implements Libav, ConverterFactory {
  private static final String[] LIBRARIES = {
    "libdrm.so.2",
    "libva.so.2",
    "libva-drm.so.2",
    "libavutil.so.60",
    "libswresample.so.6",
    "libswscale.so.9",
    "libavcodec.so.62",
    "libavformat.so.62",
    "libavfilter.so.11"
  };

  private final NativeLibraries libraries;
  private boolean loaded;

  /** Loads the libraries at once, so that a warm worker is ready for its job. */
  @Activate
  public LibavEngine(@Reference NativeLibraries libraries) {
    this.libraries = libraries;
    try {
      load();
    } catch (MediaException e) {
      // Each job tries again, and so its caller learns what to install.
      System.getLogger(LibavEngine.class.getName()).log(Level.WARNING, e.getMessage());
    }
  }

  @Override
  public synchronized void load() {
    if (!loaded) {
      Av.bind(libraries.load(LIBRARIES));
      Av.AV_LOG_SET_LEVEL.call(AvConstants.AV_LOG_WARNING);
      loaded = true;
    }
  }

  @Override
  public CodecComponent<Packet, Frame> openDecoder(
      String name, MediaFormat format, WorkContext context) {
    load();
    ForeignKeys.refuse(format);
    return format.isVideo()
        ? new LibavDecoder(name, format, context)
        : new HostedAudioDecoder(
            stream -> new LibavDecoder(name, stream, context), format, context);
  }

  @Override
  public CodecComponent<Packet, Frame> hostAudioDecoder(
      Function<MediaFormat, CodecComponent<Packet, Frame>> opener,
      MediaFormat format,
      WorkContext context) {
    load();
    ForeignKeys.refuse(format);
    return new HostedAudioDecoder(opener, format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> openVideoEncoder(
      EncoderRecipe recipe, MediaFormat format, WorkContext context) {
    return hostVideoEncoder(
        wanted -> new RecipeEncoder(recipe, wanted, context.threadCount()), format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> hostVideoEncoder(
      Function<MediaFormat, PictureEncoder> opener, MediaFormat format, WorkContext context) {
    load();
    return new VideoEncoder(opener, format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> openAudioEncoder(
      String name, String sampleFormat, Map<String, String> options, MediaFormat format) {
    load();
    return new AudioEncoder(name, sampleFormat, options, format);
  }

  @Override
  public CodecComponent<Frame, Frame> createConverter(MediaFormat target, WorkContext context) {
    load();
    return target.isVideo()
        ? new VideoConverter(target, context)
        : new AudioConverter(target, context);
  }
}
