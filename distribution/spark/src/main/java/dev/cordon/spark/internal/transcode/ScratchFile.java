package dev.cordon.spark.internal.transcode;

import dev.cordon.Destination;
import dev.cordon.spark.internal.executor.ExecutorShare;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/**
 * An output on the executor's disk, since a muxer seeks and Hadoop's outputs can't. It has no name
 * there, so even a killed executor leaves nothing.
 */
final class ScratchFile implements Destination, Closeable {
  private final String name;
  private final FileChannel file;

  /** The name is for messages. */
  ScratchFile(String name) throws IOException {
    this.name = name;
    this.file =
        FileChannel.open(
            ExecutorShare.here().scratchFolder().resolve("cordon-" + UUID.randomUUID()),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  @Override
  public String name() {
    return name;
  }

  /** Each attempt of a job starts it afresh. */
  @Override
  public Draft open() throws IOException {
    file.truncate(0);
    return new Draft() {
      @Override
      public WritableByteChannel channel() {
        return file;
      }

      @Override
      public void commit() {}

      @Override
      public void close() {}
    };
  }

  long sizeBytes() throws IOException {
    return file.size();
  }

  void copyTo(OutputStream out) throws IOException {
    Channels.newInputStream(file.position(0)).transferTo(out);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
