package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon lint}. */
@Command(
    name = "lint",
    description =
        "Runs the naming and characterization rules on an Android device's media_codecs.xml files.",
    footer = "  cordon lint media_codecs.xml media_codecs_performance.xml")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LintCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The files, in the order in which the device reads them.")
  private List<String> files;

  @Override
  public Integer call() {
    Verdict verdict =
        Cordon.lint(
            files.stream()
                .map(
                    file ->
                        file.equals(FileArguments.STANDARD_STREAM)
                            ? Path.of("/dev/stdin")
                            : FileArguments.path(file))
                .toList());
    new VerdictReport(verdict).print(console(), Map.of(), String.join(", ", files), "no errors");
    return verdict.isAdmitted() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
  }
}
