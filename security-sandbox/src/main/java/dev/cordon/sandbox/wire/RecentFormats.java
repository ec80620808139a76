package dev.cordon.sandbox.wire;

import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The formats of the latest frames, each with its bytes on the wire. A stream repeats its format in
 * every message, and would otherwise have it written and parsed each time. The bytes stay the same,
 * so neither end relies on what the other remembers.
 */
final class RecentFormats {
  /** Enough for the stages of a transcode with video and audio. */
  private static final int MAX_COUNT = 8;

  private static final int MAX_BYTES = 1024;

  private record Entry(MediaFormat format, ByteBuffer bytes) {}

  /** Several threads send. If two add at once, the entry that is lost is added again later. */
  private volatile List<Entry> entries = List.of();

  /** Returns the bytes of this very object. Comparing the entries would cost what is saved. */
  @SuppressWarnings("ReferenceEquality")
  Optional<ByteBuffer> bytesOf(MediaFormat format) {
    for (Entry entry : entries) {
      if (entry.format == format) {
        return Optional.of(entry.bytes.duplicate());
      }
    }
    return Optional.empty();
  }

  /** Returns the format at a message's position and passes over it, if it is a recent one. */
  Optional<MediaFormat> take(ByteBuffer message) {
    for (Entry entry : entries) {
      int sizeBytes = entry.bytes.limit();
      if (sizeBytes <= message.remaining()
          && entry.bytes.equals(message.slice(message.position(), sizeBytes))) {
        message.position(message.position() + sizeBytes);
        return Optional.of(entry.format);
      }
    }
    return Optional.empty();
  }

  /** Remembers a format with a copy of its bytes, unless they are many. */
  void add(MediaFormat format, ByteBuffer bytes) {
    if (bytes.remaining() <= MAX_BYTES) {
      List<Entry> latest = new ArrayList<>(entries);
      latest.addFirst(new Entry(format, ByteBuffer.allocate(bytes.remaining()).put(bytes).flip()));
      entries = latest.subList(0, Math.min(latest.size(), MAX_COUNT));
    }
  }
}
