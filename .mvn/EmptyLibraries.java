import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;

/**
 * Writes shared libraries for arm64 that have a name and nothing else. FFmpeg's build for arm64 is
 * linked against libva and libdrm, but unlike the one for x86-64 comes without them. It binds their
 * functions at the first call, and only the codecs for VA-API make one. So these let it load on a
 * machine that has neither, and the build needs no cross compiler.
 *
 * <p>Usage: {@code java EmptyLibraries.java FOLDER TIMESTAMP}
 */
final class EmptyLibraries {
  private static final List<String> NAMES = List.of("libdrm.so.2", "libva.so.2", "libva-drm.so.2");

  // The names are those of the System V ABI's chapters on ELF.
  private static final short ET_DYN = 3;
  private static final short EM_AARCH64 = 183;
  private static final int PT_LOAD = 1;
  private static final int PT_DYNAMIC = 2;
  private static final int PT_GNU_STACK = 0x6474E551;
  private static final int PF_READ_WRITE = 6;
  private static final long DT_NULL = 0;
  private static final long DT_HASH = 4;
  private static final long DT_STRTAB = 5;
  private static final long DT_SYMTAB = 6;
  private static final long DT_STRSZ = 10;
  private static final long DT_SYMENT = 11;
  private static final long DT_SONAME = 14;

  private static final short HEADER_BYTES = 64;
  private static final short SEGMENT_BYTES = 56;
  private static final short SEGMENT_COUNT = 3;
  private static final int DYNAMIC_BYTES = 7 * 16;
  private static final int SYMBOL_BYTES = 24;
  private static final int HASH_BYTES = 16;
  private static final int LARGEST_PAGE_BYTES = 65_536;

  private static final int DYNAMIC_AT = HEADER_BYTES + SEGMENT_COUNT * SEGMENT_BYTES;
  private static final int SYMBOLS_AT = DYNAMIC_AT + DYNAMIC_BYTES;
  private static final int HASH_AT = SYMBOLS_AT + SYMBOL_BYTES;
  private static final int STRINGS_AT = HASH_AT + HASH_BYTES;

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    for (String name : NAMES) {
      // With a fixed time, the jar that holds it stays the same from build to build.
      Files.setLastModifiedTime(
          Files.write(folder.resolve(name), library(name)),
          FileTime.from(Instant.parse(arguments[1])));
    }
  }

  private static byte[] library(String name) {
    byte[] strings = ("\0" + name + "\0").getBytes(US_ASCII);
    ByteBuffer file =
        ByteBuffer.allocate(STRINGS_AT + strings.length).order(ByteOrder.LITTLE_ENDIAN);

    // 64 bits, little-endian, version 1. There is no entry point, and no table of sections.
    file.put(new byte[] {0x7F, 'E', 'L', 'F', 2, 1, 1}).position(16);
    file.putShort(ET_DYN).putShort(EM_AARCH64).putInt(1);
    file.putLong(0).putLong(HEADER_BYTES).putLong(0).putInt(0);
    file.putShort(HEADER_BYTES).putShort(SEGMENT_BYTES).putShort(SEGMENT_COUNT);
    file.position(HEADER_BYTES);

    putSegment(file, PT_LOAD, 0, file.capacity(), LARGEST_PAGE_BYTES);
    putSegment(file, PT_DYNAMIC, DYNAMIC_AT, DYNAMIC_BYTES, Long.BYTES);
    // Without this, a loader may make the stack executable.
    putSegment(file, PT_GNU_STACK, 0, 0, 16);

    file.putLong(DT_SONAME).putLong(1);
    file.putLong(DT_HASH).putLong(HASH_AT);
    file.putLong(DT_STRTAB).putLong(STRINGS_AT);
    file.putLong(DT_STRSZ).putLong(strings.length);
    file.putLong(DT_SYMTAB).putLong(SYMBOLS_AT);
    file.putLong(DT_SYMENT).putLong(SYMBOL_BYTES);
    file.putLong(DT_NULL).putLong(0);

    // The only symbol is the undefined one, which is all zeros. It has one bucket and one chain.
    file.position(HASH_AT).putInt(1).putInt(1);
    return file.put(STRINGS_AT, strings).array();
  }

  private static void putSegment(
      ByteBuffer file, int type, long at, long sizeBytes, long alignmentBytes) {
    file.putInt(type).putInt(PF_READ_WRITE).putLong(at).putLong(at).putLong(at);
    file.putLong(sizeBytes).putLong(sizeBytes).putLong(alignmentBytes);
  }
}
