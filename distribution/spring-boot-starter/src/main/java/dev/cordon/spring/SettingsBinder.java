package dev.cordon.spring;

import dev.cordon.Settings;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * Reads {@code cordon.*} by Spring's rules. It goes by {@link Settings#NAMES}, so a new setting
 * needs nothing here.
 */
final class SettingsBinder {
  private static final ConfigurationPropertyName PREFIX = ConfigurationPropertyName.of("cordon");
  private static final String ACCEPTED_FORMATS = "accepted-formats";

  /** The settings that may be written as lists, and what {@link Settings} joins their items by. */
  private static final Map<String, String> SEPARATORS =
      Map.of(ACCEPTED_FORMATS, ",", "library-path", ":");

  private final Iterable<ConfigurationPropertySource> sources;
  private final Binder binder;

  SettingsBinder(Environment environment) {
    sources = ConfigurationPropertySources.get(environment);
    binder = Binder.get(environment);
  }

  Settings bind() {
    for (ConfigurationPropertySource source : sources) {
      if (source instanceof IterableConfigurationPropertySource names) {
        names.stream().filter(PREFIX::isAncestorOf).forEach(name -> checkKnown(name, source));
      }
    }
    Settings settings = Settings.DEFAULT;
    for (String name : Settings.NAMES) {
      try {
        // An empty value is no value, but an empty list of formats must not accept them all.
        Optional<String> value =
            valueOf(name).filter(text -> !text.isEmpty() || name.equals(ACCEPTED_FORMATS));
        settings = value.isPresent() ? settings.with(name, value.get()) : settings;
      } catch (IllegalArgumentException | BindException e) {
        throw new InvalidSettingException(
            String.valueOf(e.getMessage()), "Correct cordon." + name + originOf(name) + ".");
      }
    }
    return settings;
  }

  private Optional<String> valueOf(String setting) {
    String separator = SEPARATORS.get(setting);
    return separator == null
        ? Optional.ofNullable(
            binder.bind(PREFIX.append(setting), Bindable.of(String.class)).orElse(null))
        : Optional.ofNullable(
                binder.bind(PREFIX.append(setting), Bindable.listOf(String.class)).orElse(null))
            .map(items -> String.join(separator, items));
  }

  private static void checkKnown(
      ConfigurationPropertyName name, ConfigurationPropertySource source) {
    SettingSpelling spelling = SettingSpelling.of(name);
    String nearest = spelling.nearestSetting();
    if (spelling.hasLettersOf(nearest) && find(nearest, source).isPresent()) {
      return;
    }
    boolean isSlip = spelling.isSlipFor(nearest);
    if (isSlip || !isShared(source)) {
      throw new InvalidSettingException(
          "Cordon has no setting "
              + name
              + Optional.ofNullable(source.getConfigurationProperty(name))
                  .map(SettingsBinder::originOf)
                  .orElse(""),
          isSlip
              ? "Rename it to cordon." + nearest + ", or remove it."
              : "Remove it. The settings are " + String.join(", ", Settings.NAMES) + ".");
    }
  }

  /**
   * Others use the prefix there: Kubernetes sets {@code CORDON_PORT} for a service of that name.
   */
  private static boolean isShared(ConfigurationPropertySource source) {
    return source.getUnderlyingSource() instanceof PropertySource<?> properties
        && (properties instanceof SystemEnvironmentPropertySource
            || properties
                .getName()
                .equals(StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME));
  }

  private static Optional<ConfigurationProperty> find(
      String setting, ConfigurationPropertySource source) {
    ConfigurationProperty whole = source.getConfigurationProperty(PREFIX.append(setting));
    return Optional.ofNullable(
        whole == null && SEPARATORS.containsKey(setting)
            ? source.getConfigurationProperty(PREFIX.append(setting + "[0]"))
            : whole);
  }

  private String originOf(String setting) {
    for (ConfigurationPropertySource source : sources) {
      Optional<ConfigurationProperty> property = find(setting, source);
      if (property.isPresent()) {
        return originOf(property.get());
      }
    }
    return "";
  }

  private static String originOf(ConfigurationProperty property) {
    return property.getOrigin() == null ? "" : " (" + property.getOrigin() + ")";
  }
}
