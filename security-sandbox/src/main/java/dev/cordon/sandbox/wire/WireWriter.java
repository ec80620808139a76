package dev.cordon.sandbox.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.Block;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import dev.cordon.media.Work;
import dev.cordon.spi.AcceptedFormats;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Writes values as {@link WireReader} reads them. */
final class WireWriter {
  private static final int PART_BYTES = 4096;

  private final BlockLedger ledger;
  private final RecentFormats recentFormats;
  private final List<ByteBuffer> parts = new ArrayList<>();
  private ByteBuffer buffer = ByteBuffer.allocate(PART_BYTES);
  private long closedBytes;
  private MediaFormat lastFormat = MediaFormat.EMPTY;

  WireWriter(BlockLedger ledger, RecentFormats recentFormats) {
    this.recentFormats = recentFormats;
    this.ledger = ledger;
  }

  /** Returns the message in parts. Large values are parts of their own, and are not copied. */
  List<ByteBuffer> finish() {
    closePart();
    if (closedBytes > WireLimits.MESSAGE_BYTES) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "a packet or a header is larger than " + (WireLimits.PACKET_BYTES >> 20) + " MiB");
    }
    return parts;
  }

  private void closePart() {
    add(buffer.slice(0, buffer.position()));
    buffer = buffer.slice();
  }

  private void add(ByteBuffer part) {
    parts.add(part);
    closedBytes += part.remaining();
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      closePart();
      buffer = ByteBuffer.allocate(PART_BYTES);
    }
    return buffer;
  }

  WireWriter tag(char tag) {
    room(1).put((byte) tag);
    return this;
  }

  WireWriter bool(boolean value) {
    return tag(value ? '1' : '0');
  }

  WireWriter int32(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  WireWriter int64(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  WireWriter bytes(Bytes value) {
    int32(value.size());
    if (value.size() <= PART_BYTES / 8) {
      room(value.size()).put(value.asBuffer());
    } else {
      closePart();
      add(value.asBuffer());
    }
    return this;
  }

  WireWriter text(String value) {
    return bytes(Bytes.copyOf(value.getBytes(UTF_8)));
  }

  WireWriter constant(Enum<?> value) {
    return text(value.name());
  }

  <T> WireWriter list(Collection<T> elements, Consumer<T> writeElement) {
    int32(elements.size());
    elements.forEach(writeElement);
    return this;
  }

  WireWriter formats(AcceptedFormats accepted) {
    bool(accepted.only().isPresent());
    accepted.only().ifPresent(listed -> list(listed, this::text));
    return this;
  }

  WireWriter format(MediaFormat format) {
    return list(format.asMap().entrySet(), entry -> text(entry.getKey()).value(entry.getValue()));
  }

  private WireWriter value(Object value) {
    return switch (value) {
      case Integer number -> tag('i').int32(number);
      case Long number -> tag('l').int64(number);
      case Double number -> tag('d').int64(Double.doubleToLongBits(number));
      case Bytes data -> tag('b').bytes(data);
      default -> tag('s').text((String) value);
    };
  }

  WireWriter contents(Contents contents) {
    return format(contents.format())
        .list(contents.tracks(), track -> format(track.format()))
        .list(contents.tags().entrySet(), tag -> text(tag.getKey()).text(tag.getValue()));
  }

  WireWriter step(Step step) {
    return switch (step) {
      case Step.Input(Work item) -> tag('I').work(item);
      case Step.Parameters(MediaFormat parameters) -> tag('P').format(parameters);
      case Step.Drain() -> tag('D');
    };
  }

  WireWriter work(Work item) {
    return switch (item) {
      case Packet packet -> tag('p').packet(packet);
      case VideoFrame frame ->
          tag('v')
              .frame(frame)
              .list(frame.layout(), plane -> int64(plane.offsetBytes()).int32(plane.strideBytes()))
              .int64(frame.timeUs())
              .int64(frame.durationUs());
      case AudioFrame frame ->
          tag('a')
              .frame(frame)
              .int64(frame.offsetBytes())
              .int32(frame.sampleCount())
              .int64(frame.timeUs());
    };
  }

  WireWriter packet(Packet packet) {
    return int32(packet.track())
        .bytes(packet.data())
        .int64(packet.timeUs())
        .int64(packet.decodeTimeUs())
        .int64(packet.durationUs())
        .int32(packet.flags())
        .format(packet.extras());
  }

  /** The frames of one message mostly share a format, which is then written once. */
  private WireWriter frame(Frame frame) {
    boolean changed = !frame.format().equals(lastFormat);
    bool(changed);
    if (changed) {
      lastFormat = frame.format();
      frameFormat(lastFormat);
    }
    return block(frame.block());
  }

  WireWriter block(Block block) {
    BlockLedger.BlockName name = ledger.lend(block);
    return bool(name.sendersOwn())
        .int64(name.handle())
        .int64(name.offsetBytes())
        .int64(name.sizeBytes());
  }

  private void frameFormat(MediaFormat format) {
    Optional<ByteBuffer> known = recentFormats.bytesOf(format);
    if (known.isPresent()) {
      room(known.get().remaining()).put(known.get());
      return;
    }
    int partCount = parts.size();
    int start = buffer.position();
    format(format);
    if (parts.size() == partCount) {
      recentFormats.add(format, buffer.slice(start, buffer.position() - start));
    }
  }
}
