package dev.cordon.sandbox.os.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a program or a library tells the loader, as elf(5) lays it out.
 *
 * @param rpath the folders to search for its libraries and for theirs
 * @param runpath the folders to search for its own libraries; if it has any, no rpath counts
 */
record ElfLinks(
    Optional<String> interpreter, List<String> needed, List<String> rpath, List<String> runpath) {
  static final ElfLinks NONE = new ElfLinks(Optional.empty(), List.of(), List.of(), List.of());

  /** The magic number, and the marks of 64 bits and of little-endian. */
  private static final long IDENTITY = 0x01_02_46_4C_45_7FL;

  private static final long IDENTITY_MASK = 0xFF_FF_FF_FF_FF_FFL;
  private static final int HEADER_BYTES = 64;
  private static final int E_PHOFF = 32;
  private static final int E_PHNUM = 56;

  private static final int SEGMENT_BYTES = 56;
  private static final int P_OFFSET = 8;
  private static final int P_VADDR = 16;
  private static final int P_FILESZ = 32;
  private static final int PT_LOAD = 1;
  private static final int PT_DYNAMIC = 2;
  private static final int PT_INTERP = 3;

  private static final int ENTRY_BYTES = 16;
  private static final int DT_NULL = 0;
  private static final int DT_NEEDED = 1;
  private static final int DT_STRTAB = 5;
  private static final int DT_RPATH = 15;
  private static final int DT_RUNPATH = 29;

  private static final int MAX_READ_BYTES = 1 << 16;
  private static final int USUAL_TEXT_BYTES = 256;

  /** Returns {@link #NONE} for a file that the loader could not use either. */
  static ElfLinks of(Path path) {
    // A channel would fail on a thread that has been interrupted.
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      ByteBuffer header = read(file, 0, HEADER_BYTES);
      return (header.getLong(0) & IDENTITY_MASK) == IDENTITY
          ? ofSegments(
              file,
              read(file, header.getLong(E_PHOFF), (long) header.getChar(E_PHNUM) * SEGMENT_BYTES))
          : NONE;
    } catch (IOException | IndexOutOfBoundsException unusable) {
      return NONE;
    }
  }

  private static ElfLinks ofSegments(RandomAccessFile file, ByteBuffer segments)
      throws IOException {
    Optional<String> interpreter = Optional.empty();
    ByteBuffer dynamic = ByteBuffer.allocate(0);
    for (int at = 0; at < segments.limit(); at += SEGMENT_BYTES) {
      if (segments.getInt(at) == PT_INTERP) {
        interpreter = Optional.of(text(file, segments.getLong(at + P_OFFSET)));
      } else if (segments.getInt(at) == PT_DYNAMIC) {
        dynamic = read(file, segments.getLong(at + P_OFFSET), segments.getLong(at + P_FILESZ));
      }
    }
    List<Long> tables = values(dynamic, DT_STRTAB);
    if (tables.isEmpty()) {
      return NONE;
    }
    long table = offsetOf(tables.getFirst(), segments);
    List<String> needed = new ArrayList<>();
    for (long name : values(dynamic, DT_NEEDED)) {
      needed.add(text(file, table + name));
    }
    List<String> runpath = folders(file, table, values(dynamic, DT_RUNPATH));
    return new ElfLinks(
        interpreter,
        needed,
        runpath.isEmpty() ? folders(file, table, values(dynamic, DT_RPATH)) : List.of(),
        runpath);
  }

  private static List<Long> values(ByteBuffer dynamic, int tag) {
    List<Long> values = new ArrayList<>();
    for (int at = 0; at < dynamic.limit() && dynamic.getLong(at) != DT_NULL; at += ENTRY_BYTES) {
      if (dynamic.getLong(at) == tag) {
        values.add(dynamic.getLong(at + Long.BYTES));
      }
    }
    return values;
  }

  private static long offsetOf(long address, ByteBuffer segments) throws IOException {
    for (int at = 0; at < segments.limit(); at += SEGMENT_BYTES) {
      long within = address - segments.getLong(at + P_VADDR);
      if (segments.getInt(at) == PT_LOAD
          && within >= 0
          && within < segments.getLong(at + P_FILESZ)) {
        return segments.getLong(at + P_OFFSET) + within;
      }
    }
    throw new IOException("no segment holds the string table");
  }

  private static List<String> folders(RandomAccessFile file, long table, List<Long> lists)
      throws IOException {
    return lists.isEmpty()
        ? List.of()
        : List.of(text(file, table + lists.getLast()).split(":", -1));
  }

  private static String text(RandomAccessFile file, long offsetBytes) throws IOException {
    for (int sizeBytes = USUAL_TEXT_BYTES; sizeBytes <= MAX_READ_BYTES; sizeBytes *= 16) {
      ByteBuffer bytes = read(file, offsetBytes, sizeBytes);
      for (int end = 0; end < bytes.limit(); end++) {
        if (bytes.get(end) == 0) {
          byte[] text = new byte[end];
          bytes.get(text);
          return new String(text, UTF_8);
        }
      }
    }
    throw new IOException("a string has no end");
  }

  private static ByteBuffer read(RandomAccessFile file, long offsetBytes, long sizeBytes)
      throws IOException {
    byte[] bytes = new byte[Math.clamp(sizeBytes, 0, MAX_READ_BYTES)];
    file.seek(offsetBytes);
    return ByteBuffer.wrap(bytes, 0, Math.max(0, file.read(bytes))).order(ByteOrder.LITTLE_ENDIAN);
  }
}
