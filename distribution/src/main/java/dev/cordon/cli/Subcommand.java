package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.media.MediaException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command has: the common options, and a way to start the platform. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class Subcommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  private CordonCommand root() {
    return (CordonCommand) spec.root().userObject();
  }

  final Console console() {
    return root().console();
  }

  final Cordon startCordon() {
    for (CommandSpec mixin : spec.mixins().values()) {
      if (mixin.userObject() instanceof JobOptions options) {
        options.prepare();
      }
    }
    return root().start(spec);
  }

  final ParameterException wrongUsage(String problem) {
    return new ParameterException(spec.commandLine(), problem);
  }

  /** Works on each input in turn. One that fails is reported, and doesn't stop the others. */
  final int forEachInput(List<String> inputs, Consumer<String> work) {
    int status = CommandLine.ExitCode.OK;
    for (String input : inputs) {
      try {
        work.accept(input);
      } catch (MediaException e) {
        console().failure(Map.of("file", input), e);
        status = CommandLine.ExitCode.SOFTWARE;
      }
    }
    return status;
  }
}
