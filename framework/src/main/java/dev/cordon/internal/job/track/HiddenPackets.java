package dev.cordon.internal.job.track;

import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Takes out of a copy what a player doesn't show: packets that an edit hides, that lie past a cut's
 * end, or that come before the first key frame. It keeps those that shown frames are decoded from.
 */
final class HiddenPackets {
  /** It holds back no more than this. A stream that refreshes gradually has no key frame at all. */
  private static final long MAX_HELD_BYTES = 32 << 20;

  private static final int MAX_HELD_PACKETS = 4096;

  private final long endUs;
  private final Consumer<Packet> output;
  private final Consumer<String> warn;
  private final List<Packet> held = new ArrayList<>();
  private long heldBytes;
  private boolean awaitsKeyFrame;
  private boolean showedAny;
  private long lastKeyUs = Work.NO_TIME;

  /** The packets' times count from the cut's start. */
  HiddenPackets(boolean isVideo, long endUs, Consumer<Packet> output, Consumer<String> warn) {
    this.awaitsKeyFrame = isVideo;
    this.endUs = endUs;
    this.output = output;
    this.warn = warn;
  }

  void accept(Packet packet) {
    if (awaitsKeyFrame && !packet.isKeyFrame()) {
      hold(packet);
      return;
    }
    if (awaitsKeyFrame && !held.isEmpty()) {
      warn.accept(
          "starts between key frames, so its first " + held.size() + " frames are left out");
      drop(held.size());
    }
    awaitsKeyFrame = false;
    if (!packet.isDecodeOnly() && packet.timeUs() < endUs) {
      show(packet);
    } else if (!showedAny && packet.timeUs() < 0) {
      output.accept(packet);
    } else if (packet.isKeyFrame() || !leadsKeyFrame(packet)) {
      hold(packet);
    }
  }

  /** In an open group, these refer to the group before, and no later frame refers to them. */
  private boolean leadsKeyFrame(Packet packet) {
    return held.isEmpty() && packet.timeUs() < lastKeyUs;
  }

  private void show(Packet packet) {
    if (packet.isKeyFrame()) {
      lastKeyUs = packet.timeUs();
      drop(held.size());
    }
    for (int index = held.size() - 1; index > 0; index--) {
      if (held.get(index).isKeyFrame() && held.get(index).timeUs() <= packet.timeUs()) {
        drop(index);
        break;
      }
    }
    release();
    showedAny = true;
    output.accept(packet);
  }

  private void hold(Packet packet) {
    held.add(packet);
    heldBytes += packet.sizeBytes();
    if (heldBytes > MAX_HELD_BYTES || held.size() > MAX_HELD_PACKETS) {
      release();
    }
  }

  private void drop(int count) {
    held.subList(0, count).clear();
    heldBytes = held.stream().mapToLong(Packet::sizeBytes).sum();
  }

  private void release() {
    if (awaitsKeyFrame && !held.isEmpty()) {
      warn.accept("starts with no key frame, so its first frames may not play");
    } else if (held.stream().anyMatch(Packet::isDecodeOnly)) {
      warn.accept(
          "has frames that the file hides and a copy can't; name a codec to leave them out");
    }
    awaitsKeyFrame = false;
    held.forEach(output);
    drop(held.size());
  }

  void finish() {
    if (awaitsKeyFrame) {
      release();
    }
  }
}
