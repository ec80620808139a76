package dev.cordon.omx.il;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cordon.libav.ffi.Memory;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.Map;

/**
 * The specification's structs, laid out for one core. Khronos's header makes {@code OMX_U32} an
 * {@code unsigned long}, which has 8 bytes here, and most cores have changed that to 4.
 */
final class Structs {
  private static final int VERSION_1_1_2 = 0x00020101;

  /**
   * Members after the size and the version: {@code u} is OMX_U32, {@code e} an enum, {@code p} 64
   * bits.
   */
  final Layout component;

  final Layout buffer;
  final Layout portRange;
  final Layout port;
  final Layout pcm;
  final Layout rectangle;
  final Layout role;

  private final int u32Bytes;

  Structs(int u32Bytes) {
    this.u32Bytes = u32Bytes;
    component =
        new Layout(
            "p p p p:SendCommand p:GetParameter p:SetParameter p:GetConfig p p p p p"
                + " p:AllocateBuffer p:FreeBuffer p:EmptyThisBuffer p:FillThisBuffer");
    buffer =
        new Layout(
            "p:pBuffer u:nAllocLen u:nFilledLen u:nOffset p p p p p p u p:nTimeStamp u:nFlags");
    portRange = new Layout("u:nPorts u:nStartPortNumber");
    // Video is the largest member of its union.
    port =
        new Layout(
            "u:nPortIndex e:eDir u:nBufferCountActual u u:nBufferSize e e e p p u:nFrameWidth"
                + " u:nFrameHeight u:nStride u:nSliceHeight u u e e e:eColorFormat p e u");
    pcm =
        new Layout(
            "u:nPortIndex u:nChannels e:eNumData e e:bInterleaved u:nBitPerSample u:nSamplingRate"
                + " e".repeat(17));
    rectangle = new Layout("u:nPortIndex u:nLeft u:nTop u:nWidth u:nHeight");
    role = new Layout("e:cRole" + " e".repeat(31));
  }

  private record Member(int offsetBytes, int sizeBytes) {}

  /** Where a C compiler puts one struct's members. */
  final class Layout {
    private final Map<String, Member> members = new HashMap<>();
    private final int sizeBytes;

    private Layout(String declaration) {
      int end = 0;
      int widest = 0;
      for (String word : ("u:nSize u:nVersion " + declaration).split(" ", -1)) {
        int size =
            word.startsWith("u") ? u32Bytes : word.startsWith("e") ? Integer.BYTES : Long.BYTES;
        int offset = Math.ceilDiv(end, size) * size;
        members.put(word.substring(word.indexOf(':') + 1), new Member(offset, size));
        end = offset + size;
        widest = Math.max(widest, size);
      }
      sizeBytes = Math.ceilDiv(end, widest) * widest;
    }

    Struct at(long address) {
      return new Struct(this, Memory.at(address, sizeBytes));
    }

    /** Returns one that states its size and version, as 3.1.2 demands. */
    Struct create() {
      return new Struct(this, Arena.ofAuto().allocate(sizeBytes, Long.BYTES))
          .set("nSize", sizeBytes)
          .set("nVersion", VERSION_1_1_2);
    }
  }

  /** One struct in memory. */
  record Struct(Layout layout, MemorySegment memory) {
    long get(String name) {
      Member member = member(name);
      return member.sizeBytes == Long.BYTES
          ? memory.get(JAVA_LONG, member.offsetBytes)
          : memory.get(JAVA_INT, member.offsetBytes);
    }

    int getInt(String name) {
      return (int) get(name);
    }

    Struct set(String name, long value) {
      Member member = member(name);
      if (member.sizeBytes == Long.BYTES) {
        memory.set(JAVA_LONG, member.offsetBytes, value);
      } else {
        memory.set(JAVA_INT, member.offsetBytes, (int) value);
      }
      return this;
    }

    Struct setText(String name, String text) {
      memory
          .asSlice(member(name).offsetBytes)
          .copyFrom(MemorySegment.ofArray((text + '\0').getBytes(UTF_8)));
      return this;
    }

    long address() {
      return memory.address();
    }

    private Member member(String name) {
      return requireNonNull(layout.members.get(name), name);
    }
  }
}
