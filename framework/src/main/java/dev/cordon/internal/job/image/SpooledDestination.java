package dev.cordon.internal.job.image;

import dev.cordon.Destination;
import dev.cordon.internal.io.Scratch;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Optional;

/** Lets a job go back in its output. For a stream, that passes through a temporary file. */
record SpooledDestination(Destination target) implements Destination {
  @Override
  public String name() {
    return target.name();
  }

  @Override
  public Optional<Path> path() {
    return target.path();
  }

  @Override
  public Draft open() throws IOException {
    Draft draft = target.open();
    if (draft.channel() instanceof SeekableByteChannel) {
      return draft;
    }
    try {
      return new Spool(Scratch.openUnnamed(), draft);
    } catch (IOException e) {
      draft.close();
      throw e;
    }
  }

  private record Spool(FileChannel channel, Draft stream) implements Draft {
    @Override
    public void commit() throws IOException {
      for (long sentBytes = 0; sentBytes < channel.size(); ) {
        sentBytes += channel.transferTo(sentBytes, channel.size() - sentBytes, stream.channel());
      }
      stream.commit();
    }

    @Override
    public void close() throws IOException {
      try (stream) {
        channel.close();
      }
    }
  }
}
