package dev.cordon.containers;

import dev.cordon.libav.mapping.HevcUnits;
import dev.cordon.libav.mapping.PacketEdits;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Follows the parameter sets of an hvc1 track. Its samples may hold none, so FFmpeg takes them out,
 * and each change needs a sample description of its own.
 */
final class HevcDescriptions {
  private static final int PICTURE_PARAMETER_SET = 34;

  /** FFmpeg reads no file with more than 1024. */
  private static final int MAX_DESCRIPTIONS = 1000;

  private final int maxDescriptions;
  private final Set<Bytes> described = new HashSet<>();
  private final Map<Integer, List<ByteBuffer>> current = new TreeMap<>();

  /** A fragmented file's header is gone by the time of a change. */
  HevcDescriptions(MediaFormat track, boolean fragmented) {
    maxDescriptions = fragmented ? 1 : MAX_DESCRIPTIONS;
    if (take(track.get(Keys.CSD_0, Bytes.EMPTY))) {
      described.add(joined());
    }
  }

  /** Returns the packet, with all sets that are in force as its header if it changes one. */
  Packet announce(Packet packet) {
    boolean changed = take(packet.extras().get(Keys.CSD_0, Bytes.EMPTY));
    changed |= take(packet.data());
    if (!changed) {
      return packet.withExtras(packet.extras().without(Keys.CSD_0));
    }
    Bytes header = joined();
    described.add(header);
    if (described.size() > maxDescriptions) {
      throw MediaException.unsupported(
          "track "
              + packet.track()
              + " changes its HEVC parameter sets more often than this file can say; name a codec"
              + " for it, or copy it into Matroska");
    }
    return PacketEdits.adding(packet, MediaFormat.EMPTY.with(Keys.CSD_0, header));
  }

  /** Returns whether some units change what is in force. */
  private boolean take(Bytes units) {
    Map<Integer, List<ByteBuffer>> sets =
        HevcUnits.parameterSets(units).stream()
            .filter(set -> set.limit() >= Integer.BYTES)
            .distinct()
            .collect(Collectors.groupingBy(HevcDescriptions::slotOf));
    if (current.entrySet().containsAll(sets.entrySet())) {
      return false;
    }
    current.putAll(sets);
    return true;
  }

  /**
   * Returns what a later set replaces this one by: its type, and a picture parameter set's id,
   * which is its first Exp-Golomb number (H.265, 7.3.2.3). The other types come all together.
   */
  private static int slotOf(ByteBuffer set) {
    int type = set.get(0) >> 1 & 0x3F;
    int bits = set.getChar(2) << Character.SIZE;
    int lengthBits = 2 * Math.min(6, Integer.numberOfLeadingZeros(bits)) + 1;
    return type << Byte.SIZE | (type == PICTURE_PARAMETER_SET ? bits >>> -lengthBits : 0);
  }

  private Bytes joined() {
    ByteArrayOutputStream annexB = new ByteArrayOutputStream();
    for (List<ByteBuffer> sets : current.values()) {
      for (ByteBuffer set : sets) {
        byte[] bytes = new byte[set.limit()];
        set.get(0, bytes);
        annexB.writeBytes(new byte[] {0, 0, 0, 1});
        annexB.writeBytes(bytes);
      }
    }
    return Bytes.copyOf(annexB.toByteArray());
  }
}
