package dev.cordon.sandbox.os.linux;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds, as ld.so(8) would, the libraries that a JDK links from outside its home and the system's
 * folders. conda and Nix keep them among files that are none of a worker's business.
 */
final class JdkLibraries {
  private final Path home;
  private final List<Path> systemFolders = new ArrayList<>();
  private final Set<Path> visited = new HashSet<>();
  private final Set<Path> outside = new LinkedHashSet<>();

  /** A loader looks in its own folder last. */
  private final List<Path> loaderFolders = new ArrayList<>();

  private JdkLibraries(Path home) {
    this.home = home;
  }

  /** Returns the files by their real paths. */
  static List<Path> outside(Path javaHome, List<Path> systemFolders) throws IOException {
    JdkLibraries search = new JdkLibraries(javaHome.toRealPath());
    for (Path folder : systemFolders) {
      if (Files.isDirectory(folder)) {
        search.systemFolders.add(folder.toRealPath());
      }
    }
    search.followAll();
    return List.copyOf(search.outside);
  }

  private void followAll() throws IOException {
    Path program = home.resolve("bin/java").toRealPath();
    ElfLinks links = ElfLinks.of(program);
    if (links.interpreter().isPresent() && Files.exists(Path.of(links.interpreter().get()))) {
      loaderFolders.add(folderOf(Path.of(links.interpreter().get()).toRealPath()));
    }
    List<Path> inherited = folders(links.rpath(), program);
    follow(program, List.of());
    // A JDK is linked with one set of options, so its program tells whether it is self-contained.
    // Reading all its libraries would add some 15 ms to a cold start.
    boolean selfContained =
        staysWithinReach(loaderFolders)
            && staysWithinReach(inherited)
            && staysWithinReach(folders(links.runpath(), program));
    for (Path folder : List.of(home.resolve("lib"), home.resolve("lib/server"))) {
      String[] names = folder.toFile().list();
      for (String name : names == null ? new String[0] : names) {
        if (name.endsWith(".so")) {
          Path library = folder.resolve(name);
          if ((!selfContained || Files.isSymbolicLink(library)) && Files.isRegularFile(library)) {
            follow(library, inherited);
          }
        }
      }
    }
  }

  private boolean staysWithinReach(List<Path> folders) throws IOException {
    for (Path folder : folders) {
      if (Files.isDirectory(folder)) {
        Path real = folder.toRealPath();
        if (!real.startsWith(home) && !isTheSystems(real)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Takes a file by the path that the loader opens, which is what its $ORIGIN comes from. */
  private void follow(Path file, List<Path> inheritedRpath) throws IOException {
    Path real = file.toRealPath();
    if (!visited.add(real) || (!real.startsWith(home) && isTheSystems(real))) {
      return;
    }
    ElfLinks links = ElfLinks.of(real);
    if (!real.startsWith(home)) {
      outside.add(real);
    }
    List<Path> rpath = folders(links.rpath(), file);
    rpath.addAll(inheritedRpath);
    List<Path> searched =
        links.runpath().isEmpty() ? new ArrayList<>(rpath) : folders(links.runpath(), file);
    searched.addAll(loaderFolders);
    for (String name : links.needed()) {
      for (Path folder : searched) {
        Path library = folder.resolve(name);
        if (library.toFile().isFile()) {
          follow(library, rpath);
          break;
        }
      }
    }
  }

  private boolean isTheSystems(Path real) {
    for (Path folder : systemFolders) {
      if (real.startsWith(folder)) {
        return true;
      }
    }
    return false;
  }

  private static List<Path> folders(List<String> entries, Path file) {
    String origin = folderOf(file).toString();
    List<Path> folders = new ArrayList<>();
    for (String entry : entries) {
      String folder = entry.replace("${ORIGIN}", origin).replace("$ORIGIN", origin);
      // Any other would be found from the working directory, which is no part of a JDK.
      if (folder.startsWith("/")) {
        folders.add(Path.of(folder));
      }
    }
    return folders;
  }

  private static Path folderOf(Path file) {
    return requireNonNull(file.getParent());
  }
}
