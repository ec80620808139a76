package dev.cordon.io;

import dev.cordon.Source;
import java.nio.channels.ReadableByteChannel;
import java.util.function.Supplier;

/** Media that is no file. */
public record ChannelSource(String name, Supplier<ReadableByteChannel> channel) implements Source {
  @Override
  public ReadableByteChannel open() {
    return channel.get();
  }
}
