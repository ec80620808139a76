package dev.cordon.cli;

import dev.cordon.Check;
import dev.cordon.Cordon;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code cordon doctor}. */
@Command(
    name = "doctor",
    description =
        "Starts a real worker, shows which protections hold, and says what to mend or install.",
    footer = {"  cordon doctor", "  cordon doctor --verbose"})
final class DoctorCommand extends Subcommand {
  @Override
  public Integer call() {
    List<Check> checks;
    try (Cordon cordon = startCordon()) {
      checks = cordon.diagnose();
    }
    for (Check check : checks) {
      console()
          .result(
              new TreeMap<>(
                  Map.of(
                      "check", check.name(), "passed", check.passed(), "detail", check.detail())),
              () ->
                  TextLayout.wrapAfter(
                      "%-4s  %-11s  ".formatted(check.passed() ? "ok" : "FAIL", check.name()),
                      check.detail()));
    }
    return checks.stream().allMatch(Check::passed)
        ? CommandLine.ExitCode.OK
        : CommandLine.ExitCode.SOFTWARE;
  }
}
