package dev.cordon;

import dev.cordon.media.Packet;
import org.osgi.annotation.versioning.ProviderType;

/** Writes packets into one file. Several threads may write, one for each track. */
@ProviderType
public interface MediaMuxer extends AutoCloseable {
  /**
   * Takes the next packet of its {@link Packet#track()}, in decoding order. Tracks are interleaved.
   */
  void write(Packet packet);

  /** Completes the file, and commits it to its destination. */
  void finish();

  /** Discards the file, unless it was finished. */
  @Override
  void close();
}
