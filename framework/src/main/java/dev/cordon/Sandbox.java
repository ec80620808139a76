package dev.cordon;

import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The unit of isolation. What one sandbox opens shares its workers, so frames pass between them by
 * handle; two open sandboxes never share a worker. Use one for each stranger's file. Any thread may
 * use it.
 */
@ProviderType
public interface Sandbox extends AutoCloseable {
  /** Opens media, whose format is told by its content. */
  MediaExtractor openExtractor(Source source);

  /** Opens a file. */
  default MediaExtractor openExtractor(Path file) {
    return openExtractor(Source.of(file));
  }

  /**
   * Creates a decoder for a track's format. {@link Keys#PIXEL_FORMAT} and {@link Keys#PCM_ENCODING}
   * choose its output.
   */
  MediaCodec<Packet, Frame> createDecoder(MediaFormat format, CodecChoice choice);

  /** Creates the best decoder for a track's format. */
  default MediaCodec<Packet, Frame> createDecoder(MediaFormat format) {
    return createDecoder(format, CodecChoice.BEST);
  }

  /** Creates an encoder that produces a format. */
  MediaCodec<Frame, Packet> createEncoder(MediaFormat format, CodecChoice choice);

  /** Creates the best encoder that produces a format. */
  default MediaCodec<Frame, Packet> createEncoder(MediaFormat format) {
    return createEncoder(format, CodecChoice.BEST);
  }

  /** Starts a file. Its tracks' formats are those of encoders' output or of extractors' tracks. */
  MediaMuxer createMuxer(Contents contents, Destination destination);

  /** Returns the process ids of the workers that this sandbox uses now. */
  List<Long> workerPids();

  /** Closes all that was opened here, and releases every frame that came from it. */
  @Override
  void close();
}
