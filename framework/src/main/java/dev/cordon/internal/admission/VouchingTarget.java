package dev.cordon.internal.admission;

import dev.cordon.Publisher;

/**
 * A target that knows its jar by the digest, because the jar came with Cordon. The gate asks for no
 * signature then, and checks everything else.
 */
public interface VouchingTarget extends InstallTarget {
  /** Returns whose names and devices the jar may use. */
  Publisher publisher();
}
