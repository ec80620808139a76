package dev.cordon.sandbox.os.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a worker may read of a JDK, on stand-ins for the layouts of its packagers. */
class JdkFilesTest {
  private static final Map<String, Integer> TAGS = Map.of("needs", 1, "rpath", 15, "runpath", 29);

  private Path root;
  private Path home;

  @BeforeEach
  void makeRoot(@TempDir Path folder) throws IOException {
    root = folder.toRealPath();
    home = root.resolve("lib/jvm");
  }

  private Path place(String name) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return root.resolve(name);
  }

  /** Writes the headers of an ELF file. An entry is a tag or "loader", a space, and a text. */
  private Path elf(String name, String... entries) throws IOException {
    int dynamicAt = 256;
    int textsAt = 512;
    long address = 0x40_0000;
    ByteBuffer file = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
    file.put(new byte[] {0x7F, 'E', 'L', 'F', 2, 1}).putLong(32, 64).putShort(56, (short) 3);
    file.putInt(64, 1).putLong(64 + 16, address).putLong(64 + 32, file.capacity());
    file.putInt(120, 2).putLong(120 + 8, dynamicAt).putLong(120 + 32, textsAt - dynamicAt);
    file.position(dynamicAt).putLong(5).putLong(address + textsAt);
    int textAt = textsAt + 1;
    for (String entry : entries) {
      String[] words = entry.split(" ", 2);
      if (words[0].equals("loader")) {
        file.putInt(176, 3).putLong(176 + 8, textAt);
      } else {
        file.putLong(TAGS.get(words[0])).putLong(textAt - textsAt);
      }
      byte[] text = words[1].getBytes(UTF_8);
      file.put(textAt, text);
      textAt += text.length + 1;
    }
    return Files.write(place(name), file.array());
  }

  private List<String> libraries() throws IOException {
    return names(JdkLibraries.outside(home, List.of(root.resolve("system"))));
  }

  private List<String> names(List<Path> files) {
    return files.stream().map(file -> root.relativize(file).toString()).toList();
  }

  @Test
  void prefixGivesWhatIsLinkedAndNoNeighbour() throws IOException {
    elf("lib/jvm/bin/java", "rpath $ORIGIN/../..:$ORIGIN/../lib", "needs libjli.so");
    elf("lib/jvm/lib/libjli.so", "needs libz.so.1", "needs libc.so.6");
    elf("lib/jvm/lib/liblcms.so", "rpath ${ORIGIN}/../..", "needs liblcms2.so.2");
    elf("lib/jvm/lib/server/libjvm.so", "needs libstdc++.so.6");
    Files.createSymbolicLink(place("lib/libz.so.1"), elf("lib/libz.so.1.3").getFileName());
    elf("lib/liblcms2.so.2", "needs libcycle.so");
    elf("lib/libcycle.so", "needs liblcms2.so.2");
    elf("lib/libstdc++.so.6");
    elf("lib/libneighbour.so");

    assertThat(libraries())
        .containsExactlyInAnyOrder(
            "lib/libz.so.1.3", "lib/liblcms2.so.2", "lib/libcycle.so", "lib/libstdc++.so.6");
    assertThat(SystemFiles.readable(home))
        .contains(root.resolve("lib/liblcms2.so.2"))
        .noneMatch(root.resolve("lib/libneighbour.so")::startsWith);
  }

  @Test
  void runpathServesOnlyItsOwnFileAndTheLoadersFolderServesAll() throws IOException {
    Path loader = elf("store/glibc/ld.so");
    elf("lib/jvm/bin/java", "loader " + loader, "needs libc.so.6");
    elf(
        "lib/jvm/lib/libzip.so",
        "runpath relative:" + root + "/store/" + "long".repeat(60) + ":" + root + "/store/zlib",
        "rpath " + root.resolve("store/ignored"),
        "needs libz.so");
    elf("store/zlib/libz.so", "needs libunreached.so", "needs libm.so.6");
    for (String name :
        List.of("zlib/libunreached.so", "ignored/libz.so", "glibc/libc.so.6", "glibc/libm.so.6")) {
      elf("store/" + name);
    }

    assertThat(libraries())
        .containsExactlyInAnyOrder(
            "store/glibc/libc.so.6", "store/glibc/libm.so.6", "store/zlib/libz.so");
    assertThat(SystemFiles.loader(home)).isEqualTo(loader);
  }

  @Test
  void selfContainedJdkGivesOnlyWhatItsLinksLeadTo() throws IOException {
    elf(
        "lib/jvm/bin/java",
        "loader " + elf("system/ld.so"),
        "rpath $ORIGIN/../lib",
        "needs libc.so");
    elf("system/libc.so");
    elf("lib/jvm/lib/libjava.so");
    assertThat(libraries()).isEmpty();

    Files.createSymbolicLink(place("lib/jvm/lib/libmoved.so"), elf("opt/libmoved.so"));
    Files.createSymbolicLink(place("lib/jvm/lib/libfolder.so"), root.resolve("opt"));
    Files.createSymbolicLink(place("lib/jvm/lib/libdangling.so"), root.resolve("absent"));
    assertThat(libraries()).containsExactly("opt/libmoved.so");
  }

  @Test
  void truncatedLibraryTellsAllOrNothing() throws IOException {
    Path file = elf("whole.so", "needs liba.so");
    byte[] whole = Files.readAllBytes(file);
    ElfLinks links = ElfLinks.of(file);
    assertThat(links.needed()).containsExactly("liba.so");

    for (int sizeBytes = 0; sizeBytes < 600; sizeBytes += 3) {
      assertThat(ElfLinks.of(Files.write(file, Arrays.copyOf(whole, sizeBytes))))
          .isIn(links, ElfLinks.NONE);
    }
  }

  @Test
  void securityPropertiesAreFollowedThroughLinksAndIncludes() throws IOException {
    Files.createSymbolicLink(
        place("lib/jvm/conf/security/java.security"),
        Files.writeString(
            place("etc/java.security"),
            """
            # include commented
            jdk.includeInExceptions=unnamed
            include vendor/${set.only.in.the.host}first
              include = ${java.home}/../sec\\
                  ond
            include absent
            include vendor
            """));
    Files.writeString(place("etc/vendor/first"), "include " + root.resolve("policies/current"));
    Files.createSymbolicLink(
        place("policies/current"),
        Files.writeString(place("share/default"), "include ../etc/java.security"));
    for (String name : List.of("lib/second", "etc/commented", "etc/unnamed")) {
      Files.writeString(place(name), "");
    }

    assertThat(names(SecurityIncludes.of(home)))
        .containsExactly("etc/java.security", "etc/vendor/first", "share/default", "lib/second");
  }
}
