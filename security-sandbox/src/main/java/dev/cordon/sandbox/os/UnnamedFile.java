package dev.cordon.sandbox.os;

import java.io.IOException;
import java.nio.file.Path;

/**
 * A new file that has no name until it is given one, so that nothing of it is left however its
 * writer ends.
 */
public interface UnnamedFile extends AutoCloseable {
  /** Returns a path by which this process can open it meanwhile. */
  Path path();

  /** Gives it a name that nothing has yet. */
  Path linkAs(Path name) throws IOException;

  @Override
  void close();
}
