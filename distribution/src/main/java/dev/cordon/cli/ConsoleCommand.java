package dev.cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.Cordon;
import dev.cordon.console.WebConsole;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code cordon console}. */
@Command(
    name = "console",
    description =
        "Serves the web console on loopback until Ctrl-C, and prints its address. Whoever has that"
            + " address can install bundles.",
    footer = {
      "  cordon console",
      "  cordon console --port 8470",
      "  cordon console --port 8470 --metrics-token-file token.txt"
    })
final class ConsoleCommand extends Subcommand {
  private static final int MAX_TOKEN_FILE_BYTES = 4096;

  @Option(names = "--port", paramLabel = "N", description = "The default is any free one.")
  private int port;

  @Option(
      names = "--metrics-token-file",
      paramLabel = "FILE",
      description =
          "A file with a bearer token for scraping /metrics. The token grants nothing else.")
  private @Nullable Path metricsTokenFile;

  @Override
  public Integer call() throws InterruptedException {
    if (port < 0 || port > 0xFFFF) {
      throw wrongUsage("--port takes a number up to 65535, not " + port);
    }
    Optional<String> token = Optional.ofNullable(metricsTokenFile).map(ConsoleCommand::readToken);
    try (Cordon cordon = startCordon();
        WebConsole web = serve(cordon, token)) {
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

  private static String readToken(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      // Some editors start a file with a byte order mark.
      return new String(in.readNBytes(MAX_TOKEN_FILE_BYTES), UTF_8).replace("\uFEFF", "").strip();
    } catch (IOException e) {
      throw MediaException.io(file.toString(), e);
    }
  }

  private WebConsole serve(Cordon cordon, Optional<String> token) {
    if (token.isEmpty()) {
      return WebConsole.start(cordon, port);
    }
    try {
      return WebConsole.start(cordon, port, token.get());
    } catch (IllegalArgumentException e) {
      throw wrongUsage(metricsTokenFile + ": " + e.getMessage());
    }
  }
}
