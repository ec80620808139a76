package dev.cordon.libav.mapping;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.Bytes;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.lang.foreign.MemorySegment;
import java.util.Map;

/** One reusable {@code AVPacket}, and its translation to and from a {@link Packet}. */
public final class AvPacket implements AutoCloseable {
  private static final int SKIP_SAMPLES_BYTES = 10;

  /** The entries that are side data as they stand, and FFmpeg's kind of each. */
  private static final Map<Key<Bytes>, Integer> PLAIN_SIDE_DATA =
      Map.of(
          EngineKeys.BLOCK_ADDITION,
          AvConstants.AV_PKT_DATA_MATROSKA_BLOCKADDITIONAL,
          EngineKeys.PALETTE,
          AvConstants.AV_PKT_DATA_PALETTE,
          TrackKeys.CUE_IDENTIFIER,
          AvConstants.AV_PKT_DATA_WEBVTT_IDENTIFIER,
          TrackKeys.CUE_SETTINGS,
          AvConstants.AV_PKT_DATA_WEBVTT_SETTINGS);

  private final long pointer = Av.AV_PACKET_ALLOC.allocate();

  public long pointer() {
    return pointer;
  }

  /** Fills the packet, for a stream of a media type and a time base. */
  public void set(Packet packet, String type, Rational timeBase) {
    setData(packet.data().asSegment());
    Field.PACKET_STREAM_INDEX.setInt(pointer, packet.track());
    Field.PACKET_PTS.set(pointer, timeBase.fromUs(packet.timeUs()));
    Field.PACKET_DTS.set(pointer, timeBase.fromUs(packet.decodeTimeUs()));
    Field.PACKET_DURATION.set(pointer, timeBase.fromUs(packet.durationUs()));
    Field.PACKET_FLAGS.setInt(
        pointer,
        (packet.isKeyFrame() ? AvConstants.AV_PKT_FLAG_KEY : 0)
            | (packet.isDecodeOnly() ? AvConstants.AV_PKT_FLAG_DISCARD : 0));
    if (!packet.extras().isEmpty()) {
      setExtras(packet.extras(), type);
    }
  }

  /** Fills the packet with a key frame whose time doesn't matter. */
  public void setPicture(MemorySegment coded) {
    setData(coded);
    Field.PACKET_PTS.set(pointer, 0);
    Field.PACKET_FLAGS.setInt(pointer, AvConstants.AV_PKT_FLAG_KEY);
  }

  private void setData(MemorySegment bytes) {
    Av.AV_PACKET_UNREF.call(pointer);
    if (bytes.byteSize() > 0) {
      Av.AV_NEW_PACKET.checked(pointer, bytes.byteSize());
      data().copyFrom(bytes);
    }
  }

  private void setExtras(MediaFormat extras, String type) {
    extras
        .get(Keys.HDR10_PLUS_INFO)
        .flatMap(Hdr10Plus::toStruct)
        .ifPresent(
            struct ->
                newSideData(AvConstants.AV_PKT_DATA_DYNAMIC_HDR10_PLUS, struct.length)
                    .copyFrom(MemorySegment.ofArray(struct)));
    PLAIN_SIDE_DATA.forEach(
        (key, kind) ->
            extras
                .get(key)
                .ifPresent(bytes -> newSideData(kind, bytes.size()).copyFrom(bytes.asSegment())));
    if (extras.has(Keys.CSD_0)) {
      byte[] extradata = CodecData.toExtradata(type, extras);
      newSideData(AvConstants.AV_PKT_DATA_NEW_EXTRADATA, extradata.length)
          .copyFrom(MemorySegment.ofArray(extradata));
    }
    if (extras.has(Keys.ENCODER_DELAY) || extras.has(Keys.ENCODER_PADDING)) {
      MemorySegment skip = newSideData(AvConstants.AV_PKT_DATA_SKIP_SAMPLES, SKIP_SAMPLES_BYTES);
      skip.setAtIndex(JAVA_INT, 0, extras.get(Keys.ENCODER_DELAY, 0));
      skip.setAtIndex(JAVA_INT, 1, extras.get(Keys.ENCODER_PADDING, 0));
    }
  }

  /** Returns a copy of what the packet holds, and empties it. */
  public Packet take(String type, Rational timeBase) {
    int flags = Field.PACKET_FLAGS.getInt(pointer);
    Packet packet =
        new Packet(
            Field.PACKET_STREAM_INDEX.getInt(pointer),
            Bytes.copyOf(data()),
            timeBase.toUs(Field.PACKET_PTS.get(pointer)),
            timeBase.toUs(Field.PACKET_DTS.get(pointer)),
            Math.max(0, timeBase.toUs(Field.PACKET_DURATION.get(pointer))),
            ((flags & AvConstants.AV_PKT_FLAG_KEY) != 0 ? Packet.KEY_FRAME : 0)
                | ((flags & AvConstants.AV_PKT_FLAG_DISCARD) != 0 ? Packet.DECODE_ONLY : 0),
            Field.PACKET_SIDE_DATA_ELEMS.getInt(pointer) == 0 ? MediaFormat.EMPTY : extras(type));
    Av.AV_PACKET_UNREF.call(pointer);
    return packet;
  }

  /** Returns the extradata that takes effect with this packet, which is mostly none. */
  public byte[] newExtradata() {
    return sideData(AvConstants.AV_PKT_DATA_NEW_EXTRADATA).toArray(JAVA_BYTE);
  }

  public boolean isEncrypted() {
    return Field.PACKET_SIDE_DATA_ELEMS.getInt(pointer) > 0
        && sideData(AvConstants.AV_PKT_DATA_ENCRYPTION_INFO).byteSize() > 0;
  }

  private MediaFormat extras(String type) {
    MediaFormat extras =
        CodecData.toFormat(type, newExtradata())
            .with(Hdr10Plus.toFormat(sideData(AvConstants.AV_PKT_DATA_DYNAMIC_HDR10_PLUS)));
    for (Map.Entry<Key<Bytes>, Integer> plain : PLAIN_SIDE_DATA.entrySet()) {
      MemorySegment bytes = sideData(plain.getValue());
      extras = bytes.byteSize() == 0 ? extras : extras.with(plain.getKey(), Bytes.copyOf(bytes));
    }
    MemorySegment skip = sideData(AvConstants.AV_PKT_DATA_SKIP_SAMPLES);
    return skip.byteSize() < SKIP_SAMPLES_BYTES
        ? extras
        : extras
            .with(Keys.ENCODER_DELAY, skip.getAtIndex(JAVA_INT, 0))
            .with(Keys.ENCODER_PADDING, skip.getAtIndex(JAVA_INT, 1));
  }

  private MemorySegment data() {
    return Memory.at(Field.PACKET_DATA.get(pointer), Field.PACKET_SIZE.getInt(pointer));
  }

  private MemorySegment sideData(int kind) {
    return SideData.find(
        Field.PACKET_SIDE_DATA.get(pointer), Field.PACKET_SIDE_DATA_ELEMS.getInt(pointer), kind);
  }

  private MemorySegment newSideData(int kind, int sizeBytes) {
    return Memory.at(Av.AV_PACKET_NEW_SIDE_DATA.allocate(pointer, kind, sizeBytes), sizeBytes);
  }

  @Override
  public void close() {
    Av.AV_PACKET_FREE.free(pointer);
  }
}
