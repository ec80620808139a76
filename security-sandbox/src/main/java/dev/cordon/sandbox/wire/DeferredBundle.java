package dev.cordon.sandbox.wire;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A built-in bundle that a worker installs only when a job needs it. The host lists these in the
 * worker's storage, so that the worker reads no manifest to choose among them.
 *
 * @param id its place among the image's bundles, from 1
 * @param services the factories that it declares
 * @param firstBytes a regular expression for the files that it may read; empty for all
 * @param needs the symbolic names of the deferred bundles that it imports from
 */
public record DeferredBundle(
    int id, String name, List<String> services, String firstBytes, List<String> needs) {
  private static final String INDEX = "deferred.tsv";

  /** Returns its folder of Felix's cache, which lies where Felix does not look by itself. */
  public Path archiveIn(Path storage) {
    return storage.resolve("deferred-" + id);
  }

  public static void writeIndex(Path storage, List<DeferredBundle> bundles) throws IOException {
    Files.write(storage.resolve(INDEX), bundles.stream().map(DeferredBundle::toLine).toList());
  }

  private String toLine() {
    return String.join(
        "\t", "" + id, name, String.join(",", services), String.join(",", needs), firstBytes);
  }

  public static List<DeferredBundle> readIndex(Path storage) throws IOException {
    List<DeferredBundle> bundles = new ArrayList<>();
    for (String line : Files.readString(storage.resolve(INDEX)).split("\n", -1)) {
      if (!line.isEmpty()) {
        String[] cells = line.split("\t", 5);
        bundles.add(
            new DeferredBundle(
                Integer.parseInt(cells[0]), cells[1], words(cells[2]), cells[4], words(cells[3])));
      }
    }
    return bundles;
  }

  private static List<String> words(String cell) {
    return cell.isEmpty() ? List.of() : List.of(cell.split(",", -1));
  }
}
