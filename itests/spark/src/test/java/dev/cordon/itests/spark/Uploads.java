package dev.cordon.itests.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Folders of files for a test. */
final class Uploads {
  static final Path PHOTO = Product.TEST_CLASSES.resolve("images/turned.jpg");
  static final Path SONG = Product.clip("vorbis.ogg");

  private Uploads() {}

  static Path put(Path folder, String name, Path file) {
    return put(folder, name, Media.read(file));
  }

  static Path put(Path folder, String name, byte[] content) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Puts a video, a photograph, a song, an empty file and a text into a folder. */
  static Path mixed(Path folder) {
    put(folder, "clip.mp4", Product.SAMPLE);
    put(folder, "photo.jpg", PHOTO);
    put(folder, "song.ogg", SONG);
    put(folder, "empty.mp4", new byte[0]);
    put(folder, "text.mp4", "This is no video.".repeat(100).getBytes(UTF_8));
    return folder;
  }

  /** Returns the names of all that is below a folder, hidden files too. */
  static List<String> namesIn(Path folder) {
    try (Stream<Path> tree = Files.walk(folder)) {
      return tree.skip(1).map(file -> folder.relativize(file).toString()).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
