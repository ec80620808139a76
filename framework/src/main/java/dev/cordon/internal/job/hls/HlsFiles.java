package dev.cordon.internal.job.hls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cordon.Destination;
import dev.cordon.internal.codec.DestinationServer;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.io.CompanionFiles;
import dev.cordon.internal.io.FileDestination;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** The files of one HLS output. They share a stem, and the limit of one output. */
final class HlsFiles implements AutoCloseable {
  private static final int MAX_STEM_CHARACTERS = 100;

  private final String name;
  private final String stem;
  private final DestinationServer playlist;
  private final CompanionFiles companions;

  /** It is shown every byte, and keeps none, so that the limit counts all files together. */
  private final DestinationServer total;

  private long totalBytes;

  HlsFiles(WorkerSandbox sandbox, Destination destination) {
    Path path = destination.path().orElseThrow();
    this.name = destination.name();
    this.total = sandbox.openDraft(Destination.of(name, OutputStream.nullOutputStream()));
    this.playlist = sandbox.openDraft(destination);
    this.stem = stemOf(requireNonNull(path.getFileName()).toString());
    this.companions =
        new CompanionFiles(path, destination instanceof FileDestination file && file.replace());
  }

  /**
   * Returns the start of the other files' names, in characters that a URI takes as they are. A hash
   * keeps apart two names that differ only in others.
   */
  static String stemOf(String fileName) {
    String stem = fileName.replaceFirst("(?i)\\.m3u8$", "");
    String safe = stem.replaceAll("[^A-Za-z0-9._-]|^[.-]", "_");
    return safe.equals(stem) && !stem.isEmpty() && stem.length() <= MAX_STEM_CHARACTERS
        ? stem
        : safe.substring(0, Math.min(safe.length(), MAX_STEM_CHARACTERS))
            + "-"
            + HexFormat.of().toHexDigits(stem.hashCode());
  }

  /** Returns what error messages call the output. */
  String name() {
    return name;
  }

  String stem() {
    return stem;
  }

  /** Refuses to start if files of such names are there, and are not to be replaced. */
  void checkFree(Pattern names) {
    try {
      companions.checkFree(names);
    } catch (IOException e) {
      throw MediaException.io(name, e);
    }
  }

  FileChannel create(String fileName) throws IOException {
    return companions.create(fileName);
  }

  /** Takes over a file that is whole. */
  void complete(FileChannel file) throws IOException {
    companions.complete(file);
  }

  /** Writes all of some bytes to one of the files. */
  void write(FileChannel file, ByteBuffer data) throws IOException {
    count(data.duplicate());
    while (data.hasRemaining()) {
      file.write(data);
    }
  }

  private synchronized void count(ByteBuffer data) throws IOException {
    // A write that is refused counts too, or another rendition's next would seem out of order.
    long positionBytes = totalBytes;
    totalBytes += data.remaining();
    total.write(positionBytes, data);
  }

  void writeText(String fileName, String text) {
    try (FileChannel file = create(fileName)) {
      write(file, UTF_8.encode(text));
      file.force(false);
    } catch (IOException e) {
      throw MediaException.io(name, e);
    } catch (MediaException e) {
      throw Failures.about(name, e);
    }
  }

  /** Puts all files in their places, and last the playlist that the caller named. */
  void publish(String playlistText) {
    try {
      count(UTF_8.encode(playlistText));
      playlist.append(UTF_8.encode(playlistText));
      companions.publish(playlist::commit);
    } catch (IOException e) {
      throw MediaException.io(name, e);
    } catch (MediaException e) {
      throw Failures.about(name, e);
    }
  }

  @Override
  public void close() {
    companions.close();
    playlist.close();
    total.close();
  }
}
