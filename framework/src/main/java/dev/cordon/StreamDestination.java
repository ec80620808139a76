package dev.cordon;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;

/** Output that goes out as it is made, and can't be taken back. */
record StreamDestination(String name, OutputStream stream) implements Destination {
  @Override
  public Draft open() {
    // The wrapper also keeps a FileOutputStream from passing for a seekable channel.
    OutputStream buffered = new BufferedOutputStream(stream);
    WritableByteChannel channel = Channels.newChannel(buffered);
    return new Draft() {
      @Override
      public WritableByteChannel channel() {
        return channel;
      }

      @Override
      public void commit() throws IOException {
        buffered.flush();
      }

      @Override
      public void close() {
        // The stream is the caller's to close.
      }
    };
  }
}
