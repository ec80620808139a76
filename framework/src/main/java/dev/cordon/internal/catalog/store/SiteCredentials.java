package dev.cordon.internal.catalog.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.UpdateSite;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.Properties;
import java.util.Set;

/** The tokens and passwords of private sites, each in a file that only its owner can read. */
record SiteCredentials(Path folder) {
  private static final String FORMAT = "1";

  /** Returns the site with its secret, if it has one. */
  UpdateSite addTo(UpdateSite site) {
    Path file = fileOf(site.name());
    Properties entries = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      entries.load(in);
      if (!entries.getProperty("format", FORMAT).equals(FORMAT)) {
        throw MediaException.unsupported(file + ": a later Cordon wrote it; upgrade this one");
      }
      if (!entries.containsKey("index")) {
        throw damaged(file);
      }
      // An earlier release may have given the name to another address, and left this file.
      return site.index().toString().equals(entries.getProperty("index"))
          ? authorized(site, entries.getProperty("authorization", ""))
          : site;
    } catch (NoSuchFileException e) {
      return site;
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      // The cause could quote the secret.
      throw damaged(file);
    } catch (IOException e) {
      throw MediaException.io(file.toString(), e);
    }
  }

  private static UpdateSite authorized(UpdateSite site, String authorization) {
    String[] words = authorization.split(" ", 2);
    if (words[0].equals("Bearer")) {
      return site.withToken(words[1]);
    }
    String[] login = new String(Base64.getDecoder().decode(words[1]), UTF_8).split(":", 2);
    return site.withPassword(login[0], login[1]);
  }

  private static MediaException damaged(Path file) {
    return MediaException.malformed(
        file + ": it is damaged; add the site again, with its token or password");
  }

  /** Stores a site's secret, or that it has none. The caller holds the store's lock. */
  void put(UpdateSite site) throws IOException {
    if (site.authorization().isEmpty()) {
      remove(site.name());
      return;
    }
    Properties entries = new Properties();
    entries.setProperty("format", FORMAT);
    entries.setProperty("index", site.index().toString());
    entries.setProperty("authorization", site.authorization().get());
    Files.createDirectories(folder);
    Path draft = draftOf(site.name());
    Files.deleteIfExists(draft);
    try (FileChannel channel =
        FileChannel.open(
            draft,
            Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))) {
      entries.store(Channels.newOutputStream(channel), "This is a secret. Cordon writes it.");
      channel.force(true);
      Files.move(draft, fileOf(site.name()), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  void remove(String name) throws IOException {
    Files.deleteIfExists(draftOf(name));
    Files.deleteIfExists(fileOf(name));
  }

  private Path fileOf(String name) {
    return folder.resolve(name + ".properties");
  }

  private Path draftOf(String name) {
    return folder.resolve(name + ".properties.new");
  }
}
