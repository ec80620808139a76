package dev.cordon.internal.job.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.media.Bytes;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * A packet as a {@link PacketSpool} stores it. Only the process that wrote the bytes reads them.
 */
final class PacketBytes {
  /** More than the numbers of a packet take, or those of one of its extras. */
  private static final int FIELDS_BYTES = 64;

  private static final int MAX_CHARACTER_BYTES = 3;

  private PacketBytes() {}

  /** Returns a little more than a packet takes, on the heap or in a file. */
  static long estimate(Packet packet) {
    long sizeBytes = FIELDS_BYTES + packet.sizeBytes();
    for (Map.Entry<String, Object> entry : packet.extras().asMap().entrySet()) {
      sizeBytes += FIELDS_BYTES + (long) MAX_CHARACTER_BYTES * entry.getKey().length();
      if (entry.getValue() instanceof Bytes data) {
        sizeBytes += data.size();
      } else if (entry.getValue() instanceof String text) {
        sizeBytes += (long) MAX_CHARACTER_BYTES * text.length();
      }
    }
    return sizeBytes;
  }

  /** Returns the size of what {@link #decode} takes, as an {@code int}, and then that. */
  static ByteBuffer encode(Packet packet) {
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(estimate(packet)));
    out.position(Integer.BYTES).putInt(packet.track());
    put(out, packet.data());
    out.putLong(packet.timeUs()).putLong(packet.decodeTimeUs()).putLong(packet.durationUs());
    out.putInt(packet.flags());
    packet.extras().asMap().forEach((name, value) -> putValue(put(out, utf8(name)), value));
    return out.putInt(0, out.position() - Integer.BYTES).flip();
  }

  private static void putValue(ByteBuffer out, Object value) {
    switch (value) {
      case Integer number -> out.putChar('i').putInt(number);
      case Long number -> out.putChar('l').putLong(number);
      case Double number -> out.putChar('d').putDouble(number);
      case Bytes data -> put(out.putChar('b'), data);
      default -> put(out.putChar('s'), utf8((String) value));
    }
  }

  private static Bytes utf8(String text) {
    return Bytes.copyOf(text.getBytes(UTF_8));
  }

  private static ByteBuffer put(ByteBuffer out, Bytes data) {
    return out.putInt(data.size()).put(data.asBuffer());
  }

  static Packet decode(ByteBuffer in) {
    return new Packet(
        in.getInt(), bytes(in), in.getLong(), in.getLong(), in.getLong(), in.getInt(), extras(in));
  }

  private static MediaFormat extras(ByteBuffer in) {
    Map<String, Object> entries = new HashMap<>();
    while (in.hasRemaining()) {
      entries.put(
          text(in),
          switch (in.getChar()) {
            case 'i' -> (Object) in.getInt();
            case 'l' -> (Object) in.getLong();
            case 'd' -> (Object) in.getDouble();
            case 'b' -> bytes(in);
            default -> text(in);
          });
    }
    return MediaFormat.of(entries);
  }

  private static String text(ByteBuffer in) {
    return new String(bytes(in).toArray(), UTF_8);
  }

  private static Bytes bytes(ByteBuffer in) {
    int sizeBytes = in.getInt();
    Bytes data = Bytes.copyOf(MemorySegment.ofBuffer(in).asSlice(0, sizeBytes));
    in.position(in.position() + sizeBytes);
    return data;
  }
}
