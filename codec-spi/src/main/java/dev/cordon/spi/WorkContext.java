package dev.cordon.spi;

import dev.cordon.media.BlockPool;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** What a worker offers to one codec, extractor or muxer. Any thread may use it. */
@ProviderType
public interface WorkContext {
  /** Returns the memory to put frames in. */
  BlockPool blockPool();

  /** Returns how many threads are worth keeping busy. A worker can't ask the system. */
  int threadCount();

  /**
   * Returns the device nodes that the bundle's {@code Cordon-Devices} header names and the operator
   * granted.
   */
  List<Path> devices();

  /**
   * Returns whether the job wants one picture of the file. An extractor may then leave out of a
   * track's format what it would have to decode for, and a decoder learns by itself.
   */
  default boolean isGlance() {
    return false;
  }

  /** Returns the formats that the job may read. */
  default AcceptedFormats acceptedFormats() {
    return AcceptedFormats.ALL;
  }

  /** Tells the application what was lost from a stream that carries on. */
  void warn(String message);
}
