package dev.cordon.jdk;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.cordon.jdk.wire.Addresses;
import dev.cordon.jdk.wire.Call;
import dev.cordon.jdk.wire.ImageSetup;
import dev.cordon.jdk.wire.WireIn;
import dev.cordon.jdk.wire.WireOut;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.AcceptedFormats;
import dev.cordon.spi.ByteSource;
import dev.cordon.spi.Extractor;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers the calls about one file, in the way that {@link Addresses} describes. */
final class CallServer implements Extractor {
  private static final int MAX_GREETING_BYTES = 128;
  private static final int PIECE_BYTES = 256 * 1024;

  private final ByteSource source;
  private final String container;
  private final AcceptedFormats accepted;
  private @Nullable ImageCalls images;
  private WireOut reply = new WireOut();

  private CallServer(ByteSource source, String container, AcceptedFormats accepted) {
    this.source = source;
    this.container = container;
    this.accepted = accepted;
  }

  static Optional<Extractor> open(ByteSource source, AcceptedFormats accepted) {
    byte[] head = new byte[MAX_GREETING_BYTES];
    String greeting = new String(head, 0, source.read(0, MemorySegment.ofArray(head)), US_ASCII);
    if (!greeting.startsWith(Addresses.GREETING)) {
      return Optional.empty();
    }
    String container = greeting.substring(Addresses.GREETING.length());
    accepted.require(container);
    return Optional.of(new CallServer(source, container, accepted));
  }

  /** The replies are a track's packets. It is named after the container, which is accepted. */
  @Override
  public Contents contents() {
    return Contents.of(container, List.of(MediaFormat.EMPTY.with(Keys.MIME, container)), Map.of());
  }

  @Override
  public void select(Set<Integer> tracks) {}

  @Override
  public void seekTo(long timeUs) {
    MemorySegment buffer = MemorySegment.ofArray(new byte[PIECE_BYTES]);
    WireIn request =
        new WireIn(() -> buffer.asSlice(0, source.read(Addresses.REQUEST, buffer)), Long.MAX_VALUE);
    Call call = request.getChoice(Call.class);
    reply = new WireOut();
    switch (call) {
      case SET_INPUT ->
          images =
              new ImageCalls(
                  AcceptedReaders.create(container, accepted),
                  source,
                  ImageSetup.readFrom(request));
      case SOUND_HEADER -> SoundHeaders.write(reply, source, accepted);
      default -> requireNonNull(images).answer(call, request, reply);
    }
  }

  @Override
  public Optional<Packet> read() {
    return Optional.of(reply.take(PIECE_BYTES))
        .filter(piece -> piece.byteSize() > 0)
        .map(piece -> Packet.of(Bytes.copyOf(piece), 0, 0));
  }

  @Override
  public void close() {
    if (images != null) {
      images.close();
    }
  }
}
