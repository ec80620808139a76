package dev.cordon.console;

import dev.cordon.BundleInfo;
import dev.cordon.BundleStore;
import dev.cordon.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;

/** Lists, checks, installs and rolls back bundles. */
record BundleRoutes(BundleStore store, Uploads uploads) {
  void list(Call call) {
    call.sendJson(store.list().stream().map(BundleRoutes::view).toList());
  }

  void submit(Call call, Function<Path, Verdict> gate) throws IOException {
    Uploads.Upload jar = uploads.receive(call);
    try {
      call.sendJson(view(gate.apply(jar.file())));
    } finally {
      uploads.discard(jar);
    }
  }

  void verifyInstalled(Call call) {
    call.sendJson(view(store.verifyInstalled(call.required("name"))));
  }

  void rollback(Call call) {
    call.sendJson(view(store.rollback(call.required("name"))));
  }

  private static Map<String, Object> view(BundleInfo bundle) {
    return Map.of(
        "name", bundle.name(),
        "version", bundle.version(),
        "digest", bundle.digest(),
        "builtIn", bundle.isBuiltIn(),
        "publisher", bundle.publisher().orElse(""),
        "state", Call.label(bundle.state()),
        "reason", bundle.reason().orElse(""));
  }

  private static Map<String, Object> view(Verdict verdict) {
    return Map.of(
        "admitted", verdict.isAdmitted(),
        "bundle", verdict.bundleName(),
        "version", verdict.bundleVersion(),
        "findings",
            verdict.findings().stream()
                .map(
                    finding ->
                        Map.of(
                            "rule",
                            finding.rule(),
                            "severity",
                            Call.label(finding.severity()),
                            "codec",
                            finding.codec().orElse(""),
                            "message",
                            finding.message()))
                .toList());
  }
}
