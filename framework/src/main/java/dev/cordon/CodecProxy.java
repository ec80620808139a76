package dev.cordon;

import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The OSGi service that stands for one codec in the application's container. Its properties are the
 * codec's characterization, so {@code @Reference(target = "(cordon.codec.types=video/avc)")} finds
 * it. It goes when its bundle stops.
 */
@ProviderType
public interface CodecProxy {
  /** A {@code String}. */
  String NAME = "cordon.codec.name";

  /** A {@code String[]}. */
  String TYPES = "cordon.codec.types";

  /** A {@code Boolean}. */
  String ENCODER = "cordon.codec.encoder";

  /** A {@code Boolean}. */
  String VENDOR = "cordon.codec.vendor";

  /** A {@code Boolean}. */
  String SOFTWARE_ONLY = "cordon.codec.softwareOnly";

  /** A {@code Boolean}. */
  String HARDWARE_ACCELERATED = "cordon.codec.hardwareAccelerated";

  /** Returns the codec's description. */
  MediaCodecInfo info();

  /** Creates this decoder in a sandbox. */
  default MediaCodec<Packet, Frame> createDecoder(Sandbox sandbox, MediaFormat format) {
    return sandbox.createDecoder(format, CodecChoice.named(info().name()));
  }

  /** Creates this encoder in a sandbox. */
  default MediaCodec<Frame, Packet> createEncoder(Sandbox sandbox, MediaFormat format) {
    return sandbox.createEncoder(format, CodecChoice.named(info().name()));
  }
}
