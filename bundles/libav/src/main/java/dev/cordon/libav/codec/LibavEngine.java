package dev.cordon.libav.codec;

import static java.util.Objects.requireNonNull;

import dev.cordon.libav.Device;
import dev.cordon.libav.Engine;
import dev.cordon.libav.Libav;
import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.PictureEncoder;
import dev.cordon.libav.encoder.SampleEncoder;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.mapping.CodecNames;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.ConverterFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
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
  private final BundleContext worker;
  private boolean loaded;

  /** Loads the libraries at once, so that a warm worker is ready for its job. */
  @Activate
  public LibavEngine(@Reference NativeLibraries libraries, BundleContext worker) {
    this.worker = worker;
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
      // A driver that is newer than our libva or libdrm loads only with the system's own.
      Map<Boolean, List<String>> bySystem =
          Stream.of(LIBRARIES)
              .collect(
                  Collectors.partitioningBy(
                      name -> isAskedOfTheSystem(name) || replacesAnEmptyOne(name)));
      requireNonNull(bySystem.get(true)).forEach(libraries::loadSystem);
      Av.bind(libraries.load(requireNonNull(bySystem.get(false)).toArray(String[]::new)));
      Av.AV_LOG_SET_LEVEL.call(AvConstants.AV_LOG_WARNING);
      avoidGathers();
      loaded = true;
    }
  }

  /**
   * FFmpeg's scaler gathers its taps with AVX2 on every processor that it doesn't know to be slow
   * at that. On AMD's Zen 5, its SSSE3 code shrinks a picture in two thirds of the time, to the
   * same samples.
   */
  private static void avoidGathers() {
    if (System.getProperty("os.arch").equals("amd64")) {
      Av.AV_FORCE_CPU_FLAGS.call(
          Av.AV_GET_CPU_FLAGS.status() | AvConstants.AV_CPU_FLAG_SLOW_GATHER);
    }
  }

  @Override
  public String engine() {
    load();
    return Engine.bundled("FFmpeg " + Memory.text(Av.AV_VERSION_INFO.call()));
  }

  /** On arm64 our libva and libdrm are empty, so they must not hide real ones from a driver. */
  private boolean replacesAnEmptyOne(String library) {
    if (!System.getProperty("os.arch").equals("aarch64") || !library.matches("lib(drm|va).*")) {
      return false;
    }
    try {
      libraries.loadSystem(library);
      return true;
    } catch (MediaException absent) {
      return false;
    }
  }

  private boolean isAskedOfTheSystem(String library) {
    return Stream.of(worker.getBundles())
        .map(bundle -> bundle.getHeaders("").get("Cordon-System-Libraries"))
        .anyMatch(header -> header != null && header.contains(library));
  }

  @Override
  public CodecComponent<Packet, Frame> hostVideoDecoder(
      Supplier<CodecComponent<Packet, Frame>> opener, MediaFormat format, WorkContext context) {
    load();
    return new HostedVideoDecoder(opener, format, context);
  }

  @Override
  public CodecComponent<Packet, Frame> openHardwareDecoder(
      Device device, MediaFormat format, WorkContext context) {
    return new LibavDecoder(CodecNames.of(format), format, context, device);
  }

  @Override
  public CodecComponent<Frame, Packet> openHardwareEncoder(
      Device device, EncoderRecipe recipe, MediaFormat format, WorkContext context) {
    PixelFormat uploaded =
        Device.bitDepthOf(format) > Byte.SIZE ? PixelFormat.P010 : PixelFormat.NV12;
    return hostVideoEncoder(
        wanted -> new DeviceEncoder(device, recipe, wanted),
        format.with(Keys.CODED_PIXEL_FORMAT, uploaded.label()),
        context);
  }

  @Override
  public CodecComponent<Packet, Frame> openDecoder(
      String name, MediaFormat format, WorkContext context) {
    load();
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
    return new HostedAudioDecoder(opener, format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> openVideoEncoder(
      EncoderRecipe recipe, MediaFormat format, WorkContext context) {
    return hostVideoEncoder(
        wanted -> new RecipeEncoder(recipe, wanted, context.threadCount(), unused -> {}),
        format,
        context);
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
    return AudioEncoder.ofFfmpeg(name, sampleFormat, options, format);
  }

  @Override
  public CodecComponent<Frame, Packet> hostAudioEncoder(
      Supplier<SampleEncoder> opener, String sampleFormat, MediaFormat format) {
    load();
    return new AudioEncoder(opener, sampleFormat, format, /* drains= */ true);
  }

  @Override
  public CodecComponent<Frame, Frame> createConverter(MediaFormat target, WorkContext context) {
    load();
    return target.isVideo()
        ? new VideoConverter(target, null, context)
        : new AudioConverter(target, context);
  }
}
