package dev.cordon.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Limit;
import dev.cordon.Profile;
import dev.cordon.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.yaml.snakeyaml.Yaml;

class SettingsBinderTest {
  private static Settings bind(String yaml, Map<String, Object> variables) throws IOException {
    StandardEnvironment environment = new StandardEnvironment();
    String system = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
    environment
        .getPropertySources()
        .replace(system, new SystemEnvironmentPropertySource(system, variables));
    new YamlPropertySourceLoader()
        .load("file", new ByteArrayResource(yaml.getBytes(UTF_8), "application.yaml"))
        .forEach(environment.getPropertySources()::addLast);
    ConfigurationPropertySources.attach(environment);
    return new SettingsBinder(environment).bind();
  }

  @ParameterizedTest
  @EnumSource(Limit.class)
  void everyLimitIsAProperty(Limit limit) throws IOException {
    assertThatThrownBy(() -> bind("cordon." + limit.settingName() + ": lots", Map.of()))
        .hasMessageContainingAll(
            "'lots'", "whole number", "cordon." + limit.settingName(), "application.yaml");
  }

  @Test
  void namesAreRelaxedAndVariablesComeFirst() throws IOException {
    Settings settings =
        bind(
            """
            base: /srv
            cordon:
              home: ${base}/cordon
              systemEngines: off
              max_tracks: 3
              max-channels: 4
              stall-seconds: 5
              warm-workers:
              library-path: [/a, /b]
            """,
            Map.of(
                "CORDON_MAX_CHANNELS", "6",
                "CORDON_STALLSECONDS", "7",
                "CORDON_ACCEPTED_FORMATS", "mp4,h264",
                "CORDON_SERVICE_HOST", "of Kubernetes"));

    assertThat(settings.home()).contains(Path.of("/srv/cordon"));
    assertThat(settings.usesSystemEngines()).isFalse();
    assertThat(List.of(Limit.MAX_TRACKS, Limit.MAX_CHANNELS, Limit.STALL_SECONDS))
        .map(settings::get)
        .containsExactly(3, 6, 7);
    assertThat(settings.warmWorkers()).isEqualTo(Settings.DEFAULT.warmWorkers());
    assertThat(settings.libraryPath()).containsExactly(Path.of("/a"), Path.of("/b"));
    assertThat(settings.acceptedFormats()).contains(List.of("mp4", "h264"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cordon.accepted-format: mp4 | Rename it to cordon.accepted-formats",
        "cordon.max.tracks: 3 | Rename it to cordon.max-tracks",
        "cordon.max-tracks: [3, 4] | no setting cordon.max-tracks[0]",
        "cordon.colour: blue | The settings are home, profile",
        "cordon.accepted-formats: [] | names between commas",
        "cordon.profile: strict | uploads or default"
      })
  void wrongPropertyIsRefusedWithItsPlaceAndARemedy(String yaml, String words) {
    assertThatThrownBy(() -> bind(yaml, Map.of()))
        .isInstanceOf(InvalidSettingException.class)
        .hasMessageContainingAll(words, "application.yaml");
  }

  @Test
  void misspeltVariableIsRefused() {
    assertThatThrownBy(() -> bind("", Map.of("CORDON_ACCEPTED_FORMAT", "mp4")))
        .hasMessageContainingAll("CORDON_ACCEPTED_FORMAT", "Rename it to cordon.accepted-formats");
  }

  @Test
  void manualsPropertiesBind() throws IOException {
    String page = Files.readString(Path.of("../../docs/spring.md"));
    Settings settings = bind(page.split("```yaml\n", 2)[1].split("```", 2)[0], Map.of());

    assertThat(settings.profile()).isEqualTo(Profile.UPLOADS);
    assertThat(settings.acceptedFormats()).isPresent();
    assertThat(page).contains("<artifactId>cordon-spring-boot-starter</artifactId>");
  }

  @Test
  void metadataDescribesEverySetting() throws IOException {
    // JSON is YAML too.
    Map<String, List<Map<String, Object>>> metadata =
        new Yaml()
            .load(
                Files.readString(
                    Path.of("target/classes/META-INF/spring-configuration-metadata.json")));
    List<Map<String, Object>> properties = metadata.get("properties");

    assertThat(properties)
        .map(property -> property.get("name"))
        .containsAll(Settings.NAMES.stream().map(name -> "cordon." + name).toList());
    assertThat(properties)
        .allSatisfy(property -> assertThat(property.get("description")).asString().isNotEmpty())
        .contains(
            Map.of(
                "name", "cordon.max-tracks",
                "type", "java.lang.Integer",
                "description", "The tracks or images in a file.",
                "defaultValue", Settings.DEFAULT.get(Limit.MAX_TRACKS)));
  }
}
