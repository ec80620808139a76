package dev.cordon.spark.internal.storage;

import dev.cordon.Source;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.util.concurrent.atomic.LongAdder;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.functional.FutureIO;

/** One file of a Hadoop file system. It can be opened any number of times. */
public final class HadoopSource implements Source {
  private final FileSystem system;
  private final Path path;
  private final long sizeBytes;
  private final LongAdder fetchedBytes = new LongAdder();

  HadoopSource(FileSystem system, Path path, long sizeBytes) {
    this.system = system;
    this.path = path;
    this.sizeBytes = sizeBytes;
  }

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public ReadableByteChannel open() throws IOException {
    return new BlockChannel(
        FutureIO.awaitFuture(
            system
                .openFile(path)
                // An object store then fetches just the ranges that are asked for.
                .opt("fs.option.openfile.read.policy", "random")
                .opt("fs.option.openfile.length", Long.toString(sizeBytes))
                .build()),
        sizeBytes,
        fetchedBytes::add);
  }

  public long fetchedBytes() {
    return fetchedBytes.sum();
  }
}
