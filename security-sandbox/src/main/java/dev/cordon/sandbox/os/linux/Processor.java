package dev.cordon.sandbox.os.linux;

import dev.cordon.sandbox.os.OperatingSystem.NativePlatform;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** What differs between Linux's processors, besides the numbers in {@link Syscall}. */
enum Processor {
  X86_64(
      "x86_64",
      List.of("x86-64", "x86_64", "amd64", "em64t"),
      0xC000003E,
      "/lib64/ld-linux-x86-64.so.2",
      """
      f30f1efa534889fb488b034885c07435488b7b08488b7310488b5318488b4b20
      4c8b43284c8b4b30483d0010000073074989ca0f05eb02ffd08943384883c340
      8543fc74c35bc300000000000000000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
      f30f1efa53554889d5488d1d70ff0000f00fba2b007309b8180000000f05ebf0
      c74304fbffffff48c7434818000000c74368e8ffffff488b757031d24885f674
      3248ffc2807c16ff0075f68b7b0841ba004000004531c04531c9b82c0000000f
      054885c0780d488d732031d2b82f0000000f05486343044885c0750448634368
      48898590000000c703000000005d5bc3
      """),
  ARM64(
      "aarch64",
      List.of("aarch64", "arm64"),
      0xC00000B7,
      "/lib/ld-linux-aarch64.so.1",
      """
      fd7bbea9fd030091f30b00f9f30300aa680240f9c80100b4608640a9628e41a9
      649642a91f0540f162000054010000d40200001400013fd6603a00b9613e40b9
      730201911f00016a40feff54f30b40f9fd7bc2a8c0035fd60000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
      ea0302aae9fb07102bfd5f888b000034880f80d2010000d4fcffff172b008052
      2b7d0c882cffff358b0080122b0500b90b0380d22b2500f9eb0280122b6900b9
      416140f9210200b4020080d22b68623842040091cbffff35200940b9030088d2
      040080d2050080d2c81980d2010000d4c000f8b7200940b921810091020080d2
      881a80d2010000d4200580b9400000b5206980b9405d00f93ffd9f88c0035fd6
      """);

  /** On any other processor this is only a name to go by, until a start is refused. */
  static final Processor CURRENT = ARM64.isThisOne() ? ARM64 : X86_64;

  /** What {@code uname -m} says. */
  final String machine;

  /** What a seccomp filter is told of a call that this processor's 64-bit ABI makes. */
  final int auditArchitecture;

  @SuppressWarnings("ImmutableEnumChecker") // It is a List.of.
  private final List<String> aliases;

  private final String loader;
  private final String machineCodeHex;

  Processor(
      String machine,
      List<String> aliases,
      int auditArchitecture,
      String loader,
      String machineCodeHex) {
    this.machine = machine;
    this.aliases = aliases;
    this.auditArchitecture = auditArchitecture;
    this.loader = loader;
    this.machineCodeHex = machineCodeHex;
  }

  /** Returns the value that holds here. */
  static int pick(int onX86, int onArm64) {
    return CURRENT == X86_64 ? onX86 : onArm64;
  }

  boolean isThisOne() {
    return aliases.contains(System.getProperty("os.arch"));
  }

  NativePlatform nativePlatform() {
    return new NativePlatform("META-INF/native/linux-" + machine, "Linux", aliases);
  }

  Path loader() {
    return Path.of(loader);
  }

  /** Returns what the assembler makes of this processor's file in {@code src/main/asm}. */
  byte[] machineCode() {
    return HexFormat.of().parseHex(machineCodeHex.replace("\n", ""));
  }
}
