package dev.cordon.internal.telemetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.FinishedJob;
import dev.cordon.FinishedJob.Operation;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaException.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JobReportsTest {
  private final JobReports reports = new JobReports();
  private final List<FinishedJob> heard = new ArrayList<>();

  @Test
  void callThatACloseCutsShortStillCounts() {
    reports.subscribe(heard::add);
    JobRecord job = reports.begin(Operation.READ);

    assertThatThrownBy(
            () ->
                job.run(
                    () -> {
                      job.end();
                      throw new MediaException(Kind.CANCELLED, "the job was closed");
                    }))
        .isInstanceOf(MediaException.class);
    job.end();

    assertThat(heard).map(FinishedJob::failureKind).containsExactly(Optional.of(Kind.CANCELLED));
  }

  @Test
  void failingListenerHarmsNeitherTheJobNorTheOthers() {
    reports.subscribe(
        job -> {
          throw new IllegalStateException("a listener's own fault");
        });
    var subscription = reports.subscribe(heard::add);

    assertThat(reports.run(Operation.PROBE, () -> "result")).isEqualTo("result");
    subscription.close();
    reports.run(Operation.PROBE, () -> "unheard");

    assertThat(heard).map(FinishedJob::hasFailed).containsExactly(false);
  }
}
