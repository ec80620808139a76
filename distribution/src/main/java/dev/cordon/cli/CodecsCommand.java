package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.MediaCodecList;
import dev.cordon.media.MediaException;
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
    MediaCodecList codecs;
    try (Cordon cordon = startCordon()) {
      codecs = cordon.codecs();
    }
    if (name.isPresent()) {
      CodecReport report =
          new CodecReport(
              codecs
                  .named(name.get())
                  .orElseThrow(
                      () ->
                          MediaException.unsupported(
                              "there is no codec '"
                                  + name.get()
                                  + "'; 'cordon codecs' lists them")));
      console().result(report.fields(), report::lines);
    } else {
      console()
          .listing(
              codecs.all().stream().map(CodecReport::new).toList(),
              CodecReport::fields,
              CodecReport.COLUMNS,
              CodecReport::row);
    }
    return CommandLine.ExitCode.OK;
  }
}
