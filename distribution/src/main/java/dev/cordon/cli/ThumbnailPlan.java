package dev.cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Finds the inputs of {@code thumbnail}, and gives each an output that is no other's, and no input.
 */
final class ThumbnailPlan {
  record Job(String input, String output) {
    /** Returns the output with a size's suffix before its extension. */
    String outputWith(String suffix) {
      int dot = output.lastIndexOf('.');
      int end = dot > output.lastIndexOf('/') ? dot : output.length();
      return output.substring(0, end) + suffix + output.substring(end);
    }
  }

  /** With a number and an extension, a name stays within a file system's 255 bytes. */
  private static final int MAX_STEM_BYTES = 240;

  private ThumbnailPlan() {}

  static List<Job> of(
      List<String> arguments, String output, String extension, Set<String> suffixes) {
    Path folder = FileArguments.path(output);
    boolean several =
        arguments.size() > 1 || Files.isDirectory(FileArguments.path(arguments.getFirst()));
    if (output.equals(FileArguments.STANDARD_STREAM)
        || !(several || output.endsWith("/") || Files.isDirectory(folder))) {
      return List.of(new Job(arguments.getFirst(), output));
    }
    Path realFolder;
    try {
      realFolder = Files.createDirectories(folder).toRealPath();
    } catch (IOException e) {
      throw new MediaException(
          MediaException.Kind.IO, output + ": it can't be made a folder; choose another", e);
    }
    List<String> inputs =
        arguments.stream().flatMap(argument -> filesOf(argument, realFolder)).toList();
    if (inputs.isEmpty()) {
      throw new MediaException(
          MediaException.Kind.IO,
          String.join(", ", arguments) + ": there are no files in it; check its name");
    }
    // Without regard to case, as some file systems have it.
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    inputs.stream()
        .map(ThumbnailPlan::real)
        .filter(file -> realFolder.equals(file.getParent()))
        .forEach(file -> taken.add(String.valueOf(file.getFileName())));
    Map<String, Integer> counts = new HashMap<>();
    List<Job> jobs = new ArrayList<>();
    for (String input : inputs) {
      String stem = stemOf(input, suffixes.stream().mapToInt(String::length).max().orElse(0));
      Job job;
      List<String> names;
      do {
        int count = counts.merge(stem, 1, Integer::sum);
        job = new Job(input, stem + (count == 1 ? "" : "-" + count) + "." + extension);
        names = suffixes.stream().map(job::outputWith).toList();
      } while (names.stream().anyMatch(taken::contains));
      taken.addAll(names);
      jobs.add(new Job(input, folder.resolve(job.output()).toString()));
    }
    return jobs;
  }

  private static String stemOf(String input, int suffixBytes) {
    String name =
        input.equals(FileArguments.STANDARD_STREAM)
            ? "stdin"
            : String.valueOf(FileArguments.path(input).getFileName());
    String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    while (stem.getBytes(UTF_8).length > MAX_STEM_BYTES - suffixBytes) {
      stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
    }
    return stem;
  }

  private static Path real(String file) {
    try {
      return FileArguments.path(file).toRealPath();
    } catch (IOException absent) {
      return FileArguments.path(file);
    }
  }

  /**
   * A folder stands for its files and those below it, but for hidden ones, linked folders and the
   * output.
   */
  private static Stream<String> filesOf(String argument, Path output) {
    if (!Files.isDirectory(FileArguments.path(argument))) {
      return Stream.of(argument);
    }
    try (Stream<Path> entries = Files.list(FileArguments.path(argument))) {
      return entries.sorted().toList().stream()
          .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
          .filter(
              entry ->
                  Files.isRegularFile(entry)
                      || (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                          && !real(entry.toString()).equals(output)))
          .flatMap(entry -> filesOf(entry.toString(), output));
    } catch (IOException unreadable) {
      // Its job fails with the reason, and the others go on.
      return Stream.of(argument);
    }
  }
}
