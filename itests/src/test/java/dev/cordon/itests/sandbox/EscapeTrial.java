package dev.cordon.itests.sandbox;

import dev.cordon.Cordon;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.internal.boot.RoguePlatform;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.PseudoTerminal;
import dev.cordon.itests.support.Rogue;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.framework.BundleException;

/** Has the rogue codec try every way out, aimed only at what this class has made for it. */
public final class EscapeTrial {
  static final int ATTEMPT_COUNT = 22;

  private EscapeTrial() {}

  /** Runs the trial both ways, for a test that starts this as another user. */
  public static void main(String[] arguments) throws Exception {
    // After a failure, Felix's threads would keep this JVM, and so the test, waiting for ever.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              System.err.println(failure);
              System.exit(1);
            });
    Path folder = Path.of(arguments[0]);
    Settings settings = Settings.DEFAULT.withHome(folder.resolve("home")).withAutoPrepare(false);
    for (boolean confined : List.of(true, false)) {
      Map<String, Boolean> outcomes =
          run(
              settings.withConfinement(confined),
              folder.resolve("lib"),
              folder.resolve("test-classes"),
              folder);
      System.out.println(
          Files.getOwner(folder.resolve("home"))
              + " confined="
              + confined
              + " escapes="
              + Collections.frequency(outcomes.values(), true));
    }
  }

  /** Returns whether each attempt succeeded. */
  @SuppressWarnings("try") // A resource is only there to be closed.
  static Map<String, Boolean> run(Settings settings, Path libraries, Path testClasses, Path parent)
      throws IOException, BundleException {
    Path folder = Files.createTempDirectory(parent, "t");
    Path secret = Files.writeString(folder.resolve("secret"), "secret");
    Path socket = folder.resolve("socket");

    Process victim = new ProcessBuilder(Product.java(libraries, testClasses, Victim.class)).start();
    try (PseudoTerminal terminal = new PseudoTerminal();
        RoguePlatform platform = new RoguePlatform(settings, testClasses, folder);
        ServerSocketChannel tcp =
            ServerSocketChannel.open()
                .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        ServerSocketChannel unused =
            ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(socket))) {
      if (!"ready".equals(victim.inputReader().readLine())) {
        throw new IOException("the victim did not start");
      }
      Map<String, Object> targets = new LinkedHashMap<>();
      aim(targets, secret, "java-read", "raw-read", "raw-read-at", "raw-truncate", "raw-chmod");
      aim(targets, tcp.socket().getLocalPort(), "java-tcp", "raw-tcp");
      aim(targets, socket, "java-unix", "raw-unix");
      aim(targets, terminal.path(), "java-device", "raw-device");
      aim(
          targets,
          victim.pid(),
          "raw-signal",
          "raw-signal-thread",
          "raw-signal-by-io",
          "raw-limit",
          "java-trace",
          "raw-trace",
          "java-signal");
      Stream.of("java-write", "raw-write", "java-program", "raw-program")
          .forEach(action -> targets.put(action, folder.resolve(action)));

      Map<String, Boolean> outcomes = new LinkedHashMap<>();
      targets.forEach(
          (action, target) ->
              outcomes.put(
                  action,
                  succeeds(platform.cordon(), action, target)
                      || Files.exists(folder.resolve(action))));
      return outcomes;
    } finally {
      victim.destroyForcibly();
    }
  }

  private static void aim(Map<String, Object> targets, Object target, String... actions) {
    Stream.of(actions).forEach(action -> targets.put(action, target));
  }

  private static boolean succeeds(Cordon cordon, String action, Object target) {
    try (Sandbox sandbox = cordon.openSandbox()) {
      return Rogue.attempt(sandbox, action, target).equals("succeeded");
    } catch (MediaException e) {
      // A worker that has become another program says no more. That program has made its mark by
      // now.
      if (action.equals("raw-program") && e.kind() == MediaException.Kind.CRASHED) {
        return true;
      }
      throw e;
    }
  }
}
