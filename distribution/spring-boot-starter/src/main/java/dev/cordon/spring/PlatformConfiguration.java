package dev.cordon.spring;

import dev.cordon.Cordon;
import dev.cordon.Settings;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** The platform, unless the application has its own. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnMissingBean(Cordon.class)
final class PlatformConfiguration {
  @Bean
  @ConditionalOnMissingBean
  Settings cordonSettings(Environment environment) {
    return new SettingsBinder(environment).bind();
  }

  @Bean
  Cordon cordon(Settings settings) {
    try {
      return Cordon.start(settings);
    } catch (IllegalArgumentException e) {
      // Only a running platform knows the names of its formats.
      throw new InvalidSettingException(String.valueOf(e.getMessage()), "Correct that setting.");
    }
  }
}
