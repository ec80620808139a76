package dev.cordon.libav.mapping;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Optional;

/** Translates between {@code AVDynamicHDRPlus} and {@link Keys#HDR10_PLUS_INFO}. */
public final class Hdr10Plus {
  /**
   * The country, provider, provider's code and application that mark SMPTE ST 2094-40 in ITU-T
   * T.35.
   */
  private static final byte[] HEADER = {(byte) 0xB5, 0, 0x3C, 0, 1, 4};

  private Hdr10Plus() {}

  static boolean isMarked(byte[] t35) {
    return t35.length > HEADER.length
        && Arrays.equals(HEADER, 0, HEADER.length, t35, 0, HEADER.length);
  }

  /** Returns no entry for an empty segment. */
  public static MediaFormat toFormat(MemorySegment struct) {
    if (struct.byteSize() == 0) {
      return MediaFormat.EMPTY;
    }
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment t35 =
          arena
              .allocate(HEADER.length + AvConstants.AV_HDR_PLUS_MAX_PAYLOAD_SIZE)
              .copyFrom(MemorySegment.ofArray(HEADER));
      MemorySegment sizeBytes = NativeCalls.longs(arena, AvConstants.AV_HDR_PLUS_MAX_PAYLOAD_SIZE);
      int status =
          Av.AV_DYNAMIC_HDR_PLUS_TO_T35.status(
              struct.address(),
              NativeCalls.longs(arena, t35.address() + HEADER.length).address(),
              sizeBytes.address());
      return status < 0
          ? MediaFormat.EMPTY
          : MediaFormat.EMPTY.with(
              Keys.HDR10_PLUS_INFO,
              Bytes.copyOf(t35.asSlice(0, HEADER.length + sizeBytes.get(JAVA_LONG, 0))));
    }
  }

  /** Returns the struct's bytes, or nothing if the message can't be read. */
  static Optional<byte[]> toStruct(Bytes t35) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment sizeBytes = arena.allocate(JAVA_LONG);
      long struct = Av.AV_DYNAMIC_HDR_PLUS_ALLOC.allocate(sizeBytes.address());
      boolean read =
          isMarked(t35.toArray())
              && Av.AV_DYNAMIC_HDR_PLUS_FROM_T35.status(
                      struct,
                      NativeCalls.bytes(arena, t35.toArray()).address() + HEADER.length,
                      t35.size() - HEADER.length)
                  >= 0;
      byte[] content = Memory.at(struct, sizeBytes.get(JAVA_LONG, 0)).toArray(JAVA_BYTE);
      Av.AV_FREE.call(struct);
      return read ? Optional.of(content) : Optional.empty();
    }
  }

  /** Returns the parameter's entry, if there is one, and throws if it is no HDR10+ message. */
  public static MediaFormat checked(MediaFormat parameters) {
    if (parameters.get(Keys.HDR10_PLUS_INFO).filter(t35 -> toStruct(t35).isEmpty()).isPresent()) {
      throw MediaException.unsupported(
          "hdr10-plus-info must be a whole ITU-T T.35 message of SMPTE ST 2094-40, from its country"
              + " code on");
    }
    return parameters.only(Keys.HDR10_PLUS_INFO);
  }
}
