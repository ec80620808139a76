package dev.cordon.spring;

import dev.cordon.Cordon;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The health indicator on Spring Boot 3. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.springframework.boot.actuate.health.HealthIndicator")
@ConditionalOnExpression(HealthReport.IS_ENABLED)
@ConditionalOnSingleCandidate(Cordon.class)
final class Boot3HealthConfiguration {
  @Bean
  @ConditionalOnMissingBean(name = "cordonHealthIndicator")
  HealthIndicator cordonHealthIndicator(Cordon cordon) {
    return () -> {
      HealthReport report = HealthReport.of(cordon);
      return Health.status(report.status()).withDetails(report.details()).build();
    };
  }
}
