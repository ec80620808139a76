package dev.cordon.sandbox.worker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.ProtocolException;
import dev.cordon.spi.ByteSource;
import dev.cordon.spi.Extractor;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs one extractor on bytes that the host reads for it. */
final class ExtractorSession implements SessionHandler {
  /** About what a decoder needs before it gives its first picture. */
  private static final int GLANCE_ITEMS = 4;

  private static final int HEAD_BYTES = 64;

  private final SessionLink link;
  private final BundleServices services;
  private final OutputBatch batch;
  private @Nullable Extractor extractor;

  ExtractorSession(SessionLink link, BundleServices services) {
    this.link = link;
    this.services = services;
    this.batch = new OutputBatch(link);
  }

  @Override
  public void handle(Message.Request request) {
    switch (request) {
      case Message.OpenExtractor open -> {
        extractor = open(new HostBytes(link, open.sizeBytes()));
        link.reply(new Message.Described(extractor.contents()));
      }
      case Message.Select select -> {
        requireNonNull(extractor).select(select.tracks());
        link.reply(new Message.Done());
      }
      case Message.Seek seek -> {
        requireNonNull(extractor).seekTo(seek.timeUs());
        link.reply(new Message.Done());
      }
      case Message.Command command when command == Message.Command.READ ->
          read(requireNonNull(extractor));
      default -> throw new ProtocolException(request + " is not for an extractor");
    }
  }

  private Extractor open(ByteSource source) {
    byte[] head = new byte[HEAD_BYTES];
    int length = 0;
    for (int count = -1; length < head.length && count != 0; length += count) {
      count = source.read(length, MemorySegment.ofArray(head).asSlice(length));
    }
    if (length == 0) {
      throw MediaException.malformed("it is empty; check that it was copied or downloaded whole");
    }
    return services
        .extractorFactories(new String(head, 0, length, ISO_8859_1))
        .flatMap(factory -> factory.open(source, link).stream())
        .findFirst()
        .orElseThrow(
            () ->
                MediaException.unsupported(
                    "it is in no format that Cordon reads; check that it is a media file"));
  }

  private void read(Extractor from) {
    batch.begin();
    Optional<Packet> packet;
    try {
      do {
        packet = from.read();
        packet.ifPresent(batch::add);
      } while (packet.isPresent()
          && !batch.isDue()
          && !(link.isGlance() && batch.size() >= GLANCE_ITEMS));
    } catch (RuntimeException e) {
      // What was read before the failure is good.
      if (!batch.isEmpty()) {
        batch.send(0, false);
      }
      throw e;
    }
    batch.send(0, packet.isEmpty());
  }

  @Override
  public void close() {
    if (extractor != null) {
      extractor.close();
    }
  }
}
