package dev.cordon.spring;

import dev.cordon.Cordon;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Import;

/**
 * Starts a {@link Cordon} from the properties {@code cordon.*}, unless the application has its own.
 * Either gets a health indicator and meters in Actuator, and time for its jobs at shutdown.
 */
@AutoConfiguration
// In this order, so that each condition sees the platform's bean.
@Import({
  PlatformConfiguration.class,
  ShutdownConfiguration.class,
  MetricsConfiguration.class,
  Boot4HealthConfiguration.class,
  Boot3HealthConfiguration.class
})
public final class CordonAutoConfiguration {
  CordonAutoConfiguration() {}
}
