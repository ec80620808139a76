package dev.cordon.sandbox.worker;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.ProtocolException;
import dev.cordon.spi.ByteSink;
import dev.cordon.spi.Muxer;
import dev.cordon.spi.MuxerFactory;
import org.jspecify.annotations.Nullable;

/** Runs one muxer, whose bytes the host writes for it. */
final class MuxerSession implements SessionHandler {
  private final SessionLink link;
  private final BundleServices services;
  private @Nullable HostBytes output;
  private @Nullable Muxer muxer;

  MuxerSession(SessionLink link, BundleServices services) {
    this.link = link;
    this.services = services;
  }

  @Override
  public void handle(Message.Request request) {
    switch (request) {
      case Message.OpenMuxer open -> {
        output = new HostBytes(link, open.seekable() ? 0 : -1);
        muxer = create(open.contents(), output);
      }
      case Message.Mux mux -> mux.packets().forEach(requireNonNull(muxer)::write);
      case Message.Command command when command == Message.Command.FINISH ->
          requireNonNull(muxer).finish();
      default -> throw new ProtocolException(request + " is not for a muxer");
    }
    requireNonNull(output).flush();
    link.reply(new Message.Done());
  }

  private Muxer create(Contents contents, ByteSink sink) {
    return services
        .all(MuxerFactory.class)
        .flatMap(factory -> factory.create(contents, sink, link).stream())
        .findFirst()
        .orElseThrow(
            () ->
                MediaException.unsupported(
                    "no bundle writes the container '"
                        + contents.format().get(Keys.CONTAINER, "")
                        + "'"));
  }

  @Override
  public void close() {
    if (muxer != null) {
      muxer.close();
    }
    if (output != null) {
      output.discard();
    }
  }
}
