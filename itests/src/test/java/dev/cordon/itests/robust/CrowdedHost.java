package dev.cordon.itests.robust;

import dev.cordon.Cordon;
import dev.cordon.Settings;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.media.MediaException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** An application that is sent a huge picture three times, while six callers read a clip. */
public final class CrowdedHost {
  private CrowdedHost() {}

  public static void main(String[] arguments) throws Exception {
    try (Cordon cordon = Cordon.start(Settings.fromEnvironment().withAutoPrepare(false));
        ExecutorService callers = Executors.newCachedThreadPool()) {
      String expected = readClip(cordon);
      Future<?> huge =
          callers.submit(
              () -> {
                for (int attempt = 0; attempt < 3; attempt++) {
                  System.out.println("huge: " + thumbnail(cordon, Path.of(arguments[0])));
                }
              });
      List<Future<Boolean>> neighbours = new ArrayList<>();
      for (int caller = 0; caller < 6; caller++) {
        neighbours.add(
            callers.submit(
                () -> {
                  boolean allRight = true;
                  do {
                    allRight &= readClip(cordon).equals(expected);
                  } while (!huge.isDone());
                  return allRight;
                }));
      }
      TreeSet<Boolean> results = new TreeSet<>();
      for (Future<Boolean> neighbour : neighbours) {
        results.add(neighbour.get());
      }
      System.out.println("neighbours are right: " + results);
    }
  }

  private static String readClip(Cordon cordon) {
    return Media.pictures(cordon, Product.SAMPLE).toString();
  }

  private static String thumbnail(Cordon cordon, Path picture) {
    try {
      return "width " + cordon.thumbnail(picture).size(64).toImage().getWidth();
    } catch (MediaException e) {
      return e.kind() + " " + e.getMessage();
    }
  }
}
