package dev.cordon.internal.catalog.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An entry is used only if nobody but this user or root could have written it. */
class CacheTest {
  private static final int OTHER_USER = 54_321;

  @TempDir Path folder;
  private Path home;
  private Path fallback;

  @BeforeEach
  void prepare() {
    home = folder.resolve("home");
    fallback = folder.resolve("fallback");
    entryFilledWith("prepared");
  }

  /** Asks a new platform's cache for the entry. */
  private Path entryFilledWith(String text) {
    return new Cache(List.of(new CacheFolder(home, false), new CacheFolder(fallback, true)))
        .entry("jars", "key", draft -> Files.writeString(draft.resolve("file"), text))
        .resolve("file");
  }

  private void chmod(String path, String mode) throws IOException {
    Files.setPosixFilePermissions(home.resolve(path), PosixFilePermissions.fromString(mode));
  }

  @Test
  void ownEntryIsUsed() {
    assertThat(entryFilledWith("new")).startsWithRaw(home).hasContent("prepared");
    assertThat(fallback).doesNotExist();
  }

  @Test
  void homeThatCanBeWrittenIsFilledThoughALaterFolderHasTheEntry() {
    fallback = home;
    home = folder.resolve("image");
    assertThat(entryFilledWith("new")).startsWithRaw(home).hasContent("new");
  }

  @Test
  void homeThatCannotBeWrittenGivesWayToALaterFoldersEntry() throws IOException {
    fallback = home;
    home = Files.createFile(folder.resolve("no folder"));
    assertThat(entryFilledWith("new")).startsWithRaw(fallback).hasContent("prepared");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "v1", "v1/jars", "v1/jars/key"})
  void anotherUsersIsNot(String path) throws IOException {
    assumeTrue(CacheFolder.USER_ID == 0, "without another user: run as root");
    Files.setAttribute(home.resolve(path), "unix:uid", OTHER_USER);
    assertThat(entryFilledWith("new")).hasContent("new");
  }

  @ParameterizedTest
  @CsvSource({"v1/jars,rwxrwx---", "v1/jars,rwx---rwx", "v1/jars/key,rwxr-xrwx"})
  void oneThatOthersCanWriteIsNot(String path, String mode) throws IOException {
    chmod("v1/jars", "rwxr-xr-x");
    chmod(path, mode);
    assertThat(entryFilledWith("new")).hasContent("new");
  }

  @Test
  void openEntryInAClosedSectionIsUsedAsEarlierReleasesLeftIt() throws IOException {
    chmod("v1", "rwxrwxr-x");
    chmod("v1/jars", "rwx------");
    chmod("v1/jars/key", "rwxrwxr-x");
    assertThat(entryFilledWith("new")).hasContent("prepared");
  }

  @Test
  void linkInPlaceOfTheFallbackIsNotFollowedAndTheErrorHasEachReason() throws IOException {
    chmod("v1/jars", "rwxrwxrwx");
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Files.createSymbolicLink(fallback, elsewhere);
    assertThatThrownBy(() -> entryFilledWith("new"))
        .hasMessageContainingAll("CORDON_HOME", "other users can write", "no plain folder");
    assertThat(elsewhere).isEmptyDirectory();
  }
}
