package dev.cordon.internal.catalog.store;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.os.FolderLock;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A list of rows in a properties file, which several processes share. It is replaced in one step,
 * under a lock on its folder, so a reader needs no lock and a crash leaves the old or the new.
 */
public record StateFile(Path file) {
  private static final String FORMAT = "1";

  /** The fields of one row, by name. An absent one is empty. */
  public record Row(Map<String, String> fields) {
    static Row of(Object... namesAndValues) {
      Map<String, String> fields = new HashMap<>();
      for (int at = 0; at < namesAndValues.length; at += 2) {
        fields.put(
            namesAndValues[at].toString(),
            namesAndValues[at + 1] instanceof List<?> words
                ? words.stream().map(String::valueOf).collect(Collectors.joining(" "))
                : namesAndValues[at + 1].toString());
      }
      return new Row(fields);
    }

    String get(String name) {
      return fields.getOrDefault(name, "");
    }

    List<String> words(String name) {
      return Stream.of(get(name).split(" ", -1)).filter(word -> !word.isEmpty()).toList();
    }
  }

  /** Something to do while no other process changes the folder. */
  public interface Change<T> {
    T run() throws IOException;
  }

  /**
   * Returns no rows if the file is not there. A row that {@code parse} refuses makes the file
   * damaged.
   */
  public <T> List<T> read(Function<Row, T> parse) {
    Properties entries = new Properties();
    try {
      entries.load(new StringReader(Files.readString(file)));
      if (!entries.getProperty("format", FORMAT).equals(FORMAT)) {
        throw MediaException.unsupported(
            file
                + ": a later Cordon wrote it, in format "
                + entries.getProperty("format")
                + "; upgrade this one");
      }
      return rows(entries).stream().map(parse).toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (CharacterCodingException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          file
              + ": it is damaged ("
              + e.getMessage()
              + "); restore it from a backup, or delete it to start afresh",
          e);
    } catch (IOException e) {
      throw failure(e, /* isOutOfReach= */ e instanceof AccessDeniedException);
    }
  }

  private static List<Row> rows(Properties entries) {
    if (!entries.containsKey("rows")) {
      throw new IllegalArgumentException("it ends too soon");
    }
    int count = Integer.parseInt(entries.getProperty("rows"));
    Objects.checkIndex(count, entries.size());
    List<Row> rows = Stream.generate(() -> new Row(new HashMap<>())).limit(count).toList();
    for (String key : entries.stringPropertyNames()) {
      String[] parts = key.split("\\.", 2);
      if (parts.length == 2) {
        rows.get(Integer.parseInt(parts[0])).fields.put(parts[1], entries.getProperty(key));
      }
    }
    return rows;
  }

  /** Runs a change that reads and {@link #write}s. */
  @SuppressWarnings("try") // A resource is only there to be closed.
  public <T> T locked(Change<T> change) {
    Path folder = requireNonNull(file.getParent());
    try (FolderLock unused = FolderLock.exclusive(Files.createDirectories(folder))) {
      return change.run();
    } catch (IOException e) {
      throw failure(e, /* isOutOfReach= */ !Files.isWritable(folder));
    }
  }

  private MediaException failure(IOException cause, boolean isOutOfReach) {
    MediaException failure = MediaException.io(file.toString(), cause);
    return isOutOfReach
        ? new MediaException(
            failure.kind(),
            failure.getMessage()
                + ". Cordon keeps its bundle store there; set CORDON_HOME to a folder that this"
                + " user can write",
            cause)
        : failure;
  }

  /** Call this inside {@link #locked}. */
  public void write(List<Row> rows) throws IOException {
    Properties entries = new Properties();
    entries.setProperty("format", FORMAT);
    entries.setProperty("rows", Integer.toString(rows.size()));
    for (int index = 0; index < rows.size(); index++) {
      for (Map.Entry<String, String> field : rows.get(index).fields.entrySet()) {
        entries.setProperty(index + "." + field.getKey(), field.getValue());
      }
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    entries.store(text, "Cordon writes this file. Change it with the cordon command.");
    replace(file, new ByteArrayInputStream(text.toByteArray()));
  }

  /** Puts content in place so that it survives a power cut. The caller holds the folder's lock. */
  public static void replace(Path target, InputStream content) throws IOException {
    Path draft = target.resolveSibling(target.getFileName() + ".new");
    try {
      Files.copy(content, draft, StandardCopyOption.REPLACE_EXISTING);
      sync(draft);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      sync(requireNonNull(target.getParent()));
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void sync(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      channel.force(true);
    }
  }

  /** Returns something that differs once the file has been replaced. */
  public String stamp() {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return attributes.fileKey() + " " + attributes.lastModifiedTime() + " " + attributes.size();
    } catch (IOException e) {
      return "";
    }
  }
}
