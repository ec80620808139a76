package dev.cordon.internal.site;

import dev.cordon.UpdateSite;
import dev.cordon.UpdateSites;
import dev.cordon.internal.catalog.bundle.Digests;
import dev.cordon.internal.catalog.resolve.Resources;
import dev.cordon.internal.http.Addresses;
import dev.cordon.internal.http.Proxies;
import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Version;
import org.osgi.resource.Resource;

/**
 * One bundle of an index.
 *
 * @param address where its jar is
 */
record IndexEntry(UpdateSite site, Resource resource, URI address) {
  /** Takes the address from a resource, relative to where its index was found. */
  static IndexEntry of(UpdateSite site, Resource resource, URI base) {
    return new IndexEntry(
        site,
        resource,
        Addresses.resolve(base, Resources.attribute(resource, Resources.CONTENT, "url")));
  }

  String name() {
    return Resources.nameOf(resource);
  }

  Version version() {
    return Version.parseVersion(Resources.attribute(resource, Resources.IDENTITY, "version"));
  }

  /** Returns whether a text is in its name, its description, or a codec's name or types. */
  boolean mentions(String text) {
    return Stream.concat(
            Stream.of(name(), description()),
            resource.getCapabilities(Resources.CODEC).stream()
                .flatMap(codec -> codec.getAttributes().values().stream()))
        .anyMatch(
            value ->
                value.toString().toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT)));
  }

  private String description() {
    return Resources.attribute(resource, Resources.IDENTITY, "description");
  }

  UpdateSites.Offer toOffer(Optional<String> whyUnresolvable) {
    return new Described(
        site.name(),
        PlainText.of(name()),
        version().toString(),
        PlainText.of(description()),
        PlainText.of(Resources.attribute(resource, Resources.IDENTITY, "license")),
        resource.getCapabilities(Resources.CODEC).stream()
            .map(codec -> PlainText.of(String.valueOf(codec.getAttributes().get(Resources.CODEC))))
            .toList(),
        whyUnresolvable);
  }

  /** Downloads the jar, and demands the digest that the index gives. */
  void downloadTo(Scratch file, long maxBytes, Proxies proxies) {
    Download download = new Download(site, proxies);
    String size = Resources.attribute(resource, Resources.CONTENT, "size");
    try {
      try (OutputStream out = file.create(Files::newOutputStream)) {
        download.copy(
            address,
            out,
            size.matches("\\d{1,18}") ? Math.min(Long.parseLong(size), maxBytes) : maxBytes);
      }
      if (!Digests.of(file.path())
          .equalsIgnoreCase(Resources.attribute(resource, Resources.CONTENT, Resources.CONTENT))) {
        throw MediaException.malformed(
            download.subject(address)
                + ": its SHA-256 is not the one in the index; nothing was changed. Try again, or"
                + " have the site indexed anew");
      }
    } catch (IOException e) {
      throw MediaException.io(file.path().toString(), e);
    }
  }

  @Override
  public String toString() {
    return PlainText.of(name() + " " + version());
  }

  private record Described(
      String site,
      String name,
      String version,
      String description,
      String license,
      List<String> codecs,
      Optional<String> whyUnresolvable)
      implements UpdateSites.Offer {}
}
