package dev.cordon.dropin;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.metadata.IIOMetadataNode;
import org.w3c.dom.Node;

/**
 * An image's metadata in ImageIO's standard format. A JPEG has its EXIF data where the JDK's reader
 * puts it, too.
 */
final class ImageMetadata extends IIOMetadata {
  private static final String JPEG_FORMAT = "javax_imageio_jpeg_image_1.0";

  /** For EXIF's orientations from 1 to 8. */
  private static final List<String> ORIENTATIONS =
      List.of(
          "Normal",
          "FlipH",
          "Rotate180",
          "FlipV",
          "FlipHRotate90",
          "Rotate270",
          "FlipVRotate90",
          "Rotate90");

  private final MediaFormat format;
  private final ImageKind kind;

  ImageMetadata(MediaFormat format, ImageKind kind) {
    super(true, kind.equals(ImageKind.JPEG) ? JPEG_FORMAT : null, null, null, null);
    this.format = format;
    this.kind = kind;
  }

  @Override
  public Node getAsTree(String formatName) {
    if (IIOMetadataFormatImpl.standardMetadataFormatName.equals(formatName)) {
      return getStandardTree();
    }
    if (!kind.equals(ImageKind.JPEG) || !JPEG_FORMAT.equals(formatName)) {
      throw new IllegalArgumentException("this image has no metadata in the format " + formatName);
    }
    IIOMetadataNode markers = parent("markerSequence");
    format
        .get(Keys.EXIF)
        .ifPresent(
            exif -> {
              IIOMetadataNode segment = leaf("unknown", "MarkerTag", "225");
              segment.setUserObject(
                  ByteBuffer.allocate(6 + exif.size())
                      .put("Exif\0\0".getBytes(US_ASCII))
                      .put(exif.asBuffer())
                      .array());
              markers.appendChild(segment);
            });
    return parent(JPEG_FORMAT, parent("JPEGvariety"), markers);
  }

  @Override
  protected IIOMetadataNode getStandardChromaNode() {
    return parent(
        "Chroma",
        leaf("ColorSpaceType", "name", "RGB"),
        leaf("NumChannels", "value", format.get(Keys.HAS_ALPHA, 0) == 1 ? "4" : "3"));
  }

  @Override
  protected IIOMetadataNode getStandardDimensionNode() {
    int orientation =
        kind.staysAsStored()
            ? Math.clamp(format.get(Keys.EXIF_ORIENTATION, 1), 1, ORIENTATIONS.size())
            : 1;
    return parent(
        "Dimension", leaf("ImageOrientation", "value", ORIENTATIONS.get(orientation - 1)));
  }

  @Override
  protected IIOMetadataNode getStandardTransparencyNode() {
    return parent(
        "Transparency",
        leaf("Alpha", "value", format.get(Keys.HAS_ALPHA, 0) == 1 ? "nonpremultiplied" : "none"));
  }

  private static IIOMetadataNode parent(String name, IIOMetadataNode... children) {
    IIOMetadataNode node = new IIOMetadataNode(name);
    Stream.of(children).forEach(node::appendChild);
    return node;
  }

  private static IIOMetadataNode leaf(String name, String attribute, String value) {
    IIOMetadataNode node = new IIOMetadataNode(name);
    node.setAttribute(attribute, value);
    return node;
  }

  @Override
  public boolean isReadOnly() {
    return true;
  }

  @Override
  public void mergeTree(String formatName, Node root) {
    reset();
  }

  @Override
  public void reset() {
    throw new IllegalStateException("this metadata is read-only");
  }
}
