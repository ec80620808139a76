package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.MediaCodecInfo;
import dev.cordon.media.MediaException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon codecs}. */
@Command(
    name = "codecs",
    description = "Lists the installed codecs, or shows one in full.",
    footer = {"  cordon codecs", "  cordon codecs c2.cordon.vp9.encoder"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CodecsCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "NAME", description = "A codec's name.")
  private Optional<String> name;

  @Override
  public Integer call() {
    try (Cordon cordon = startCordon()) {
      if (name.isPresent()) {
        show(cordon, name.get());
      } else {
        console()
            .listing(
                cordon.codecs().all().stream().map(CodecReport::new).toList(),
                CodecReport::fields,
                CodecReport.COLUMNS,
                CodecReport::row);
      }
    }
    return CommandLine.ExitCode.OK;
  }

  private void show(Cordon cordon, String codecName) {
    MediaCodecInfo codec =
        cordon
            .codecs()
            .named(codecName)
            .orElseThrow(
                () ->
                    MediaException.unsupported(
                        "there is no codec '" + codecName + "'; 'cordon codecs' lists them"));
    CodecReport report = new CodecReport(codec, engineOf(cordon, codecName));
    console().result(report.fields(), report::lines);
  }

  /** All else is known without a worker, and is shown where none starts. */
  private Optional<String> engineOf(Cordon cordon, String codecName) {
    try {
      return cordon.engineOf(codecName);
    } catch (MediaException e) {
      console().warnings(codecName, List.of("its engine is unknown: " + e.getMessage()));
      return Optional.empty();
    }
  }
}
