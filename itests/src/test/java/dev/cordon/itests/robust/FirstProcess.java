package dev.cordon.itests.robust;

import dev.cordon.Check;
import dev.cordon.Cordon;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.itests.support.Product;
import dev.cordon.media.MediaException;
import java.io.File;
import java.util.Arrays;
import java.util.stream.Stream;

/** An application in a container. It has a job whose worker is killed, and one that ends well. */
public final class FirstProcess {
  private FirstProcess() {}

  public static void main(String[] arguments) {
    try (Cordon cordon = Cordon.start(Settings.fromEnvironment().withAutoPrepare(false))) {
      try (Sandbox sandbox = cordon.openSandbox()) {
        sandbox.openExtractor(Product.SAMPLE);
        ProcessHandle worker = ProcessHandle.of(sandbox.workerPids().getFirst()).orElseThrow();
        Stream.of(worker.info().arguments().orElseThrow())
            .filter(word -> word.contains("/worker-starts/"))
            .forEach(word -> System.out.println("start cache " + word));
        worker.destroyForcibly();
      }
      System.out.println("width " + cordon.thumbnail(Product.SAMPLE).size(64).toImage().getWidth());
      System.out.println(
          "failed checks "
              + cordon.diagnose().stream()
                  .filter(check -> !check.passed())
                  .map(Check::name)
                  .toList());
    } catch (MediaException e) {
      System.out.println(e.getMessage());
    }
    // A zombie keeps its folder.
    System.out.println(
        "processes "
            + Arrays.toString(new File("/proc").list((unused, name) -> name.matches("\\d+"))));
  }
}
