package dev.cordon.sandbox.os.linux;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The files outside its bundles that a JVM must read to run. */
final class SystemFiles {
  private static final Path LOADER = Processor.CURRENT.loader();

  /** Every spawn needs these, so a JDK's files are searched once. */
  private static final Map<Path, Jdk> JDKS = new ConcurrentHashMap<>();

  private record Jdk(Path loader, List<Path> files) {}

  private SystemFiles() {}

  /** Returns the ELF interpreter, which the kernel runs along with the JVM. */
  static Path loader(Path javaHome) throws IOException {
    return jdk(javaHome).loader;
  }

  static List<Path> readable(Path javaHome) throws IOException {
    List<Path> paths = new ArrayList<>();
    paths.add(javaHome);
    // Distributions move these to /etc or /usr/share, and leave links.
    Stream.of("lib/jvm.cfg", "lib/tzdb.dat", "conf/security/java.security", "conf/jaxp.properties")
        .map(javaHome::resolve)
        .forEach(paths::add);
    paths.addAll(jdk(javaHome).files);
    paths.add(Path.of("/etc/ld.so.cache"));
    paths.add(Path.of("/usr/lib/locale"));
    paths.addAll(libraryFolders());
    return paths.stream().filter(Files::exists).toList();
  }

  private static Jdk jdk(Path javaHome) throws IOException {
    Jdk jdk = JDKS.get(javaHome);
    if (jdk == null) {
      String loader =
          ElfLinks.of(javaHome.resolve("bin/java")).interpreter().orElse(LOADER.toString());
      List<Path> files = new ArrayList<>(JdkLibraries.outside(javaHome, libraryFolders()));
      files.addAll(SecurityIncludes.of(javaHome));
      jdk = new Jdk(Path.of(loader), List.copyOf(files));
      JDKS.put(javaHome, jdk);
    }
    return jdk;
  }

  /** Returns where the system keeps its libraries. */
  static List<Path> libraryFolders() {
    List<Path> folders =
        new ArrayList<>(
            Stream.of("/usr/lib/" + Processor.CURRENT.machine + "-linux-gnu", "/usr/lib64")
                .map(Path::of)
                .toList());
    try {
      // glibc keeps its loader among them, wherever the distribution has those.
      folders.add(requireNonNull(LOADER.toRealPath().getParent()));
    } catch (IOException e) {
      // No JVM can start without it, and the spawn will say so.
    }
    return folders;
  }
}
