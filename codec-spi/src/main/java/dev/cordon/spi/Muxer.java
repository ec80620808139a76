package dev.cordon.spi;

import dev.cordon.media.Packet;
import org.osgi.annotation.versioning.ConsumerType;

/** One file being written. All calls come from one thread. */
@ConsumerType
public interface Muxer extends AutoCloseable {
  /** Takes a track's next packet in decoding order. The muxer interleaves the tracks. */
  void write(Packet packet);

  /** Completes the file. */
  void finish();

  @Override
  void close();
}
