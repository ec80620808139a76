package dev.cordon.itests.support;

/** This machine's processor, for the tests that depend on it. */
public final class Processor {
  public static final boolean IS_ARM64 = System.getProperty("os.arch").equals("aarch64");

  /** As a bundle names the folder of its native libraries. */
  public static final String PLATFORM = IS_ARM64 ? "linux-aarch64" : "linux-x86_64";

  public static final String OTHER_PLATFORM = IS_ARM64 ? "linux-x86_64" : "linux-aarch64";

  /** Debian's name, for folders and compilers. */
  public static final String TRIPLET = IS_ARM64 ? "aarch64-linux-gnu" : "x86_64-linux-gnu";

  public static final String OTHER_TRIPLET = IS_ARM64 ? "x86_64-linux-gnu" : "aarch64-linux-gnu";

  /** Where JavaCPP's jar has the programs and libraries of FFmpeg. */
  public static final String FFMPEG_FOLDER =
      "org/bytedeco/ffmpeg/" + (IS_ARM64 ? "linux-arm64" : "linux-x86_64");

  private Processor() {}
}
