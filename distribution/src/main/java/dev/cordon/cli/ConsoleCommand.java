package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.console.WebConsole;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code cordon console}. */
@Command(
    name = "console",
    description =
        "Serves the web console on loopback until Ctrl-C, and prints its address. Whoever has that"
            + " address can install bundles.",
    footer = {"  cordon console", "  cordon console --port 8470"})
final class ConsoleCommand extends Subcommand {
  @Option(names = "--port", paramLabel = "N", description = "The default is any free one.")
  private int port;

  @Override
  public Integer call() throws InterruptedException {
    if (port < 0 || port > 0xFFFF) {
      throw wrongUsage("--port takes a number up to 65535, not " + port);
    }
    try (Cordon cordon = startCordon();
        WebConsole web = WebConsole.start(cordon, port)) {
      // Ctrl-C doesn't unwind this thread, and the uploads must go.
      Runtime.getRuntime().addShutdownHook(new Thread(web::close));
      console().result(Map.of("url", web.uri().toString()), () -> List.of(web.uri().toString()));
      if (!console().quiet()) {
        System.err.println("Open that address in a browser. Ctrl-C ends the console.");
      }
      Thread.currentThread().join();
      return CommandLine.ExitCode.OK;
    }
  }
}
