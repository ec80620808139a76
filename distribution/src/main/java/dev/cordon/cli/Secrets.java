package dev.cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Gets passwords and tokens by other ways than the arguments, which every user can see. */
final class Secrets {
  private static final int MAX_BYTES = 1 << 16;

  private Secrets() {}

  /** Returns a variable's value, or else what is typed at the terminal, if there is one. */
  @SuppressWarnings("SystemConsoleNull") // The console of java.base is null without a terminal.
  static Optional<String> fromVariableOrTerminal(String variable, String prompt) {
    // Java 22 to 24 default to a console that exists even without a terminal.
    System.setProperty("jdk.console", "java.base");
    return Optional.ofNullable(System.getenv(variable))
        .or(
            () ->
                Optional.ofNullable(System.console())
                    .map(terminal -> terminal.readPassword("%s: ", Console.plain(prompt)))
                    .map(String::new));
  }

  /** Returns the text of a file or a pipe on standard input, without the line ends around it. */
  static Optional<String> fromStandardInput() {
    try {
      Path input = Path.of("/proc/self/fd/0");
      // A terminal would wait with no prompt, and show what is typed.
      if (Files.isSymbolicLink(input)
          && Files.readSymbolicLink(input).toString().matches("/dev/(pts/|tty).*")) {
        return Optional.empty();
      }
      byte[] bytes = System.in.readNBytes(MAX_BYTES);
      // Windows PowerShell redirects to UTF-16, with a byte order mark.
      boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
      return Optional.of(
          new String(bytes, wide ? UTF_16 : UTF_8).replaceAll("^[\\uFEFF\\r\\n]+|[\\r\\n]+$", ""));
    } catch (IOException e) {
      throw MediaException.io("standard input", e);
    }
  }
}
