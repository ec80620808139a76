package dev.cordon.internal.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.Destination;
import dev.cordon.UpdateSite;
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
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.felix.utils.repository.StaxParser;
import org.osgi.resource.Resource;

/** The XML of the OSGi Repository specification. */
final class IndexFile {
  static final String NAME = "index.xml";
  static final int MAX_BYTES = 32 << 20;

  private IndexFile() {}

  static List<IndexEntry> fetch(UpdateSite site, Proxies proxies) {
    Download download = new Download(site, proxies);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    URI found = download.copy(site.index(), bytes, MAX_BYTES);
    try {
      return parse(bytes.toByteArray(), found).stream()
          .map(resource -> checked(new IndexEntry(site, resource)))
          .toList();
    } catch (IOException | XMLStreamException | RuntimeException | StackOverflowError e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          download.subject(site.index())
              + ": it is no OSGi Repository index ("
              + PlainText.of(String.valueOf(e.getMessage()).replace('\n', ' '))
              + "); check the address, or make one with 'cordon repo index'",
          e);
    }
  }

  private static IndexEntry checked(IndexEntry listed) {
    // A version that can't be read throws here, and not in the middle of a sort.
    var unused = listed.version();
    return listed;
  }

  private static List<Resource> parse(byte[] bytes, URI base)
      throws IOException, XMLStreamException {
    String text = decode(unzipped(bytes));
    // The parser would fetch what one names.
    if (text.contains("<!DOCTYPE")) {
      throw new IOException("it has a DOCTYPE");
    }
    StaxParser.XmlRepository index =
        StaxParser.parse(base, new ByteArrayInputStream(text.getBytes(UTF_8)));
    if (!index.referrals.isEmpty()) {
      System.getLogger("dev.cordon")
          .log(
              Level.WARNING,
              PlainText.of(
                  base + " refers to other indexes, which are not followed; add each as a site"));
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

  /** Goes by the bytes, since editors change the encoding and leave the declaration. */
  private static String decode(byte[] bytes) {
    int start = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    Charset charset =
        start == 0xFFFE || (start & 0xFF) == 0
            ? StandardCharsets.UTF_16LE
            : start == 0xFEFF || start >> 8 == 0 ? StandardCharsets.UTF_16BE : UTF_8;
    // With a declaration of ours, the parser can't be led to read the bytes in another way.
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"
        + new String(bytes, charset).replaceFirst("^\\uFEFF*\\s*(<\\?xml\\s[^>]*\\?>)?", "");
  }

  /** Replaces a folder's index in one step, so that a web server never gives half of it. */
  static void write(Path folder, List<Resource> resources) {
    StaxParser.XmlRepository index = new StaxParser.XmlRepository();
    index.name = "Cordon bundles";
    index.increment = System.currentTimeMillis();
    index.resources = resources;
    Path file = folder.resolve(NAME);
    try (Destination.Draft draft = Destination.replacing(file).open()) {
      StringWriter text = new StringWriter();
      StaxParser.write(index, text);
      Channels.newOutputStream(draft.channel())
          .write(
              (text.toString().replaceAll("><(?!/(attribute|directive))", ">\n<") + "\n")
                  .getBytes(UTF_8));
      draft.commit();
    } catch (IOException e) {
      throw MediaException.io(file.toString(), e);
    } catch (XMLStreamException e) {
      throw new IllegalStateException("a string takes any text", e);
    }
  }
}
