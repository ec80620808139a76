package dev.cordon.dropin;

import dev.cordon.jdk.wire.FailureCoder;
import dev.cordon.jdk.wire.MetadataTree;
import dev.cordon.jdk.wire.WireIn;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormat;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageWriterSpi;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/** The trees of the metadata that the JDK's reader gave in a worker. */
final class CopiedMetadata extends IIOMetadata {
  private static final String STANDARD = IIOMetadataFormatImpl.standardMetadataFormatName;

  private final Map<String, Supplier<MetadataTree>> trees;
  private final ImageReaderSpi provider;
  private final boolean ofStream;
  private final boolean readOnly;

  /** Takes over from the trees once the application changes anything. */
  private @Nullable IIOMetadata changed;

  private CopiedMetadata(
      Map<String, Supplier<MetadataTree>> trees,
      ImageReaderSpi provider,
      boolean ofStream,
      boolean readOnly) {
    this.trees = trees;
    this.provider = provider;
    this.ofStream = ofStream;
    this.readOnly = readOnly;
    standardFormatSupported = trees.containsKey(STANDARD);
    nativeMetadataFormatName =
        ofStream
            ? provider.getNativeStreamMetadataFormatName()
            : provider.getNativeImageMetadataFormatName();
  }

  static CopiedMetadata readFrom(WireIn in, ImageReaderSpi provider, boolean ofStream) {
    boolean readOnly = in.getFlag();
    Map<String, Supplier<MetadataTree>> trees = new HashMap<>();
    in.getList(() -> Map.entry(in.getText(), readTree(in)))
        .forEach(entry -> trees.put(entry.getKey(), entry.getValue()));
    return new CopiedMetadata(trees, provider, ofStream, readOnly);
  }

  private static Supplier<MetadataTree> readTree(WireIn in) {
    if (in.getFlag()) {
      RuntimeException failure = (RuntimeException) FailureCoder.read(in);
      return () -> {
        throw failure;
      };
    }
    MetadataTree tree = MetadataTree.readFrom(in, () -> HostProfiles.readProfile(in));
    return () -> tree;
  }

  /**
   * Returns an object of the JDK's own class with this content, or else this. The JDK's JPEG and
   * PNG writers keep EXIF data, text and the like only from their own classes. The others' writers
   * go by the native tree.
   */
  IIOMetadata asTheJdksIfNeeded(ImageKind kind) {
    return kind.equals(ImageKind.JPEG) || kind.equals(ImageKind.PNG)
        ? toTheJdks().filter(this::hasTheSameTree).orElse(this)
        : this;
  }

  private boolean hasTheSameTree(IIOMetadata other) {
    try {
      return MetadataTree.of(other.getAsTree(nativeMetadataFormatName))
          .withoutContent()
          .equals(MetadataTree.of(acceptableTree()).withoutContent());
    } catch (RuntimeException e) {
      return false;
    }
  }

  /**
   * Many a JPEG gives its density as 0, which the JDK takes from a file but not from a tree. JFIF's
   * own way to give none is a ratio of 1:1.
   */
  private Node acceptableTree() {
    IIOMetadataNode tree = tree(nativeMetadataFormatName).toNode();
    if (tree.getElementsByTagName("app0JFIF").item(0) instanceof IIOMetadataNode jfif
        && (jfif.getAttribute("Xdensity").equals("0")
            || jfif.getAttribute("Ydensity").equals("0"))) {
      jfif.setAttribute("resUnits", "0");
      jfif.setAttribute("Xdensity", "1");
      jfif.setAttribute("Ydensity", "1");
    }
    return tree;
  }

  private Optional<IIOMetadata> toTheJdks() {
    return Precedence.providers(IIORegistry.getDefaultInstance(), ImageWriterSpi.class).stream()
        .filter(Precedence::isTheJdks)
        .filter(writers -> writers.getFormatNames()[0].equals(provider.getFormatNames()[0]))
        .findFirst()
        .flatMap(this::filledMetadataOf);
  }

  private Optional<IIOMetadata> filledMetadataOf(ImageWriterSpi writers) {
    try {
      ImageWriter writer = writers.createWriterInstance();
      IIOMetadata metadata =
          ofStream
              ? writer.getDefaultStreamMetadata(null)
              : writer.getDefaultImageMetadata(
                  ImageTypeSpecifier.createFromBufferedImageType(BufferedImage.TYPE_3BYTE_BGR),
                  writer.getDefaultWriteParam());
      writer.dispose();
      metadata.setFromTree(nativeMetadataFormatName, acceptableTree());
      return Optional.of(metadata);
    } catch (IOException | RuntimeException e) {
      // The JDK reads some values from a file that it refuses in a tree.
      return Optional.empty();
    }
  }

  private MetadataTree tree(String format) {
    Supplier<MetadataTree> tree = trees.get(format);
    if (tree == null) {
      throw new IllegalArgumentException("this image has no metadata in the format " + format);
    }
    return tree.get();
  }

  @Override
  public Node getAsTree(String format) {
    return changed == null ? tree(format).toNode() : changed.getAsTree(format);
  }

  @Override
  public @Nullable IIOMetadataFormat getMetadataFormat(String format) {
    return ofStream && !STANDARD.equals(format)
        ? provider.getStreamMetadataFormat(format)
        : provider.getImageMetadataFormat(format);
  }

  @Override
  public boolean isReadOnly() {
    return readOnly;
  }

  private IIOMetadata changeable() {
    if (changed == null) {
      changed =
          (readOnly ? Optional.<IIOMetadata>empty() : toTheJdks())
              .orElseThrow(() -> new IllegalStateException("this metadata is read-only"));
    }
    return changed;
  }

  @Override
  public void mergeTree(String format, Node root) throws IIOInvalidTreeException {
    changeable().mergeTree(format, root);
  }

  @Override
  public void setFromTree(String format, Node root) throws IIOInvalidTreeException {
    changeable().setFromTree(format, root);
  }

  @Override
  public void reset() {
    changeable().reset();
  }
}
