package dev.cordon.sandbox.worker;

import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.Step;
import dev.cordon.sandbox.wire.WireLimits;
import java.util.ArrayList;
import java.util.List;

/** Gathers the items of one reply. Small ones cross together, and none waits long. */
final class OutputBatch {
  private static final long MAX_AGE_NS = 10_000_000;

  private final SessionLink link;
  private final List<Work> items = new ArrayList<>();
  private long sizeBytes;
  private long startedNs;

  OutputBatch(SessionLink link) {
    this.link = link;
  }

  void begin() {
    startedNs = System.nanoTime();
  }

  void add(Work item) {
    items.add(item);
    sizeBytes += item.sizeBytes();
  }

  int size() {
    return items.size();
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  boolean isDue() {
    boolean ofPackets = !items.isEmpty() && items.getFirst() instanceof Packet;
    return sizeBytes >= (ofPackets ? WireLimits.PACKET_BATCH_BYTES : WireLimits.BATCH_BYTES)
        || items.size() >= WireLimits.BATCH_ITEMS
        || System.nanoTime() - startedNs >= MAX_AGE_NS;
  }

  void send(int finishedSteps, boolean ended) {
    try {
      link.reply(new Message.Output(items, link.takeWarnings(), finishedSteps, ended));
    } finally {
      discard();
    }
  }

  void discard() {
    items.forEach(item -> new Step.Input(item).release());
    items.clear();
    sizeBytes = 0;
  }
}
