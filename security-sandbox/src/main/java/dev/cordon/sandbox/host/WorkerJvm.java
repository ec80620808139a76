package dev.cordon.sandbox.host;

import dev.cordon.sandbox.os.Child;
import dev.cordon.sandbox.os.JvmCommand;
import dev.cordon.sandbox.os.OperatingSystem;
import dev.cordon.sandbox.wire.WorkerArguments;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The command line of a worker's JVM. */
public final class WorkerJvm {
  private static final Path HOME = Path.of(System.getProperty("java.home"));
  private static final int JAVA_RELEASE = Runtime.version().feature();
  private static final StartCacheFormat CACHE_FORMAT = StartCacheFormat.ofRelease(JAVA_RELEASE);

  private static final String MAIN_CLASS = "dev.cordon.sandbox.worker.WorkerMain";

  /** Larger heaps would change the size of references, and with it the start cache's layout. */
  private static final long MAX_HEAP_BYTES = 16L << 30;

  /** The command line sets this property where its workers will only last for seconds. */
  private static final String BRIEF = "dev.cordon.brief-workers";

  private WorkerJvm() {}

  /** Returns something that differs wherever one start cache would not serve for another. */
  public static String identity(List<Path> classPath) {
    return Stream.concat(Stream.of(HOME.resolve("lib/modules")), classPath.stream())
        .map(file -> file + " " + file.toFile().lastModified())
        .toList()
        .toString();
  }

  public static String startCacheName() {
    return CACHE_FORMAT.fileName();
  }

  static JvmCommand command(WorkerImage image, WorkerPolicy policy) {
    return new JvmCommand(
        HOME,
        arguments(image, policy),
        Stream.concat(image.files().stream(), cacheToRead(policy).stream()).toList(),
        policy.libraryPath().stream().filter(Files::isDirectory).toList());
  }

  private static List<String> arguments(WorkerImage image, WorkerPolicy policy) {
    List<String> arguments = new ArrayList<>(options(image, policy));
    switch (policy.startCache()) {
      case StartCache.Read(Path file) ->
          cacheToRead(policy).ifPresent(unused -> arguments.add(CACHE_FORMAT.optionToRead(file)));
      case StartCache.Note(Path file) -> arguments.addAll(CACHE_FORMAT.optionsToNote(file));
    }
    arguments.add("-Dcordon.system-engines=" + (policy.systemEngines() ? "on" : "off"));
    arguments.add(MAIN_CLASS);
    arguments.addAll(
        new WorkerArguments(
                image.storage(), policy.limits().memoryBytes(), policy.confined(), image.devices())
            .toWords());
    return arguments;
  }

  private static Optional<Path> cacheToRead(WorkerPolicy policy) {
    return policy.startCache() instanceof StartCache.Read(Path file) && Files.isRegularFile(file)
        ? Optional.of(file)
        : Optional.empty();
  }

  private static List<String> options(WorkerImage image, WorkerPolicy policy) {
    List<String> options = new ArrayList<>(CACHE_FORMAT.commonOptions());
    if (JAVA_RELEASE >= 23) {
      // Felix uses sun.misc.Unsafe.
      options.add("--sun-misc-unsafe-memory-access=allow");
    }
    Collections.addAll(
        options,
        // It can't read its cgroup, so it is told its share.
        "-XX:-UseContainerSupport",
        "-XX:ActiveProcessorCount=" + policy.codecThreads(),
        "-Xms48m",
        "-Xmx" + Math.clamp(policy.limits().memoryBytes() / 4, 64L << 20, MAX_HEAP_BYTES),
        "-XX:+UseSerialGC",
        "-XX:-ShrinkHeapInSteps",
        "-XX:-UsePerfData",
        "-XX:+DisableAttachMechanism",
        "-Xrs",
        // A crash goes to the log, briefly, and leaves no file.
        "-XX:-CreateCoredumpOnCrash",
        "-XX:+ErrorFileToStderr",
        "-XX:ErrorLogTimeout=1",
        // The optimizing compiler would take a third of a start's processor time, and gain little
        // beside a native codec.
        "-XX:Tier4InvocationThreshold=30000",
        "-XX:Tier4MinInvocationThreshold=4000",
        "-XX:Tier4CompileThreshold=90000",
        "-XX:Tier4BackEdgeThreshold=200000",
        // Most code runs too seldom to repay the time that inlining adds to the quick compiler.
        "-XX:C1MaxInlineSize=10",
        // Reflection would generate a class for each new shape of call.
        "-Djdk.reflect.useNativeAccessorOnly=true",
        "--enable-native-access=ALL-UNNAMED",
        // The JDK's synthesizer plays into memory only through this package.
        "--add-exports=java.desktop/com.sun.media.sound=ALL-UNNAMED",
        "-cp",
        joined(image.classPath()));
    if (Boolean.getBoolean(BRIEF)) {
      // The optimizing compiler would not pay off, and a photograph's bytes need room to die young.
      Collections.addAll(options, "-XX:TieredStopAtLevel=1", "-Xms64m", "-Xmn48m");
    }
    return options;
  }

  private static String joined(List<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(":"));
  }

  /** Has the JDK make a start cache of what a worker has noted. That runs none of the classes. */
  public static void makeStartCache(WorkerImage image, WorkerPolicy policy, Path notes, Path cache)
      throws IOException {
    List<String> arguments = new ArrayList<>(options(image, policy));
    arguments.addAll(CACHE_FORMAT.optionsToMake(notes, cache));
    Child child =
        OperatingSystem.current()
            .spawnTool(new JvmCommand(HOME, arguments, image.files(), List.of()));
    WorkerLog log = new WorkerLog(child.output());
    try {
      log.awaitEnd();
    } catch (InterruptedException e) {
      child.reap();
      Thread.currentThread().interrupt();
      throw new ClosedByInterruptException();
    }
    String ending = child.reap();
    if (!ending.equals("exited with status 0") || !Files.isRegularFile(cache)) {
      throw new IOException("the JDK made no start cache, and " + ending);
    }
  }
}
