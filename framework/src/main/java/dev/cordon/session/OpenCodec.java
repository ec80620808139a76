package dev.cordon.session;

import dev.cordon.media.MediaFormat;
import dev.cordon.registry.InstalledCodec;
import dev.cordon.sandbox.host.Session;

/** A codec that a worker has created. */
record OpenCodec(
    InstalledCodec info, Session session, MediaFormat outputFormat, WorkerLoans loans) {
  /** Call this once. */
  void close() {
    session.close();
    loans.stopUsing(session.worker());
  }
}
