package dev.cordon;

import java.nio.channels.ReadableByteChannel;
import java.util.function.Supplier;

/** Media that is no file. */
record ChannelSource(String name, Supplier<ReadableByteChannel> channel) implements Source {
  @Override
  public ReadableByteChannel open() {
    return channel.get();
  }
}
