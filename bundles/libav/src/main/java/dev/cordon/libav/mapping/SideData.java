package dev.cordon.libav.mapping;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import java.lang.foreign.MemorySegment;

/** The side data of frames and of codec parameters. What is absent is an empty segment. */
public final class SideData {
  private SideData() {}

  public static MemorySegment ofFrame(long avFrame, int kind) {
    long side = Av.AV_FRAME_GET_SIDE_DATA.call(avFrame, kind);
    return side == 0
        ? MemorySegment.NULL
        : Memory.at(Field.FRAMESIDE_DATA.get(side), Field.FRAMESIDE_SIZE.get(side));
  }

  static MemorySegment ofParameters(long parameters, int kind) {
    return find(
        Field.PAR_CODED_SIDE_DATA.get(parameters),
        Field.PAR_NB_CODED_SIDE_DATA.getInt(parameters),
        kind);
  }

  static MemorySegment find(long entries, int count, int kind) {
    long side = Av.AV_PACKET_SIDE_DATA_GET.call(entries, count, kind);
    return side == 0
        ? MemorySegment.NULL
        : Memory.at(Field.SIDE_DATA.get(side), Field.SIDE_SIZE.get(side));
  }

  static void add(long parameters, int kind, MemorySegment content) {
    long side =
        Av.AV_PACKET_SIDE_DATA_NEW.allocate(
            Field.PAR_CODED_SIDE_DATA.in(parameters),
            Field.PAR_NB_CODED_SIDE_DATA.in(parameters),
            kind,
            content.byteSize(),
            0);
    Memory.at(Field.SIDE_DATA.get(side), content.byteSize()).copyFrom(content);
  }
}
