package dev.cordon.spring;

import dev.cordon.Cordon;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Time for the jobs at shutdown, also on the application's own platform. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnSingleCandidate(Cordon.class)
final class ShutdownConfiguration {
  @Bean
  GracefulShutdown cordonGracefulShutdown(Cordon cordon) {
    return new GracefulShutdown(cordon);
  }
}
