package dev.cordon.spi;

import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Creates the codecs that a bundle's {@code META-INF/cordon/media_codecs.xml} declares. A codec
 * bundle registers one such service. Several threads may call it at once.
 */
@ConsumerType
public interface CodecFactory {
  /**
   * Creates a decoder.
   *
   * @param name the codec's name in the descriptor
   * @param format the stream, and the output that {@link PixelFormat#requestedBy} or {@link
   *     PcmEncoding#of} reads from it
   * @throws MediaException if the format can't be honoured
   */
  default CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    throw MediaException.unsupported(name + " is declared, but its bundle has no decoder");
  }

  /**
   * Creates an encoder.
   *
   * @param name the codec's name in the descriptor
   * @param format the stream to produce
   * @throws MediaException if the format can't be honoured
   */
  default CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    throw MediaException.unsupported(name + " is declared, but its bundle has no encoder");
  }

  /**
   * Returns the library that runs a codec on this machine, for a person: its name, its version and
   * where it comes from. {@code cordon codecs NAME} shows it.
   */
  default Optional<String> engine(String name) {
    return Optional.empty();
  }
}
