package dev.cordon.internal.boot;

import dev.cordon.Check;
import dev.cordon.CodecChoice;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecList;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.internal.catalog.registry.SystemPackages;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.sandbox.host.ConfinementReport;
import dev.cordon.sandbox.host.Worker;
import dev.cordon.sandbox.os.Child;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Examines a real worker, and says how to mend what doesn't hold. */
final class Doctor {
  private static final String LANDLOCK = "landlock";

  private final Settings settings;
  private final MediaCodecList installed;
  private final OptionalLong budgetBytes;
  private final String remedy;

  Doctor(Settings settings, MediaCodecList installed, OptionalLong budgetBytes) {
    this.budgetBytes = budgetBytes;
    this.settings = settings;
    this.installed = installed;
    remedy =
        settings.isConfined()
            ? "use a kernel with seccomp filters, and a container profile that allows them"
            : "unset CORDON_CONFINEMENT";
  }

  List<Check> examine(WorkerSandbox sandbox) {
    ConfinementReport report;
    Worker worker;
    try {
      worker = sandbox.softwareWorker();
      report = ConfinementReport.of(worker);
    } catch (MediaException e) {
      return List.of(new Check("worker", false, e.getMessage()));
    } catch (IOException e) {
      return List.of(
          new Check(
              "worker",
              false,
              MediaException.io("the worker could not be examined", e).getMessage()));
    }
    Child.Protections protections = report.protections();
    List<String> escapes = report.escapes();
    Check codecs = engine(sandbox);
    int landlockVersion = protections.fileRulesVersion();
    boolean seccompAlone = settings.isConfined() && landlockVersion == 0;
    return Stream.of(
            new Check(
                "worker",
                true,
                "a worker started on Java "
                    + Runtime.version().feature()
                    + ", as process "
                    + worker.pid()),
            check(
                "files",
                !escapes.contains("read"),
                "it can't read your files"
                    + (seccompAlone
                        ? " (seccomp alone confines it, since there is no Landlock)"
                        : ""),
                "it can read your files"),
            check(
                LANDLOCK,
                landlockVersion > 0 && !escapes.contains("read"),
                "Landlock version " + landlockVersion + " decides what it may open",
                "Landlock does not confine it"),
            check(
                "seccomp",
                protections.filteredThreadCount() == protections.threadCount(),
                "all "
                    + protections.threadCount()
                    + " of its threads are under the system call filter",
                protections.filteredThreadCount()
                    + " of its "
                    + protections.threadCount()
                    + " threads are under the system call filter"),
            check(
                "privileges",
                protections.unprivileged(),
                "it has no capabilities, and can gain none",
                "it has capabilities, or can gain them"),
            check(
                "limits",
                protections.limited(),
                "its memory is bounded, and it leaves no core file"
                    + (budgetBytes.isPresent()
                        ? "; all workers share " + (budgetBytes.getAsLong() >> 20) + " MiB"
                        : ""),
                "it runs without resource limits"),
            denied("write", escapes, "write a file"),
            denied("network", escapes, "make a network socket"),
            denied("unix-socket", escapes, "make a Unix socket"),
            denied("program", escapes, "start a program"),
            denied("signal", escapes, "signal another process"),
            codecs,
            codecs.passed()
                ? SpeedAdvice.of(settings, sandbox::engineOf)
                : new Check("speed", false, "it is unknown until the codecs load"),
            codecs.passed()
                ? ConformanceAdvice.of(
                    installed.all(),
                    sandbox.engineOf(ConformanceAdvice.FDK_DECODER),
                    SystemPackages.here())
                : new Check("conformance", false, "it is unknown until the codecs load"))
        .filter(check -> !(seccompAlone && check.name().equals(LANDLOCK)))
        .toList();
  }

  private Check denied(String attempt, List<String> escapes, String action) {
    return check(attempt, !escapes.contains(attempt), "it can't " + action, "it can " + action);
  }

  private Check check(String name, boolean holds, String good, String bad) {
    return new Check(name, holds, holds ? good : bad + "; " + remedy);
  }

  /** It tries an encoder, since the application may accept no format that a given decoder reads. */
  @SuppressWarnings("try") // A resource is only there to be closed.
  private static Check engine(Sandbox sandbox) {
    try (MediaCodec<Frame, Packet> unused =
        sandbox.createEncoder(
            MediaFormat.rawAudio(PcmEncoding.S16, 48_000, 2),
            CodecChoice.named("c2.cordon.pcm.encoder"))) {
      return new Check("codecs", true, "the built-in codecs load");
    } catch (MediaException e) {
      return new Check(
          "codecs",
          false,
          e.getMessage()
              + ". They need glibc 2.34, libstdc++ and libudev"
              + SystemPackages.here()
                  .command(List.of(List.of("libstdc++.so.6"), List.of("libudev.so.1")))
                  .map(command -> ": " + command)
                  .orElse(""));
    }
  }
}
