package dev.cordon.sandbox.host;

import static dev.cordon.sandbox.host.MemoryClaim.Outcome.GRANTED;
import static dev.cordon.sandbox.host.MemoryClaim.Outcome.QUEUE_FULL;
import static dev.cordon.sandbox.host.MemoryClaim.Outcome.TIMED_OUT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.MemoryClaim.Outcome;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The clock and the workers' sizes are made up. The budget is 1000 MiB, and two jobs may wait. */
class MemoryQueueTest {
  private static final Duration LONG = Duration.ofMinutes(1);

  private final AtomicLong clockNs = new AtomicLong();
  private final Map<MemoryClaim, MemoryUse.Holder> workers = new ConcurrentHashMap<>();
  private final MemoryQueue queue = new MemoryQueue(this::measure, clockNs::get, 2);

  @AfterEach
  void endTheWaits() {
    queue.close();
  }

  private static long mib(long count) {
    return count << 20;
  }

  private MemoryUse measure() {
    List<MemoryUse.Holder> holders = List.copyOf(workers.values());
    long usedBytes = holders.stream().mapToLong(MemoryUse.Holder::usedBytes).sum();
    return new MemoryUse(mib(1000) - usedBytes, mib(100), holders);
  }

  private MemoryClaim newClaim() {
    return new MemoryClaim(queue, null);
  }

  /** Returns a job that has said what its codecs need, and whose worker has some memory. */
  private MemoryClaim running(long codecMib, long usedMib) {
    MemoryClaim job = newClaim();
    assertThat(job.awaitTurn(Duration.ZERO)).isEqualTo(GRANTED);
    assertThat(job.awaitRoom(mib(codecMib), Duration.ZERO)).isEqualTo(GRANTED);
    workers.put(job, new MemoryUse.Holder(mib(usedMib), job, true));
    return job;
  }

  private void end(MemoryClaim job) {
    workers.remove(job);
    job.close();
    var unused = queue.advance();
  }

  private void pass(long seconds) {
    clockNs.addAndGet(TimeUnit.SECONDS.toNanos(seconds));
  }

  private Future<Outcome> waiting(Callable<Outcome> wait) throws InterruptedException {
    int before = queue.waitingJobs();
    FutureTask<Outcome> task = new FutureTask<>(wait);
    Thread.ofPlatform().daemon().start(task);
    while (queue.waitingJobs() == before) {
      assertThat(task).isNotDone();
      Thread.sleep(1);
    }
    return task;
  }

  @Test
  void jobsStartInTheirOrderOfArrivalAndTheQueueIsBounded() throws Exception {
    MemoryClaim first = running(400, 470);
    running(400, 470);
    MemoryClaim second = newClaim();
    Future<Outcome> earlier = waiting(() -> second.awaitTurn(LONG));
    Future<Outcome> later = waiting(() -> newClaim().awaitTurn(LONG));
    assertThat(newClaim().awaitTurn(LONG)).isEqualTo(QUEUE_FULL);

    workers.put(first, new MemoryUse.Holder(mib(270), first, true));
    pass(21);

    assertThat(queue.advance()).isEqualTo(1);
    assertThat(earlier.get()).isEqualTo(GRANTED);
    end(second);
    assertThat(later.get()).isEqualTo(GRANTED);
  }

  @Test
  void whatAJobSaidItNeedsIsKeptUntilItHasHadTimeToTakeIt() {
    running(800, 50);
    assertThat(newClaim().awaitTurn(Duration.ZERO)).isEqualTo(TIMED_OUT);
    pass(21);
    assertThat(newClaim().awaitTurn(Duration.ZERO)).isEqualTo(GRANTED);
  }

  @Test
  void largeJobHoldsBackSmallOnesOnlyForAWhile() throws Exception {
    MemoryClaim other = running(300, 370);
    MemoryClaim large = running(0, 70);
    Future<Outcome> room = waiting(() -> large.awaitRoom(mib(800), LONG));
    assertThat(newClaim().awaitTurn(Duration.ZERO)).isEqualTo(TIMED_OUT);

    pass(11);
    MemoryClaim small = newClaim();
    assertThat(small.awaitTurn(Duration.ZERO)).isEqualTo(GRANTED);
    end(small);
    end(other);

    assertThat(room.get()).isEqualTo(GRANTED);
  }

  @Test
  void jobsThatAllWaitForRoomDoNotWaitForEachOther() throws Exception {
    MemoryClaim one = running(0, 300);
    MemoryClaim other = running(0, 300);
    Future<Outcome> first = waiting(() -> one.awaitRoom(mib(900), LONG));

    assertThat(other.awaitRoom(mib(900), Duration.ZERO)).isEqualTo(TIMED_OUT);

    assertThat(first.get()).isEqualTo(GRANTED);
  }

  @Test
  void jobDoesNotWaitForAReaderThatIsOnlyHeldOpen() {
    MemoryClaim reader = running(700, 850);
    assertThat(newClaim().awaitTurn(Duration.ZERO)).isEqualTo(TIMED_OUT);
    workers.put(reader, new MemoryUse.Holder(mib(850), reader, false));
    pass(3);
    assertThat(newClaim().awaitTurn(Duration.ZERO)).isEqualTo(GRANTED);
  }

  @Test
  void jobThatCanNeverFitHoldsNobodyBackAndCountsAsExcess() {
    running(100, 170);
    MemoryClaim huge = running(5000, 500);
    assertThat(newClaim().awaitTurn(Duration.ZERO)).isEqualTo(GRANTED);
    assertThat(queue.excessBytes(huge)).isEqualTo(mib(500) - MemoryQueue.WORKER_BYTES);
  }

  @Test
  void closeCancelsAWait() throws Exception {
    running(900, 970);
    Future<Outcome> turn = waiting(() -> newClaim().awaitTurn(LONG));
    queue.close();
    assertThat(turn)
        .failsWithin(LONG)
        .withThrowableThat()
        .havingCause()
        .isInstanceOfSatisfying(
            MediaException.class,
            failure -> assertThat(failure.kind()).isEqualTo(MediaException.Kind.CANCELLED));
  }
}
