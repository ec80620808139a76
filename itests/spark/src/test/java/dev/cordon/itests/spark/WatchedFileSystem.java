package dev.cordon.itests.spark;

import java.io.IOException;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.SparkSession;

/** Local files under the scheme {@code watched}, for a test that follows or disturbs the reads. */
public final class WatchedFileSystem extends RawLocalFileSystem {
  /** What happens before each read. */
  interface Hook {
    void beforeRead(String name, long positionBytes) throws IOException;
  }

  static final Set<String> OPENED = ConcurrentHashMap.newKeySet();
  static final AtomicLong READ_BYTES = new AtomicLong();
  static volatile Hook hook = (name, positionBytes) -> {};

  /** Starts afresh, and returns the URL of a local file. */
  static String watch(SparkSession spark, java.nio.file.Path file) {
    spark.conf().set("fs.watched.impl", WatchedFileSystem.class.getName());
    OPENED.clear();
    READ_BYTES.set(0);
    hook = (name, positionBytes) -> {};
    return "watched://" + file;
  }

  @Override
  public URI getUri() {
    return URI.create("watched:///");
  }

  @Override
  public String getScheme() {
    return "watched";
  }

  /** The local status would look its permissions up by a {@code file} URL. */
  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus local = super.getFileStatus(path);
    return new FileStatus(
        local.getLen(), local.isDirectory(), 1, local.getBlockSize(), 0, local.getPath());
  }

  @Override
  public FSDataInputStream open(Path path, int bufferBytes) throws IOException {
    OPENED.add(path.getName());
    return new FSDataInputStream(super.open(path, bufferBytes)) {
      @Override
      public void readFully(long positionBytes, byte[] target) throws IOException {
        hook.beforeRead(path.getName(), positionBytes);
        super.readFully(positionBytes, target);
        READ_BYTES.addAndGet(target.length);
      }
    };
  }
}
