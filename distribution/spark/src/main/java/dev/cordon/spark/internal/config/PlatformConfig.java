package dev.cordon.spark.internal.config;

import dev.cordon.Settings;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import scala.jdk.javaapi.CollectionConverters;

/**
 * A session's {@code spark.cordon} entries, without that prefix. They travel with each task, so an
 * entry that is set after the executors have started counts too.
 */
public record PlatformConfig(Map<String, String> entries) implements Serializable {
  public static final String PREFIX = "spark.cordon.";

  private static final String BUNDLES = "bundles";
  private static final Pattern PUBLISHER =
      Pattern.compile("publisher\\.([^.]+)\\.(certificate|bundles|vendors|devices)");

  /** Reads and checks them. */
  public static PlatformConfig of(SparkSession spark) {
    Map<String, String> entries = new TreeMap<>();
    CollectionConverters.asJava(spark.conf().getAll())
        .forEach(
            (key, value) -> {
              if (key.startsWith(PREFIX) && !value.isBlank()) {
                entries.put(checkedName(key.substring(PREFIX.length())), value.strip());
              }
            });
    PlatformConfig config = new PlatformConfig(entries);
    var unused = config.applyTo(Settings.DEFAULT);
    return config;
  }

  private static String checkedName(String name) {
    if (name.equals(BUNDLES) || PUBLISHER.matcher(name).matches()) {
      return name;
    }
    return Settings.NAMES.stream()
        .filter(setting -> Options.plain(setting).equals(Options.plain(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    PREFIX
                        + name
                        + " is no setting; there are bundles, publisher.NAME.certificate, .bundles,"
                        + " .vendors and .devices, and "
                        + String.join(", ", Settings.NAMES)));
  }

  public Settings applyTo(Settings base) {
    Settings settings = base;
    for (String name : Settings.NAMES) {
      String value = entries.get(name);
      settings = value == null ? settings : settings.with(name, value);
    }
    return settings;
  }

  /** Returns whether these, a system property or the environment give a setting by its name. */
  public boolean sets(String name) {
    String variable = "CORDON_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
    return Stream.of(
            entries.get(name), System.getProperty("cordon." + name), System.getenv(variable))
        .anyMatch(value -> value != null && !value.isEmpty());
  }

  /** Returns where the vendor bundles are. */
  public List<String> bundles() {
    return listed(BUNDLES);
  }

  public List<String> publishers() {
    return entries.keySet().stream()
        .map(PUBLISHER::matcher)
        .filter(Matcher::matches)
        .map(match -> match.group(1))
        .distinct()
        .toList();
  }

  public List<String> ofPublisher(String publisher, String field) {
    return listed("publisher." + publisher + "." + field);
  }

  private List<String> listed(String name) {
    return Stream.of(entries.getOrDefault(name, "").split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
