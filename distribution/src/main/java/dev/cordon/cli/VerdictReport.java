package dev.cordon.cli;

import dev.cordon.Finding;
import dev.cordon.Verdict;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Describes a verdict, for a person and for a program. */
record VerdictReport(Verdict verdict) {
  void print(Console console, Map<String, Object> about, String subject, String ifAdmitted) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("admitted", verdict.isAdmitted());
    fields.put("findings", verdict.findings().stream().map(VerdictReport::fields).toList());
    fields.putAll(about);
    if (!verdict.bundleName().isEmpty()) {
      fields.put("bundle", verdict.bundleName());
      fields.put("version", verdict.bundleVersion());
    }
    long errors = verdict.findings().stream().filter(VerdictReport::isError).count();
    Stream<String> findings =
        verdict.findings().stream()
            .filter(finding -> isError(finding) || !console.quiet())
            .sorted(Comparator.comparing(VerdictReport::isError))
            .map(Finding::toString);
    String outcome =
        verdict.isAdmitted()
            ? ifAdmitted
            : "refused, with " + errors + (errors == 1 ? " error" : " errors");
    String line = subject + ": " + outcome;
    Stream<String> ending =
        line.length() <= TextLayout.COLUMNS
            ? Stream.of(line)
            : Stream.of(subject + ":", "    " + outcome);
    console.report(fields, () -> Stream.concat(findings, ending).toList());
  }

  private static boolean isError(Finding finding) {
    return finding.severity() == Finding.Severity.ERROR;
  }

  private static Map<String, Object> fields(Finding finding) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rule", finding.rule());
    fields.put("severity", finding.severity().name().toLowerCase(Locale.ROOT));
    finding.codec().ifPresent(name -> fields.put("codec", name));
    fields.put("message", finding.message());
    return fields;
  }
}
