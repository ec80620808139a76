package dev.cordon.spring;

import dev.cordon.Cordon;
import dev.cordon.micrometer.CordonMetrics;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The meters. Actuator binds them to its registry. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "io.micrometer.core.instrument.binder.MeterBinder")
@ConditionalOnSingleCandidate(Cordon.class)
final class MetricsConfiguration {
  @Bean
  @ConditionalOnMissingBean
  CordonMetrics cordonMetrics(Cordon cordon) {
    return new CordonMetrics(cordon);
  }
}
