package dev.cordon.aacfdk;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.media.MediaException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** The parts of AAC that a libfdk-aac says it has. Ubuntu and Fedora ship one without some. */
record FdkTools(boolean sbr, boolean xhe) {
  // A LIB_INFO of FDK_audio.h. The library fills some of an array of FDK_MODULE_LAST, which is 39.
  private static final int INFO_BYTES = 72;
  private static final int MODULE_ID = 24;
  private static final int FLAGS = 32;
  private static final int MAX_MODULES = 128;

  private static final int AAC_DECODER = 3;
  private static final int SBR_DECODER = 5;
  private static final int CAN_USAC = 0x20_0000;

  static FdkTools of(FdkLibrary library) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment modules = arena.allocate((long) INFO_BYTES * MAX_MODULES, Long.BYTES);
      library.call("GetLibInfo", modules.address());
      boolean sbr = flagsOf(SBR_DECODER, modules) != 0;
      // SBR is a tool of xHE-AAC.
      return new FdkTools(sbr, sbr && (flagsOf(AAC_DECODER, modules) & CAN_USAC) != 0);
    }
  }

  private static int flagsOf(int module, MemorySegment modules) {
    for (long at = 0; at < modules.byteSize(); at += INFO_BYTES) {
      if (modules.get(JAVA_INT, at + MODULE_ID) == module) {
        return modules.get(JAVA_INT, at + FLAGS);
      }
    }
    return 0;
  }

  /** Names the library. {@code cordon doctor} knows the full one by its plain name. */
  String libraryName() {
    return xhe
        ? "libfdk-aac"
        : "a stripped libfdk-aac without " + (sbr ? "xHE-AAC" : "SBR and xHE-AAC");
  }

  /** Refuses a stream of which a stripped library might decode only the lower frequencies. */
  void require(boolean needsSbr, boolean needsXhe) {
    if ((needsSbr && !sbr) || (needsXhe && !xhe)) {
      throw MediaException.unsupported(
          "it uses "
              + (needsXhe ? "xHE-AAC" : "SBR")
              + ", and the system has "
              + libraryName()
              + "; 'cordon doctor' says how to get the full library");
    }
  }
}
