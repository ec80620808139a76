package dev.cordon.internal.boot;

import dev.cordon.Verdict;
import dev.cordon.internal.admission.extras.ExtraJar;
import dev.cordon.internal.admission.extras.ExtraUpgrade;
import dev.cordon.internal.catalog.bundle.Cache;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.store.Extra;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Admits the extras on the class path, and brings the stored ones up to this release. A start waits
 * for it, so that the first job has them. A failure is logged, and the platform starts anyway.
 */
record ExtrasAtStart(ExtraService extras, Cache cache) {
  /** A failed trial takes seconds, which not every command should pay. */
  private static final Duration RETRY_AFTER = Duration.ofHours(1);

  void run(Installation installed) {
    for (Extra extra : Extra.ALL) {
      try {
        Optional<ExtraJar> dependency = ExtraJar.onClassPath(extra, cache);
        if (dependency.isPresent()) {
          extra.notice().ifPresent(notice -> log(Level.INFO, notice));
          report(extra, extras.placeHere(dependency.get()));
        } else if (installed.bundle(extra.bundleName()).isPresent()) {
          extras.inFolder(extra).ifPresent(this::upgrade);
        }
      } catch (MediaException e) {
        log(Level.WARNING, "the extra " + extra.name() + " can't be set up: " + e.getMessage());
      }
    }
  }

  private void upgrade(ExtraJar shipped) {
    Home home = extras.home();
    if (!ExtraUpgrade.isDue(shipped, home.storedBundles().read(), home.trust().list())) {
      return;
    }
    Path refused = cache.section("refused-extras").resolve(shipped.digest());
    try {
      if (Files.exists(refused)
          && Files.getLastModifiedTime(refused)
              .toInstant()
              .plus(RETRY_AFTER)
              .isAfter(Instant.now())) {
        return;
      }
      Files.deleteIfExists(refused);
      log(Level.INFO, "upgrading the extra " + shipped.extra().name() + " to this release");
      Verdict verdict = extras.putInStore(shipped);
      report(shipped.extra(), verdict);
      if (!verdict.isAdmitted()) {
        Files.write(refused, new byte[0]);
      }
    } catch (IOException e) {
      throw MediaException.io(refused.toString(), e);
    }
  }

  private void report(Extra extra, Verdict verdict) {
    if (!verdict.isAdmitted()) {
      String source = "the extra " + extra.name();
      extras.events().countRefusal(source, verdict);
      extras.events().refused(source, verdict);
    }
  }

  private static void log(Level level, String message) {
    System.getLogger("dev.cordon").log(level, PlainText.of(message));
  }
}
