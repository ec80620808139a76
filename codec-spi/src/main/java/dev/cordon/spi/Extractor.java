package dev.cordon.spi;

import dev.cordon.media.Contents;
import dev.cordon.media.Packet;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** One open file. All calls come from one thread. */
@ConsumerType
public interface Extractor extends AutoCloseable {
  /** Returns the file's tracks and tags. */
  Contents contents();

  /** Limits {@link #read()} to these tracks. At first it gives them all. */
  void select(Set<Integer> tracks);

  /** Returns the next packet in the file's order, or nothing at its end. */
  Optional<Packet> read();

  /** Moves to the last key frame that is presented at or before a time, or else to the start. */
  void seekTo(long timeUs);

  @Override
  void close();
}
