package dev.cordon.itests.support;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Decides whether the {@link Slow} tests run. */
public final class SlowTier implements ExecutionCondition {
  public static final String SKIP_REASON = "in the slow tier: run ./mvnw verify -Dslow";

  /** A test that is asked for by its name runs, whatever its tier. */
  public static boolean isOn() {
    return System.getProperty("slow") != null || System.getProperty("test") != null;
  }

  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    return isOn()
        ? ConditionEvaluationResult.enabled("the slow tier is on")
        : ConditionEvaluationResult.disabled(SKIP_REASON);
  }
}
