package dev.cordon.sandbox.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ResilientTest {
  /** An error that can't even be described. */
  @SuppressWarnings("serial")
  private static final class Unspeakable extends Error {
    @Override
    public String getMessage() {
      throw new NoClassDefFoundError();
    }
  }

  @Test
  void loopOutlivesErrorsAndEndsAtAnInterrupt() throws InterruptedException {
    CountDownLatch rounds = new CountDownLatch(3);
    Thread thread =
        Resilient.repeat(
            "test",
            Duration.ofMillis(1),
            () -> {
              rounds.countDown();
              throw new Unspeakable();
            });
    assertThat(rounds.await(1, TimeUnit.MINUTES)).isTrue();
    thread.interrupt();
    assertThat(thread.join(Duration.ofMinutes(1))).isTrue();
  }

  @Test
  void stepIsRepeatedOnlyForLackOfMemory() {
    AtomicInteger tries = new AtomicInteger();
    boolean completed =
        Resilient.complete(
            () -> {
              throw tries.incrementAndGet() == 1
                  ? new BootstrapMethodError(new OutOfMemoryError())
                  : new Unspeakable();
            });
    assertThat(completed).isFalse();
    assertThat(tries).hasValue(2);
  }
}
