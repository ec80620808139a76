package dev.cordon.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon join}. */
@Command(
    name = "join",
    description = "Puts videos or audio files one after the other, in the first one's size.",
    sortOptions = false,
    footer = {
      "  cordon join intro.mp4 talk.webm --output whole.mp4",
      "  cordon join part1.mp4 part2.mp4 --output whole.mp4 --size 1280x720"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class JoinCommand extends ConvertingCommand {
  @Parameters(arity = "1..*", paramLabel = "IN", description = "The inputs, in order.")
  private List<String> inputs;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "OUT",
      description = "The output, or - for standard output.")
  private String output;

  @Override
  public Integer call() {
    return convert(inputs, output);
  }
}
