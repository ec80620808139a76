package dev.cordon.media;

import org.osgi.annotation.versioning.ProviderType;

/** A source of shared memory. What is written there reaches the other process without a copy. */
@ProviderType
public interface BlockPool {
  /**
   * Returns writable memory of arbitrary content, which the caller must close. Any thread may call
   * this.
   *
   * @throws MediaException if the job holds too much memory already
   */
  Block allocate(long sizeBytes);
}
