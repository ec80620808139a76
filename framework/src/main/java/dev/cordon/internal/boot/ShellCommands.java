package dev.cordon.internal.boot;

import dev.cordon.BundleStore;
import dev.cordon.Cordon;
import dev.cordon.Finding;
import dev.cordon.Source;
import dev.cordon.Verdict;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The commands {@code cordon:*} of a Gogo shell, which finds them by their service's properties.
 */
public final class ShellCommands {
  private final Supplier<Cordon> cordon;

  ShellCommands(Supplier<Cordon> cordon) {
    this.cordon = cordon;
  }

  static Map<String, Object> properties() {
    return Map.of(
        "osgi.command.scope",
        "cordon",
        "osgi.command.function",
        new String[] {
          "codecs", "bundles", "install", "rollback", "remove", "search", "probe", "doctor"
        });
  }

  public String codecs() {
    return lines(
        cordon.get().codecs().all().stream()
            .map(
                codec ->
                    "%-36s %s %s%s"
                        .formatted(
                            codec.name(),
                            codec.bundleName(),
                            codec.bundleVersion(),
                            note(codec.whyUnavailable()))));
  }

  public String bundles() {
    return lines(
        cordon.get().bundles().list().stream()
            .map(
                bundle ->
                    "%-30s %-16s %s%s"
                        .formatted(
                            bundle.name(),
                            bundle.version(),
                            bundle.state().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                            note(bundle.reason()))));
  }

  /** Installs or updates from a jar, or by name from the update sites. */
  public String install(String jarOrName) {
    BundleStore store = cordon.get().bundles();
    List<Verdict> verdicts =
        jarOrName.contains("/") || jarOrName.endsWith(".jar")
            ? List.of(store.install(Path.of(jarOrName)))
            : store.sites().install(jarOrName);
    Stream<String> findings =
        verdicts.stream().flatMap(verdict -> verdict.findings().stream()).map(Finding::toString);
    if (!verdicts.stream().allMatch(Verdict::isAdmitted)) {
      throw MediaException.unsupported(jarOrName + " is refused:\n" + lines(findings));
    }
    return verdicts.isEmpty()
        ? jarOrName + " is up to date"
        : lines(
            Stream.concat(
                findings,
                verdicts.stream()
                    .map(
                        verdict ->
                            verdict.bundleName()
                                + " "
                                + verdict.bundleVersion()
                                + " is installed")));
  }

  public String rollback(String name) {
    return name + " is back at " + cordon.get().bundles().rollback(name).version();
  }

  public String remove(String name) {
    cordon.get().bundles().remove(name);
    return name + " is removed";
  }

  public String search(String... words) {
    return lines(
        cordon.get().bundles().sites().search(String.join(" ", words)).stream()
            .map(
                offer ->
                    "%-30s %-16s %s%s"
                        .formatted(
                            offer.name(),
                            offer.version(),
                            offer.site(),
                            note(offer.whyUnresolvable()))));
  }

  public String probe(String file) {
    return lines(
        cordon.get().probe(Source.of(Path.of(file))).tracks().stream()
            .map(track -> track.index() + " " + track.format()));
  }

  public String doctor() {
    return lines(
        cordon.get().diagnose().stream()
            .map(
                check ->
                    "%-4s  %-11s  %s"
                        .formatted(check.passed() ? "ok" : "FAIL", check.name(), check.detail())));
  }

  private static String note(Optional<String> reason) {
    return reason.map(why -> " (" + why + ")").orElse("");
  }

  private static String lines(Stream<String> lines) {
    return lines.map(PlainText::of).collect(Collectors.joining("\n"));
  }
}
