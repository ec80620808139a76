package dev.cordon.internal.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.Destination;
import dev.cordon.UpdateSite;
import dev.cordon.internal.catalog.resolve.Resources;
import dev.cordon.internal.http.Proxies;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.lang.System.Logger.Level;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.felix.utils.repository.StaxParser;
import org.osgi.resource.Resource;

/**
 * The XML of the OSGi Repository specification.
 *
 * @param found where the redirects ended
 * @param text exactly what is parsed, and what a signature covers
 */
record IndexFile(UpdateSite site, URI found, String text) {
  static final String NAME = "index.xml";
  static final int MAX_BYTES = 32 << 20;

  static IndexFile fetch(UpdateSite site, Proxies proxies) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    URI found = new Download(site, proxies).copy(site.index(), bytes, MAX_BYTES);
    try {
      return new IndexFile(site, found, decode(unzipped(bytes.toByteArray())));
    } catch (IOException e) {
      throw noIndex(site, e);
    }
  }

  String subject() {
    return Download.subject(site, site.index());
  }

  List<IndexEntry> entries() {
    try {
      return parse().stream()
          .map(resource -> checked(IndexEntry.of(site, resource, found)))
          .toList();
    } catch (IOException | XMLStreamException | RuntimeException | StackOverflowError e) {
      throw noIndex(site, e);
    }
  }

  private static MediaException noIndex(UpdateSite site, Throwable cause) {
    return new MediaException(
        MediaException.Kind.MALFORMED,
        Download.subject(site, site.index())
            + ": it is no OSGi Repository index ("
            + PlainText.of(String.valueOf(cause.getMessage()).replace('\n', ' '))
            + "); check the address, or make one with 'cordon repo index'",
        cause);
  }

  private static IndexEntry checked(IndexEntry listed) {
    // A version that can't be read throws here, and not in the middle of a sort.
    var unused = listed.version();
    return listed;
  }

  private List<Resource> parse() throws IOException, XMLStreamException {
    // The parser would fetch what one names.
    if (text.contains("<!DOCTYPE")) {
      throw new IOException("it has a DOCTYPE");
    }
    StaxParser.XmlRepository index =
        StaxParser.parse(new ByteArrayInputStream(text.getBytes(UTF_8)));
    if (!index.referrals.isEmpty()) {
      System.getLogger("dev.cordon")
          .log(
              Level.WARNING,
              subject() + " refers to other indexes, which are not followed; add each as a site");
    }
    return index.resources.stream()
        .filter(
            resource ->
                !Resources.nameOf(resource).isEmpty()
                    && !Resources.attribute(resource, Resources.CONTENT, "url").isEmpty())
        .toList();
  }

  private static byte[] unzipped(byte[] bytes) throws IOException {
    if (bytes.length < 2
        || ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getChar()
            != GZIPInputStream.GZIP_MAGIC) {
      return bytes;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return in.readNBytes(MAX_BYTES);
    }
  }

  /**
   * Goes by the bytes, since editors change the encoding and leave the declaration. Neither that
   * nor the line ends mean anything in XML, so they don't break a signature.
   */
  private static String decode(byte[] bytes) {
    int start = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    Charset charset =
        start == 0xFFFE || (start & 0xFF) == 0
            ? StandardCharsets.UTF_16LE
            : start == 0xFEFF || start >> 8 == 0 ? StandardCharsets.UTF_16BE : UTF_8;
    // With a declaration of ours, the parser can't be led to read the bytes in another way.
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"
        + new String(bytes, charset)
            .replaceFirst("^\\uFEFF*\\s*(<\\?xml\\s[^>]*\\?>)?", "")
            .replaceAll("\r\n?", "\n");
  }

  /**
   * Operators who have seen a signed index refuse an unsigned one, so that is never an oversight.
   */
  static void demandUnsigned(Path folder) {
    Path file = folder.resolve(NAME);
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (IndexSignature.isIn(decode(in.readNBytes(MAX_BYTES)))) {
        throw MediaException.unsupported(
            file
                + ": it is signed, and those who use the site would refuse an unsigned one; sign it"
                + " with --keystore, or delete it first");
      }
    } catch (IOException e) {
      throw MediaException.io(file.toString(), e);
    }
  }

  /** Replaces a folder's index in one step, so that a web server never gives half of it. */
  static void write(Path folder, List<Resource> resources, UnaryOperator<String> signing) {
    StaxParser.XmlRepository index = new StaxParser.XmlRepository();
    index.name = "Cordon bundles";
    index.increment = System.currentTimeMillis();
    index.resources = resources;
    Path file = folder.resolve(NAME);
    try (Destination.Draft draft = Destination.replacing(file).open()) {
      StringWriter text = new StringWriter();
      StaxParser.write(index, text);
      String lines = text.toString().replaceAll("><(?!/(attribute|directive))", ">\n<") + "\n";
      Channels.newOutputStream(draft.channel())
          .write(signing.apply(decode(lines.getBytes(UTF_8))).getBytes(UTF_8));
      draft.commit();
    } catch (IOException e) {
      throw MediaException.io(file.toString(), e);
    } catch (XMLStreamException e) {
      throw new IllegalStateException("a string takes any text", e);
    }
  }
}
