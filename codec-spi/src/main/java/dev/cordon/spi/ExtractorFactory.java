package dev.cordon.spi;

import dev.cordon.media.MediaException;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads one or more containers. A worker asks these services in the order of their ranking. */
@ConsumerType
public interface ExtractorFactory {
  /**
   * Opens a file, told by its content. A factory that declines has read no more than the first
   * {@link ByteSource#REWINDABLE_BYTES}.
   *
   * @return nothing if the file is in none of this factory's containers
   * @throws MediaException if it is, but is damaged beyond use
   */
  Optional<Extractor> open(ByteSource source, WorkContext context);
}
