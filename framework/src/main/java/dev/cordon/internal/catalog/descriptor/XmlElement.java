package dev.cordon.internal.catalog.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serial;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * An element that knows where it stands, which the JDK's DOM doesn't.
 *
 * @param place the file and the line
 */
record XmlElement(
    String name, Map<String, String> attributes, List<XmlElement> children, String place) {
  /** A parser takes longer to make than a descriptor to read. */
  private static final Queue<SAXParser> IDLE_PARSERS = new ArrayBlockingQueue<>(1);

  private static final Pattern PROLOGUE = Pattern.compile("^\\uFEFF*\\s*(<\\?xml\\s[^>]*\\?>)?");

  /** Reads a file in UTF-8 or UTF-16. Nothing outside it is ever fetched. */
  static XmlElement read(Path file, String shownName, DescriptorLimits limits)
      throws DescriptorException {
    TreeBuilder builder = new TreeBuilder(shownName, limits.depth());
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes((limits.kibibytes() << 10) + 1);
      if (bytes.length > limits.kibibytes() << 10) {
        throw new DescriptorException(
            shownName,
            "it is larger than "
                + limits.kibibytes()
                + " KiB; split it, or raise the setting max-descriptor-kib");
      }
      SAXParser idle = IDLE_PARSERS.poll();
      SAXParser parser = idle != null ? idle : newParser();
      parser.parse(new InputSource(new StringReader(decode(bytes))), builder);
      IDLE_PARSERS.offer(parser);
      return builder.open.getFirst().children.getFirst();
    } catch (TooDeep e) {
      throw new DescriptorException(
          String.valueOf(e.getMessage()),
          "its elements nest more than "
              + limits.depth()
              + " deep; flatten it, or raise the setting max-descriptor-depth");
    } catch (SAXParseException e) {
      throw new DescriptorException(
          shownName + ":" + Math.max(1, e.getLineNumber()),
          "it is not well-formed XML. " + e.getMessage());
    } catch (NoSuchFileException e) {
      throw new DescriptorException(shownName, "there is no such file; check its name");
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new DescriptorException(shownName, "it can't be read (" + e.getMessage() + ")");
    }
  }

  /**
   * Goes by the bytes, since editors change the encoding and leave the declaration. Every name and
   * value that counts is ASCII, so a legacy code page can only garble a comment.
   */
  private static String decode(byte[] bytes) {
    int start = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    Charset charset =
        start == 0xFFFE || (start & 0xFF) == 0
            ? StandardCharsets.UTF_16LE
            : start == 0xFEFF || start >> 8 == 0 ? StandardCharsets.UTF_16BE : UTF_8;
    // The declaration goes, with whatever blank lines strayed before it; the line numbers stay.
    return PROLOGUE
        .matcher(new String(bytes, charset))
        .replaceFirst(match -> match.group().replaceAll("[^\r\n]", ""));
  }

  private static SAXParser newParser() throws SAXException, ParserConfigurationException {
    // Real descriptors have a DOCTYPE with an internal subset, so that can't be forbidden outright.
    SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
    factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    SAXParser parser = factory.newSAXParser();
    // TreeBuilder keeps to the setting instead.
    parser.setProperty("jdk.xml.maxElementDepth", 0);
    return parser;
  }

  Optional<String> attribute(String attribute) {
    return Optional.ofNullable(attributes.get(attribute)).map(String::strip);
  }

  String required(String attribute) throws DescriptorException {
    return attribute(attribute)
        .orElseThrow(() -> problem("<" + name + "> needs the attribute '" + attribute + "'"));
  }

  boolean isTrue(String attribute, boolean fallback) {
    return attribute(attribute).map(XmlElement::isTrue).orElse(fallback);
  }

  static boolean isTrue(String value) {
    return Set.of("y", "yes", "t", "true", "enabled", "1").contains(value.toLowerCase(Locale.ROOT));
  }

  DescriptorException problem(String problem) {
    return new DescriptorException(place, problem);
  }

  private static final class TooDeep extends SAXException {
    @Serial private static final long serialVersionUID = 1;

    TooDeep(String place) {
      super(place);
    }
  }

  private static final class TreeBuilder extends DefaultHandler {
    private final Deque<XmlElement> open = new ArrayDeque<>();
    private final String file;
    private @Nullable Locator locator;

    private final int maxDepth;

    TreeBuilder(String file, int maxDepth) {
      this.maxDepth = maxDepth;
      this.file = file;
      open.push(new XmlElement("", Map.of(), new ArrayList<>(), file));
    }

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = locator;
    }

    @Override
    public void startElement(String namespace, String localName, String name, Attributes attributes)
        throws TooDeep {
      Map<String, String> values = new HashMap<>();
      for (int index = 0; index < attributes.getLength(); index++) {
        values.put(attributes.getQName(index), attributes.getValue(index));
      }
      XmlElement element =
          new XmlElement(
              name,
              values,
              new ArrayList<>(),
              file + ":" + requireNonNull(locator).getLineNumber());
      if (open.size() > maxDepth) {
        throw new TooDeep(element.place);
      }
      open.getFirst().children.add(element);
      open.push(element);
    }

    @Override
    public void endElement(String namespace, String localName, String name) {
      open.pop();
    }
  }
}
