package dev.cordon.sandbox.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.Block;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.media.VideoFrame;
import dev.cordon.media.Work;
import dev.cordon.spi.AcceptedFormats;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Reads values from a private copy of a message. It checks each length before it allocates. */
final class WireReader {
  private final ByteBuffer buffer;
  private final BlockLedger ledger;
  private final RecentFormats recentFormats;
  private int elementsLeft = WireLimits.ELEMENTS;
  private MediaFormat lastFormat = MediaFormat.EMPTY;

  WireReader(ByteBuffer buffer, BlockLedger ledger, RecentFormats recentFormats) {
    this.recentFormats = recentFormats;
    this.buffer = buffer;
    this.ledger = ledger;
  }

  void expectEnd() {
    if (buffer.hasRemaining()) {
      throw new ProtocolException("bytes after a message");
    }
  }

  char tag() {
    return (char) Byte.toUnsignedInt(buffer.get());
  }

  boolean bool() {
    return tag() == '1';
  }

  int int32() {
    return buffer.getInt();
  }

  long int64() {
    return buffer.getLong();
  }

  Bytes bytes() {
    int lengthBytes = int32();
    ByteBuffer content = buffer.slice(buffer.position(), lengthBytes);
    buffer.position(buffer.position() + lengthBytes);
    return Bytes.copyOf(MemorySegment.ofBuffer(content));
  }

  String text() {
    return new String(bytes().toArray(), UTF_8);
  }

  <E extends Enum<E>> E constant(Class<E> type) {
    return Enum.valueOf(type, text());
  }

  AcceptedFormats formats() {
    return bool()
        ? new AcceptedFormats(Optional.of(Set.copyOf(list(this::text))))
        : AcceptedFormats.ALL;
  }

  <T> List<T> list(Supplier<T> readElement) {
    int count = count();
    List<T> elements = new ArrayList<>(count);
    for (int index = 0; index < count; index++) {
      elements.add(readElement.get());
    }
    return elements;
  }

  private <V> Map<String, V> map(Supplier<V> readValue) {
    Map<String, V> entries = new LinkedHashMap<>();
    for (int left = count(); left > 0; left--) {
      entries.put(text(), readValue.get());
    }
    return entries;
  }

  private int count() {
    int count = int32();
    if (count < 0 || count > elementsLeft) {
      throw new ProtocolException("a list of " + count + " elements");
    }
    elementsLeft -= count;
    return count;
  }

  MediaFormat format() {
    Map<String, Object> entries = map(this::value);
    return entries.isEmpty() ? MediaFormat.EMPTY : MediaFormat.of(entries);
  }

  private Object value() {
    return switch (tag()) {
      case 'i' -> (Object) int32();
      case 'l' -> (Object) int64();
      case 'd' -> (Object) Double.longBitsToDouble(int64());
      case 'b' -> bytes();
      case 's' -> text();
      default -> throw new ProtocolException("an unknown kind of value");
    };
  }

  Contents contents() {
    MediaFormat format = format();
    List<Track> tracks = new ArrayList<>();
    list(this::format).forEach(trackFormat -> tracks.add(new Track(tracks.size(), trackFormat)));
    return new Contents(format, tracks, map(this::text));
  }

  Step step() {
    return switch (tag()) {
      case 'I' -> new Step.Input(work());
      case 'P' -> new Step.Parameters(format());
      case 'D' -> new Step.Drain();
      default -> throw new ProtocolException("an unknown kind of step");
    };
  }

  /** A frame's constructor checks that its samples lie within its block. */
  Work work() {
    return switch (tag()) {
      case 'p' -> packet();
      case 'v' ->
          new VideoFrame(
              frameFormat(),
              block(),
              list(() -> new VideoFrame.PlaneLayout(int64(), int32())),
              int64(),
              int64());
      case 'a' -> new AudioFrame(frameFormat(), block(), int64(), int32(), int64());
      default -> throw new ProtocolException("an unknown kind of item");
    };
  }

  Packet packet() {
    return new Packet(int32(), bytes(), int64(), int64(), int64(), int32(), format());
  }

  private MediaFormat frameFormat() {
    if (bool()) {
      lastFormat = recentFormats.take(buffer).orElseGet(this::newFrameFormat);
    }
    return lastFormat;
  }

  private MediaFormat newFrameFormat() {
    int start = buffer.position();
    MediaFormat format = format();
    recentFormats.add(format, buffer.slice(start, buffer.position() - start));
    return format;
  }

  Block block() {
    return ledger.borrow(new BlockLedger.BlockName(bool(), int64(), int64(), int64()));
  }
}
