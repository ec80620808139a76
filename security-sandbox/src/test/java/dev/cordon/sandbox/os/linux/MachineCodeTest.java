package dev.cordon.sandbox.os.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MachineCodeTest {
  @ParameterizedTest
  @EnumSource(Processor.class)
  void bytesAreWhatTheAssemblerMakesOfTheSource(Processor processor, @TempDir Path folder)
      throws Exception {
    String tools = "/usr/bin/" + processor.machine + "-linux-gnu-";
    assumeTrue(
        Files.exists(Path.of(tools + "as")),
        "without an assembler for each processor: install binutils and gcc-aarch64-linux-gnu");
    String object = folder.resolve("object").toString();
    Path code = folder.resolve("code");

    run(tools + "as", "-o", object, "src/main/asm/" + processor.machine + ".s");
    run(tools + "objcopy", "-O", "binary", "-j", ".text", object, code.toString());

    assertThat(HexFormat.of().formatHex(processor.machineCode()))
        .isEqualTo(HexFormat.of().formatHex(Files.readAllBytes(code)));
  }

  @Test
  void threadStopsAtTheFirstRequiredCallThatFails() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment before = arena.allocate(512);
      MemorySegment after = arena.allocate(512);
      NativeThread thread = new NativeThread(arena);
      thread.thenTry(Syscall.CLOSE, -1);
      thread.then(Syscall.UNAME, before.address());
      thread.then(Syscall.FSTAT, -1, after.address());
      thread.then(Syscall.UNAME, after.address());

      assertThatThrownBy(thread::run).hasMessageStartingWith("fstat: ");
      assertThat(NativeCalls.readString(before, 0, UTF_8)).isEqualTo("Linux");
      assertThat(NativeCalls.readString(after, 0, UTF_8)).isEmpty();
    }
  }

  private static void run(String... command) throws Exception {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }
}
