package dev.cordon.internal.codec;

import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import java.util.Map;

/**
 * About how much of the host's memory a worker's words take, so that queues can be bounded by it.
 */
final class HeapEstimates {
  private static final int ENTRY_BYTES = 64;

  private HeapEstimates() {}

  static long of(Map<String, ?> entries) {
    long bytes = 0;
    for (Map.Entry<String, ?> entry : entries.entrySet()) {
      bytes += ENTRY_BYTES + entry.getKey().length();
      if (entry.getValue() instanceof Bytes data) {
        bytes += data.size();
      } else if (entry.getValue() instanceof String text) {
        bytes += text.length();
      }
    }
    return bytes;
  }

  static long of(Work item) {
    return item.sizeBytes()
        + switch (item) {
          case Packet packet -> of(packet.extras().asMap());
          case Frame frame -> of(frame.format().asMap());
        };
  }
}
