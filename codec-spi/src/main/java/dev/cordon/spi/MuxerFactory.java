package dev.cordon.spi;

import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes one or more containers. A worker asks these services in the order of their ranking. */
@ConsumerType
public interface MuxerFactory {
  /**
   * Starts a file.
   *
   * @return nothing if its {@link Keys#CONTAINER} is none of this factory's
   * @throws MediaException if it is, but can't hold these tracks
   */
  Optional<Muxer> create(Contents contents, ByteSink sink, WorkContext context);
}
