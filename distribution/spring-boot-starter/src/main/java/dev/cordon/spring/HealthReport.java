package dev.cordon.spring;

import dev.cordon.Check;
import dev.cordon.Cordon;
import dev.cordon.Workload;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the health indicator says. Boot 3 and Boot 4 each have types of their own for it. */
record HealthReport(String status, Map<String, Object> details) {
  /** The rule of Boot's {@code ConditionalOnEnabledHealthIndicator}, which has moved too. */
  static final String IS_ENABLED =
      "'${management.health.cordon.enabled:${management.health.defaults.enabled:true}}'"
          + ".equalsIgnoreCase('true')";

  static HealthReport of(Cordon cordon) {
    Check readiness = cordon.readiness();
    Workload workload = cordon.workload();
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("reason", readiness.detail());
    details.put("runningJobs", workload.runningJobs());
    details.put("waitingJobs", workload.waitingJobs());
    details.put("busyWorkers", workload.busyWorkers());
    details.put("idleWorkers", workload.idleWorkers());
    return new HealthReport(readiness.passed() ? "UP" : "DOWN", details);
  }
}
