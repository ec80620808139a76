package dev.cordon.itests.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.OtherKernel;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.TestsElsewhere;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The kernels here are stand-ins: this one, with a system call that fails. */
class OtherKernelsTest {
  private static final String SAME_WORKER =
      "sandbox.FaultTest#openSandboxesNeverShareAWorkerAndAClosedOnesIsReused";

  @Test
  void doctorPassesWithoutLandlockAndNamesWhatConfines() {
    Run doctor = OtherKernel.NO_LANDLOCK.run(Run.cordonCommand("doctor").command());

    assertThat(doctor.status()).as(doctor.out() + doctor.err()).isZero();
    assertThat(doctor.out())
        .containsPattern("ok +files .*seccomp alone")
        .doesNotContain("landlock");
  }

  @Test
  void refusesToRunWithoutSeccomp() {
    Run probe = OtherKernel.NO_SECCOMP.run(Run.cordonCommand("probe", Product.SAMPLE).command());

    assertThat(probe.status()).isNotZero();
    assertThat(probe.out()).isEmpty();
    assertThat(probe.err()).contains("no seccomp", "CORDON_CONFINEMENT=off");
  }

  @Slow
  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  void sameDenialsHoldWithoutLandlock() {
    TestsElsewhere.assertPassed(
        OtherKernel.NO_LANDLOCK.run(
            TestsElsewhere.command(
                List.of(),
                "sandbox.ConfinementTest",
                "sandbox.KernelSurfaceTest",
                "vendor.SeccompAloneTest",
                "sandbox.FaultTest#segfaultFailsOnlyItsOwnJob",
                "sandbox.FaultTest#workerDiesWithItsHostEvenIfItCannotRun")));
  }

  @Slow
  @Test
  void traceDoesNotClaimThatNothingWasDeniedWithoutLandlock() {
    Needs.program("strace", "strace");
    Run trace =
        OtherKernel.NO_LANDLOCK.run(
            Run.cordonCommand("bundle", "trace", "--", "probe", Product.SAMPLE).command());
    assertThat(trace.status()).as(trace.err()).isZero();
    assertThat(trace.err())
        .contains("denied paths can't be listed")
        .doesNotContain("denied nothing");
  }

  @Slow
  @Test
  void workersAreWipedAndReusedWithoutFallocate() {
    TestsElsewhere.assertPassed(
        OtherKernel.NO_FALLOCATE.run(
            TestsElsewhere.command(List.of(), "sandbox.SharedMemoryTest", SAME_WORKER)));
  }

  @Slow
  @Test
  void workersRunUnderALimitOnTheSizeOfFiles() {
    // The cache is unpacked first, since its libraries are larger than the limit.
    assertThat(Run.cordon("probe", Product.SAMPLE).status()).isZero();
    List<String> command =
        new ArrayList<>(List.of("bash", "-c", "ulimit -f 1024; exec \"$@\"", "-"));
    command.addAll(TestsElsewhere.command(List.of(), "sandbox.SharedMemoryTest"));

    TestsElsewhere.assertPassed(Run.of(new ProcessBuilder(command)));
  }
}
