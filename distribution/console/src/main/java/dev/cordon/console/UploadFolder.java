package dev.cordon.console;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.UserPrincipal;

/** A private temporary folder, which a cleaner such as systemd-tmpfiles may remove at any time. */
record UploadFolder(Path path, UserPrincipal owner) {
  static UploadFolder create() throws IOException {
    Path parent = Path.of(System.getProperty("java.io.tmpdir"));
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    Path path = Files.createTempDirectory(parent, "cordon-console");
    return new UploadFolder(path, Files.getOwner(path));
  }

  /** Once it is gone, any user may make a folder or a link of the same name. */
  boolean isIntact() {
    try {
      PosixFileAttributes now =
          Files.readAttributes(path, PosixFileAttributes.class, NOFOLLOW_LINKS);
      return now.isDirectory() && now.owner().equals(owner);
    } catch (IOException gone) {
      return false;
    }
  }
}
