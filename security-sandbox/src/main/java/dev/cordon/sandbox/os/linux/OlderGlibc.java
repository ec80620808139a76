package dev.cordon.sandbox.os.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Lets a library that was built on glibc 2.35 load on 2.34, which RHEL 9 and Amazon Linux 2023
 * have. All that FFmpeg takes from 2.35 is a new version of {@code hypot}, which differs from the
 * old one only in how it reports errors. So the library's table of needed versions is made to name
 * the old one, which every glibc has. The structures are those of elf(5) and the Linux Standard
 * Base.
 */
final class OlderGlibc {
  private static final String NEW_VERSION = "GLIBC_2.35";
  private static final String FIRST_VERSION =
      Processor.CURRENT == Processor.ARM64 ? "GLIBC_2.17" : "GLIBC_2.2.5";
  private static final Set<String> IN_BOTH = Set.of("hypot", "hypotf");

  private static final int HEADER_BYTES = 64;
  private static final int E_SHOFF = 40;
  private static final int E_SHNUM = 60;

  private static final int SECTION_BYTES = 64;
  private static final int SH_TYPE = 4;
  private static final int SH_OFFSET = 24;
  private static final int SH_SIZE = 32;
  private static final int SH_LINK = 40;
  private static final int SHT_DYNSYM = 11;
  private static final int SHT_GNU_VERNEED = 0x6FFFFFFE;
  private static final int SHT_GNU_VERSYM = 0x6FFFFFFF;

  private static final int SYMBOL_BYTES = 24;
  private static final int VN_CNT = 2;
  private static final int VN_FILE = 4;
  private static final int VN_AUX = 8;
  private static final int VN_NEXT = 12;
  private static final int VNA_HASH = 0;
  private static final int VNA_OTHER = 6;
  private static final int VNA_NAME = 8;
  private static final int VNA_NEXT = 12;

  private final FileChannel file;
  private final ByteBuffer sections;

  private OlderGlibc(FileChannel file) throws IOException {
    this.file = file;
    ByteBuffer header = read(0, HEADER_BYTES);
    this.sections = read(header.getLong(E_SHOFF), (long) header.getChar(E_SHNUM) * SECTION_BYTES);
  }

  /** Changes eight bytes of a sound library, or none if it needs anything else of 2.35's libm. */
  static void adapt(Path library) throws IOException {
    try (FileChannel file =
        FileChannel.open(library, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      new OlderGlibc(file).rewrite();
    }
  }

  private void rewrite() throws IOException {
    int needsSection = sectionOf(SHT_GNU_VERNEED);
    if (needsSection < 0) {
      return;
    }
    ByteBuffer needs = content(needsSection);
    String names =
        ISO_8859_1
            .decode(content(sections.getInt(needsSection + SH_LINK) * SECTION_BYTES))
            .toString();
    Map<String, Integer> entries = versionsOfLibm(needs, names);
    Integer newer = entries.get(NEW_VERSION);
    Integer first = entries.get(FIRST_VERSION);
    if (newer != null && first != null && bindsOnlyHypot(needs.getChar(newer + VNA_OTHER), names)) {
      needs.putInt(newer + VNA_HASH, needs.getInt(first + VNA_HASH));
      needs.putInt(newer + VNA_NAME, needs.getInt(first + VNA_NAME));
      file.write(needs, sections.getLong(needsSection + SH_OFFSET));
    }
  }

  /** Returns the offset of each version's entry. */
  private static Map<String, Integer> versionsOfLibm(ByteBuffer needs, String names) {
    int library = 0;
    while (!nameAt(names, needs.getInt(library + VN_FILE)).equals("libm.so.6")) {
      if (needs.getInt(library + VN_NEXT) == 0) {
        return Map.of();
      }
      library += needs.getInt(library + VN_NEXT);
    }
    Map<String, Integer> entries = new HashMap<>();
    int entry = library + needs.getInt(library + VN_AUX);
    for (int left = needs.getChar(library + VN_CNT); left > 0; left--) {
      entries.put(nameAt(names, needs.getInt(entry + VNA_NAME)), entry);
      entry += needs.getInt(entry + VNA_NEXT);
    }
    return entries;
  }

  private boolean bindsOnlyHypot(char version, String names) throws IOException {
    ByteBuffer symbols = content(sectionOf(SHT_DYNSYM));
    ByteBuffer versions = content(sectionOf(SHT_GNU_VERSYM));
    for (int index = 0; index < versions.limit() / Character.BYTES; index++) {
      if (versions.getChar(index * Character.BYTES) == version
          && !IN_BOTH.contains(nameAt(names, symbols.getInt(index * SYMBOL_BYTES)))) {
        return false;
      }
    }
    return true;
  }

  private static String nameAt(String names, int offset) {
    return names.substring(offset, names.indexOf(0, offset));
  }

  /** Returns the offset of its header, or -1. */
  private int sectionOf(int type) {
    for (int at = 0; at < sections.limit(); at += SECTION_BYTES) {
      if (sections.getInt(at + SH_TYPE) == type) {
        return at;
      }
    }
    return -1;
  }

  private ByteBuffer content(int section) throws IOException {
    return read(sections.getLong(section + SH_OFFSET), sections.getLong(section + SH_SIZE));
  }

  private ByteBuffer read(long offsetBytes, long sizeBytes) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(sizeBytes));
    while (bytes.hasRemaining()) {
      if (file.read(bytes, offsetBytes + bytes.position()) < 0) {
        throw new IOException("a library is cut short");
      }
    }
    return bytes.flip().order(ByteOrder.LITTLE_ENDIAN);
  }
}
