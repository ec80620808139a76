package dev.cordon.internal.codec;

import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.media.MediaFormat;
import dev.cordon.sandbox.host.Session;

/** A codec that a worker has created. */
public record OpenCodec(
    InstalledCodec info, Session session, MediaFormat outputFormat, BorrowedWorkers workers) {
  /** Call this once. */
  public void close() {
    session.close();
    workers.stopUsing(session.worker());
  }
}
