package dev.cordon.internal.site;

import static java.util.Objects.requireNonNull;

import dev.cordon.UpdateSite;
import dev.cordon.internal.admission.Gate;
import dev.cordon.internal.catalog.bundle.Digests;
import dev.cordon.internal.catalog.bundle.VendorFiles;
import dev.cordon.internal.catalog.resolve.Resources;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.felix.utils.resource.ResourceImpl;
import org.osgi.resource.Resource;

/** Turns a folder of signed bundles into an update site. */
record Indexer(Gate gate, VendorFiles files) {
  List<IndexEntry> index(Path folder, UnaryOperator<String> signing) {
    Map<String, Path> jarsByIdentity = new HashMap<>();
    UpdateSite site =
        UpdateSite.of("local", folder.toAbsolutePath().resolve(IndexFile.NAME).toUri());
    List<IndexEntry> all = new ArrayList<>();
    for (Path jar : jarsIn(folder)) {
      IndexEntry listed = IndexEntry.of(site, describe(folder, jar), site.index());
      Path twin = jarsByIdentity.put(listed.toString(), jar);
      if (twin != null) {
        throw MediaException.malformed(
            jar
                + ": it is "
                + listed
                + ", and so is "
                + twin
                + "; remove one, or raise its version");
      }
      all.add(listed);
    }
    IndexFile.write(folder, all.stream().map(IndexEntry::resource).toList(), signing);
    return all;
  }

  private static List<Path> jarsIn(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new MediaException(
          MediaException.Kind.IO,
          folder + ": there is no such folder; name the one that has the jars");
    }
    try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return tree.filter(
              file ->
                  Files.isRegularFile(file)
                      && file.getFileName().toString().matches("(?is)[^.].*\\.jar"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw MediaException.io(folder.toString(), e);
    } catch (UncheckedIOException e) {
      throw MediaException.io(folder.toString(), requireNonNull(e.getCause()));
    }
  }

  private Resource describe(Path folder, Path jar) {
    try {
      String digest = Digests.of(jar);
      try (VendorFiles.Pin pin = files.pin(digest, jar)) {
        gate.demandSignature(jar);
        ResourceImpl resource = Resources.of(pin.bundle());
        String address =
            folder
                .toAbsolutePath()
                .toUri()
                .relativize(jar.toAbsolutePath().toUri())
                .toASCIIString()
                .replace(":", "%3A");
        Resources.provide(
            resource,
            Resources.CONTENT,
            Map.of(
                Resources.CONTENT,
                digest,
                "url",
                address,
                "size",
                Files.size(jar),
                "mime",
                "application/vnd.osgi.bundle"));
        return resource;
      }
    } catch (IOException e) {
      throw MediaException.io(jar.toString(), e);
    } catch (MediaException e) {
      throw new MediaException(e.kind(), jar + ": " + e.getMessage(), e);
    }
  }
}
