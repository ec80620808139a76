package dev.cordon.dropin;

import dev.cordon.Limit;
import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.Source;
import dev.cordon.jdk.wire.WireIn;
import dev.cordon.jdk.wire.WireOut;
import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import java.util.function.Function;

/** A sandbox in which the JDK's reader of one file answers calls. */
final class CallClient implements IdleJobs.Job {
  private final String name;
  private final CallChannel channel;
  private final Sandbox sandbox;
  private final MediaExtractor server;

  /** Opens the sandbox. No byte of the file is read yet. */
  CallClient(String name, String container, CallChannel.File file) {
    this.name = name;
    channel = new CallChannel(container, file);
    sandbox = IdleJobs.start(() -> SharedCordon.get().openSandbox());
    try {
      server = sandbox.openExtractor(Source.of(name, channel));
    } catch (RuntimeException | Error e) {
      sandbox.close();
      throw e;
    }
  }

  /**
   * Makes a call, and reads its reply.
   *
   * @throws MediaException if there is no valid reply; the sandbox is then closed
   */
  <T> T call(WireOut request, Function<WireIn, T> read) {
    WireIn reply =
        new WireIn(
            () -> server.read().map(Packet::data).orElse(Bytes.EMPTY).asSegment(),
            (long) SharedCordon.limit(Limit.MAX_METADATA_MIB) << 20);
    try {
      channel.offer(request);
      server.seekTo(0);
      T result = read.apply(reply);
      WireIn.check(reply.isAtEnd(), "more than was asked for");
      return result;
    } catch (MediaException e) {
      close();
      throw e.getMessage().startsWith(name)
          ? e
          : new MediaException(e.kind(), name + ": " + e.getMessage(), e.getCause());
    } catch (RuntimeException e) {
      close();
      throw new MediaException(
          MediaException.Kind.CRASHED,
          name + ": its reader gave a result that is not valid; get the file again",
          e);
    } catch (Error e) {
      close();
      throw e;
    }
  }

  @Override
  public void close() {
    sandbox.close();
  }
}
