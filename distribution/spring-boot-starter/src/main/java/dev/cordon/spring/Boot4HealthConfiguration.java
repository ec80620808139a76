package dev.cordon.spring;

import dev.cordon.Cordon;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The health indicator on Spring Boot 4. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.springframework.boot.health.contributor.HealthIndicator")
@ConditionalOnExpression(HealthReport.IS_ENABLED)
@ConditionalOnSingleCandidate(Cordon.class)
final class Boot4HealthConfiguration {
  @Bean
  @ConditionalOnMissingBean(name = "cordonHealthIndicator")
  HealthIndicator cordonHealthIndicator(Cordon cordon) {
    return () -> {
      HealthReport report = HealthReport.of(cordon);
      return Health.status(report.status()).withDetails(report.details()).build();
    };
  }
}
