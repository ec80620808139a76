package dev.cordon.cli;

import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon bundle trace}. */
@Command(
    name = "trace",
    description = {
      "Runs another cordon command, and then lists the system calls and paths that the sandbox"
          + " denied its workers.",
      "It needs strace, and slows the command down. The sandbox is the same as ever."
    },
    footer = {
      "  cordon bundle trace -- bundle verify --allow-unsigned target/acme-1.0.0.jar",
      "  cordon bundle trace -- decode clip.wav --codec c2.acme.mlaw.decoder"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TraceCommand extends Subcommand {
  /** They are frequent, and never denied. */
  private static final String UNTRACED =
      "!read,write,readv,writev,pread64,lseek,close,poll,mprotect,munmap,sched_yield,clock_nanosleep,clock_gettime,rt_sigprocmask,rt_sigreturn,gettid";

  @Parameters(arity = "1..*", paramLabel = "WORD", description = "The command, after --.")
  private List<String> words;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path log = Files.createTempFile("cordon-", ".strace");
    log.toFile().deleteOnExit();
    int status = start(log).waitFor();
    Map<Denials.Denial, Long> denials = Denials.in(log);
    denials.forEach(
        (denial, count) ->
            console()
                .summary(
                    new TreeMap<>(
                        Map.of(
                            "denied",
                            denial.call(),
                            "arguments",
                            denial.arguments(),
                            "errno",
                            denial.errno(),
                            "count",
                            count)),
                    "denied: " + denial + (count > 1 ? " (" + count + " times)" : "")));
    if (Denials.lackPaths(log)) {
      console()
          .summary(Map.of(), "This kernel has no Landlock, so denied paths can't be listed here.");
    } else if (denials.isEmpty()) {
      console()
          .summary(
              Map.of(),
              Files.size(log) == 0
                  ? "strace could not follow the command, so nothing is known of denials"
                  : "The sandbox denied nothing.");
    }
    return status;
  }

  private Process start(Path log) {
    // With a status filter, strace writes each call on one line, whatever other threads do.
    Stream<String> strace =
        Stream.of(
            "strace",
            "-f",
            "-qq",
            "-o",
            log.toString(),
            "-e",
            "trace=" + UNTRACED,
            "-e",
            "signal=none",
            "-e",
            "status=successful,failed");
    Stream<String> java =
        Stream.of(
            System.getProperty("java.home") + "/bin/java",
            "-XX:TieredStopAtLevel=1",
            "--enable-native-access=ALL-UNNAMED",
            // Java 21 rejects the option that sets this.
            "-Dsun.misc.unsafe.memory.access=allow",
            "-cp",
            System.getProperty("java.class.path"),
            CordonCommand.class.getName());
    try {
      return new ProcessBuilder(
              Stream.of(strace, java, words.stream()).flatMap(part -> part).toList())
          .inheritIO()
          .start();
    } catch (IOException e) {
      throw new MediaException(
          MediaException.Kind.UNSUPPORTED,
          "strace could not be started; install it (on Debian: strace)",
          e);
    }
  }
}
