package dev.cordon.spark.internal.transcode;

import dev.cordon.spark.internal.config.Options;
import dev.cordon.spark.internal.storage.FileListing;
import dev.cordon.spark.internal.storage.FileSystems;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Names each input's output. The extension is added to the whole name, so {@code a.mov} and {@code
 * a.avi} never share an output, in this run or a later one.
 */
final class Assignments {
  private final SparkSession spark;
  private final FileSystems storage;
  private final Path folder;
  private final String extension;

  Assignments(SparkSession spark, FileSystems storage, Path folder, String extension)
      throws IOException {
    this.spark = spark;
    this.storage = storage;
    this.folder = qualified(folder);
    this.extension = extension;
  }

  Path folder() {
    return folder;
  }

  /** The outputs lie below the folder as the inputs do below the last folder before any glob. */
  List<Assignment> ofPath(String input, Options options) throws IOException {
    Path root = qualified(new Path(input));
    while (new GlobPattern(root.toUri().getPath()).hasWildcard()) {
      root = root.getParent();
    }
    if (root.equals(folder) || isBelow(root, folder)) {
      throw new IllegalArgumentException(
          input + ": it lies in the output folder, so its outputs would be inputs; choose another");
    }
    List<Assignment> files = new ArrayList<>();
    for (FileListing.ListedFile file : new FileListing(spark, options, List.of(input)).files()) {
      Path path = file.status().getPath();
      if (!isBelow(path, folder)) {
        String name =
            isBelow(path, root)
                ? path.toUri().getPath().substring(root.toUri().getPath().length())
                : path.getName();
        files.add(new Assignment(path, inFolder(name + "." + extension)));
      }
    }
    files.sort(Comparator.comparing(Assignment::input));
    return files;
  }

  /** Without a column {@code output}, each output has its input's whole path below the folder. */
  List<Assignment> ofTable(String name) throws IOException {
    Dataset<Row> table = spark.table(name);
    boolean namesOutputs = Stream.of(table.columns()).anyMatch("output"::equalsIgnoreCase);
    Map<Path, Path> inputsByOutput = new LinkedHashMap<>();
    for (Row row :
        table
            .selectExpr("STRING(path)", namesOutputs ? "STRING(output)" : "STRING(NULL)")
            .collectAsList()) {
      if (row.isNullAt(0) || row.getString(0).isEmpty()) {
        throw new IllegalArgumentException(name + ": one of its paths is empty; filter that out");
      }
      Path input = qualified(new Path(row.getString(0)));
      Path output = inFolder(row.isNullAt(1) ? usualName(input) : row.getString(1));
      Path other = inputsByOutput.putIfAbsent(output, input);
      if (other != null && !other.equals(input)) {
        throw new IllegalArgumentException(
            output + " would be the output of " + other + " and of " + input + "; name them apart");
      }
    }
    return inputsByOutput.entrySet().stream()
        .map(entry -> new Assignment(entry.getValue(), entry.getKey()))
        .toList();
  }

  private String usualName(Path input) {
    URI uri = input.toUri();
    String store = Objects.requireNonNullElse(uri.getAuthority(), "").replace(':', '-');
    return store + uri.getPath() + "." + extension;
  }

  /**
   * The name is plain text: a colon in it starts no scheme, and it can't lead out of the folder.
   */
  private Path inFolder(String name) {
    URI base = folder.toUri();
    Path output = new Path(base.getScheme(), base.getAuthority(), base.getPath() + "/" + name);
    if (!isBelow(output, folder)) {
      throw new IllegalArgumentException(
          "the output '" + name + "' is no file in " + folder + "; give a name without ..");
    }
    return output;
  }

  private static boolean isBelow(Path path, Path ancestor) {
    String prefix = ancestor.isRoot() ? ancestor.toString() : ancestor + "/";
    return path.toString().startsWith(prefix) && !path.equals(ancestor);
  }

  private Path qualified(Path path) throws IOException {
    Path full = storage.holding(path).makeQualified(path);
    // This drops a final slash, which would make two names of one folder differ.
    return full.isRoot() ? full : new Path(full.toString());
  }
}
