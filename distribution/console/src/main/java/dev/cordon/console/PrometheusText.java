package dev.cordon.console;

/**
 * Builds a page in Prometheus's text format 0.0.4. It escapes nothing, so it takes only Cordon's
 * own words.
 */
final class PrometheusText {
  static final String MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private final StringBuilder text = new StringBuilder();
  private String family = "";

  static String label(String name, String value) {
    return name + "=\"" + value + "\"";
  }

  /** Starts a metric, to which the next samples belong. */
  PrometheusText family(String name, String type, String help) {
    family = name;
    text.append("# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n");
    return this;
  }

  void sample(Number value) {
    sample("", value);
  }

  void sample(String labels, Number value) {
    part("", labels, value);
  }

  /** Adds a line of a histogram. */
  void part(String suffix, String labels, Number value) {
    text.append(
        family + suffix + (labels.isEmpty() ? "" : "{" + labels + "}") + " " + value + "\n");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
