package dev.cordon.sandbox.os.linux;

import java.util.List;

/** The pages that a process has in memory. */
record ResidentMemory(long privateBytes, long sharedBytes, long allBytes) {
  /**
   * Sums the lines of {@code smaps}, for gVisor. Its one figure for a process is of no use: it
   * counts a mapped file as resident from end to end once a page is touched. Older releases do so
   * for shared memory too, which is then left out.
   */
  static ResidentMemory ofMappings(List<String> smaps) {
    long privateBytes = 0;
    long sharedBytes = 0;
    boolean isFrames = false;
    long sizeBytes = 0;
    for (String line : smaps) {
      if (line.startsWith("Size:")) {
        sizeBytes = bytes(line);
      } else if (line.startsWith("Rss:")) {
        sharedBytes += isFrames && bytes(line) < sizeBytes ? bytes(line) : 0;
      } else if (line.startsWith("Anonymous:")) {
        privateBytes += bytes(line);
      } else if (!line.isEmpty() && !Character.isUpperCase(line.charAt(0))) {
        isFrames = line.contains(" /memfd:");
      }
    }
    return new ResidentMemory(privateBytes, sharedBytes, privateBytes + sharedBytes);
  }

  private static long bytes(String line) {
    return Long.parseLong(line.substring(line.indexOf(':') + 1, line.lastIndexOf(' ')).strip())
        << 10;
  }
}
