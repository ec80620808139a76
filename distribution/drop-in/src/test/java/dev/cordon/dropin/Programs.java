package dev.cordon.dropin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs {@link Observer} in a JVM of its own, with the drop-in or without it. */
final class Programs {
  /** One line of a report. */
  record Question(Path file, String topic) {
    String name() {
      return file.getFileName().toString();
    }
  }

  private Programs() {}

  static Map<Question, String> withoutTheDropIn(Path scratch, List<Path> files)
      throws IOException, InterruptedException {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(":", -1))
            .filter(entry -> !Files.exists(Path.of(entry, "dev/cordon/dropin/SoundProvider.class")))
            .collect(Collectors.joining(":"));
    return observe(scratch, files, "-cp", classPath);
  }

  static Map<Question, String> withTheDropIn(Path scratch, List<Path> files, String option)
      throws IOException, InterruptedException {
    return observe(scratch, files, option, "-cp", System.getProperty("java.class.path"));
  }

  private static Map<Question, String> observe(Path scratch, List<Path> files, String... options)
      throws IOException, InterruptedException {
    Path report = Files.createTempFile(scratch, "report", ".txt");
    Path log = Files.createTempFile(scratch, "log", ".txt");
    List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of(options));
    command.addAll(List.of(Observer.class.getName(), report.toString()));
    files.forEach(file -> command.add(file.toString()));
    Process program =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      int status = program.waitFor();
      assertThat(status).as(Files.readString(log)).isZero();
    } finally {
      program.destroy();
    }
    Map<Question, String> answers = new LinkedHashMap<>();
    for (String line : Files.readAllLines(report)) {
      String[] fields = line.split("\t", -1);
      answers.put(new Question(Path.of(fields[0]), fields[1]), fields[2]);
    }
    return answers;
  }
}
