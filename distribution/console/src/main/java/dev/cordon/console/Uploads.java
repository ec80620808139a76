package dev.cordon.console;

import static java.util.Objects.requireNonNull;

import dev.cordon.Source;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The last few files that the page sent or had made, in a private folder. Their names never become
 * paths.
 */
final class Uploads implements AutoCloseable {
  private static final int KEPT = 8;
  private static final long SPARE_BYTES = 256L << 20;

  /** A file, and the name that its sender gave it. */
  record Upload(String id, String name, Path file) implements Source {
    @Override
    public ReadableByteChannel open() throws IOException {
      return FileChannel.open(file);
    }
  }

  private final SequencedMap<String, Upload> byId = new LinkedHashMap<>(KEPT, 1, true);
  private @Nullable UploadFolder folder;

  /** Names a file that is yet to be written, and drops the one that was used longest ago. */
  synchronized Upload reserve(String name) throws IOException {
    forgetLostFolder();
    folder = folder == null ? UploadFolder.create() : folder;
    if (byId.size() == KEPT) {
      discard(byId.sequencedValues().getFirst());
    }
    String id = UUID.randomUUID().toString();
    Upload upload = new Upload(id, name, folder.path().resolve(id));
    byId.put(id, upload);
    return upload;
  }

  private void forgetLostFolder() {
    if (folder != null && !folder.isIntact()) {
      folder = null;
      byId.clear();
    }
  }

  /** Stores a request's body. */
  Upload receive(Call call) throws IOException {
    String length =
        Objects.requireNonNullElse(
            call.exchange().getRequestHeaders().getFirst("Content-Length"), "");
    if (!length.matches("\\d{1,18}")) {
      throw new Refusal(411, "an upload must state its Content-Length");
    }
    Upload upload = reserve(call.required("name"));
    try {
      if (Long.parseLong(length)
          > Files.getFileStore(requireNonNull(upload.file.getParent())).getUsableSpace()
              - SPARE_BYTES) {
        throw new Refusal(
            413, upload.name + ": the temporary folder has no room for it; use the command line");
      }
      Files.copy(call.exchange().getRequestBody(), upload.file);
      return upload;
    } catch (IOException | Refusal e) {
      discard(upload);
      throw e;
    }
  }

  synchronized Upload find(Call call) {
    forgetLostFolder();
    Upload upload = byId.get(call.required("id"));
    if (upload == null || !Files.exists(upload.file)) {
      throw new Refusal(404, "that file is no longer kept; drop it in again");
    }
    return upload;
  }

  synchronized void discard(Upload upload) {
    byId.remove(upload.id);
    var unused = upload.file.toFile().delete();
  }

  @Override
  public synchronized void close() {
    forgetLostFolder();
    List.copyOf(byId.values()).forEach(this::discard);
    if (folder != null) {
      var unused = folder.path().toFile().delete();
    }
  }
}
