package dev.cordon.itests.osgi;

import dev.cordon.itests.support.SlowTier;
import org.junit.AssumptionViolatedException;
import org.junit.runner.Description;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunNotifier;
import org.junit.runners.model.InitializationError;
import org.ops4j.pax.exam.junit.PaxExam;

/**
 * Pax Exam in the slow tier. It runs on JUnit 4, which ignores {@code @Slow}. Its test class also
 * needs {@code @Category(Slow.class)}, so that {@code -Dslow=only} finds it.
 */
public final class SlowPaxExam extends PaxExam {
  public SlowPaxExam(Class<?> testClass) throws InitializationError {
    super(testClass);
  }

  @Override
  public void run(RunNotifier notifier) {
    if (SlowTier.isOn()) {
      super.run(notifier);
      return;
    }
    for (Description test : getDescription().getChildren()) {
      notifier.fireTestStarted(test);
      notifier.fireTestAssumptionFailed(
          new Failure(test, new AssumptionViolatedException(SlowTier.SKIP_REASON)));
      notifier.fireTestFinished(test);
    }
  }
}
