package dev.cordon.internal.boot;

import dev.cordon.Check;
import dev.cordon.CodecChoice;
import dev.cordon.internal.codec.Backend;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.internal.telemetry.Readiness;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import dev.cordon.sandbox.host.WorkerPool;

/** Has a worker open a codec. It is no job: it is not counted, and does not wait in the queue. */
record ReadinessTrial(Backend backend, boolean confined) {
  Check run() {
    WorkerPool pool = backend.pool();
    if (!pool.memory().hasRoomForSpare()
        && pool.workers().stream()
            .anyMatch(worker -> worker.isAlive() && (!confined || worker.isConfined()))) {
      return Readiness.passed("the workers have all the memory");
    }
    try (WorkerSandbox sandbox = new WorkerSandbox(backend)) {
      sandbox.createEncoder(
          MediaFormat.rawAudio(PcmEncoding.S16, 48_000, 2),
          CodecChoice.named("c2.cordon.pcm.encoder"));
      if (!confined) {
        return Readiness.passed("a worker answered; confinement is off");
      }
      return sandbox.softwareWorker().isConfined()
          ? Readiness.passed("a confined worker answered")
          : Readiness.failed("a worker is not confined; 'cordon doctor' tells more");
    } catch (MediaException e) {
      // Jobs have taken the memory, which says nothing against the platform.
      return e.kind() == MediaException.Kind.LIMIT && !pool.workers().isEmpty()
          ? Readiness.passed("the workers are busy")
          : Readiness.failed(e.getMessage());
    }
  }
}
