package dev.cordon.internal.codec;

import dev.cordon.internal.catalog.bundle.WorkerImages;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.sandbox.host.WorkerImage;
import dev.cordon.sandbox.host.WorkerPool;
import java.util.function.Supplier;

/**
 * What all the sandboxes of one platform share.
 *
 * @param replayBytes the most input that a vendor decoder's stream keeps, to give it to another
 */
public record Backend(
    Supplier<Installation> installation,
    WorkerImages images,
    WorkerPool pool,
    StreamObserver observer,
    long replayBytes) {
  /** Returns the image of the worker that runs a bundle. */
  public WorkerImage imageOf(InstalledBundle bundle, Installation among) {
    return images
        .running(bundle.content(), among.importableBy(bundle))
        .withDevices(bundle.devices())
        .withStatedIoctls(bundle.content().headers().deviceIoctls());
  }

  /** Returns whether new streams could still be given a worker of an image. */
  public boolean isCurrent(WorkerImage image) {
    Installation now = installation.get();
    return now.bundles().stream()
        .anyMatch(
            bundle ->
                bundle.whyUnavailable().isEmpty()
                    && image.bundles().contains(bundle.content().folder())
                    && imageOf(bundle, now).equals(image));
  }
}
