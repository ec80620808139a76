package dev.cordon.libav;

import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.PictureEncoder;
import dev.cordon.libav.encoder.SampleEncoder;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/** The service that turns one of FFmpeg's codecs into a component. */
@ProviderType
public interface Libav {
  /** Loads FFmpeg's libraries, for a caller that uses {@code ffi} itself. */
  void load();

  /** Returns FFmpeg's {@link Engine#label}. */
  String engine();

  /** Opens the decoder that FFmpeg calls {@code name}. */
  CodecComponent<Packet, Frame> openDecoder(String name, MediaFormat format, WorkContext context);

  /**
   * Gives an audio decoder of the caller's own what {@link #openDecoder} gives FFmpeg's: it honours
   * {@link Keys#MAX_OUTPUT_CHANNEL_COUNT} and {@link Keys#FIXED_OUTPUT_FORMAT}, and starts afresh
   * at a packet whose extras are a whole new format.
   *
   * @param opener opens the decoder for a format that lacks those two keys
   */
  CodecComponent<Packet, Frame> hostAudioDecoder(
      Function<MediaFormat, CodecComponent<Packet, Frame>> opener,
      MediaFormat format,
      WorkContext context);

  /**
   * Gives a video decoder of the caller's own what {@link #openDecoder} gives FFmpeg's.
   *
   * @param opener opens one that gives pictures in any layout, each with its packet's time
   */
  CodecComponent<Packet, Frame> hostVideoDecoder(
      Supplier<CodecComponent<Packet, Frame>> opener, MediaFormat format, WorkContext context);

  /** Opens a decoder on a device. At any error it fails, so that software takes the stream over. */
  CodecComponent<Packet, Frame> openHardwareDecoder(
      Device device, MediaFormat format, WorkContext context);

  /** Opens one of FFmpeg's video encoders on a device. */
  CodecComponent<Frame, Packet> openHardwareEncoder(
      Device device, EncoderRecipe recipe, MediaFormat format, WorkContext context);

  /** Opens one of FFmpeg's video encoders. */
  CodecComponent<Frame, Packet> openVideoEncoder(
      EncoderRecipe recipe, MediaFormat format, WorkContext context);

  /**
   * Gives a video encoder of the caller's own all that {@link #openVideoEncoder} gives FFmpeg's.
   */
  CodecComponent<Frame, Packet> hostVideoEncoder(
      Function<MediaFormat, PictureEncoder> opener, MediaFormat format, WorkContext context);

  /**
   * Opens an audio encoder.
   *
   * @param sampleFormat FFmpeg's name of what the encoder takes, such as {@code fltp}
   * @param format with the {@link Keys#CHANNEL_MASK} to encode; input is mapped to those speakers
   */
  CodecComponent<Frame, Packet> openAudioEncoder(
      String name, String sampleFormat, Map<String, String> options, MediaFormat format);

  /** Gives an audio encoder of the caller's own all that {@link #openAudioEncoder} gives. */
  CodecComponent<Frame, Packet> hostAudioEncoder(
      Supplier<SampleEncoder> opener, String sampleFormat, MediaFormat format);
}
