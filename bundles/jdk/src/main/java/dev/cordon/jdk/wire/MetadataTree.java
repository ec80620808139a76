package dev.cordon.jdk.wire;

import java.awt.color.ICC_Profile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;
import javax.imageio.plugins.jpeg.JPEGQTable;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/**
 * A node of ImageIO's metadata, with all below it.
 *
 * @param content the node's user object
 */
public record MetadataTree(
    String name,
    @Nullable String value,
    List<Attribute> attributes,
    @Nullable Object content,
    List<MetadataTree> children) {
  private static final int MAX_DEPTH = 32;

  /** An attribute of a node. */
  public record Attribute(String name, @Nullable String value) {}

  /** The user objects of the JDK's readers. */
  private enum Content {
    NONE,
    BYTES,
    TEXT,
    BYTE,
    SHORT,
    INT,
    LONG,
    DOUBLE,
    QUANTIZATION,
    HUFFMAN,
    PROFILE
  }

  public static MetadataTree of(Node node) {
    List<MetadataTree> children = new ArrayList<>();
    for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
      children.add(of(child));
    }
    NamedNodeMap attributes = node.getAttributes();
    return new MetadataTree(
        node.getNodeName(),
        node.getNodeValue(),
        IntStream.range(0, attributes.getLength())
            .mapToObj(attributes::item)
            .map(attribute -> new Attribute(attribute.getNodeName(), attribute.getNodeValue()))
            .toList(),
        node instanceof IIOMetadataNode holder ? holder.getUserObject() : null,
        children);
  }

  /** Returns new nodes, which are the caller's to change. */
  public IIOMetadataNode toNode() {
    // The JDK's JPEG plug-in compares names by identity.
    IIOMetadataNode node = new IIOMetadataNode(name.intern());
    node.setNodeValue(value);
    node.setUserObject(content instanceof byte[] bytes ? bytes.clone() : content);
    attributes.forEach(attribute -> node.setAttribute(attribute.name, attribute.value));
    children.forEach(child -> node.appendChild(child.toNode()));
    return node;
  }

  /** Returns this tree with no user objects and with sorted attributes, to be compared. */
  public MetadataTree withoutContent() {
    return new MetadataTree(
        name,
        value,
        attributes.stream().sorted(Comparator.comparing(Attribute::name)).toList(),
        null,
        children.stream().map(MetadataTree::withoutContent).toList());
  }

  public void writeTo(WireOut out, Consumer<ICC_Profile> writeProfile) {
    out.putText(name).putNullable(value, out::putText);
    out.putList(
        attributes,
        attribute -> out.putText(attribute.name).putNullable(attribute.value, out::putText));
    switch (content) {
      case byte[] bytes -> out.putChoice(Content.BYTES).putBytes(bytes);
      case String text -> out.putChoice(Content.TEXT).putText(text);
      case Byte number -> out.putChoice(Content.BYTE).putInt(number);
      case Short number -> out.putChoice(Content.SHORT).putInt(number);
      case Integer number -> out.putChoice(Content.INT).putInt(number);
      case Long number -> out.putChoice(Content.LONG).putLong(number);
      case Double number -> out.putChoice(Content.DOUBLE).putLong(Double.doubleToLongBits(number));
      case JPEGQTable table -> JpegTableCoder.write(out.putChoice(Content.QUANTIZATION), table);
      case JPEGHuffmanTable table -> JpegTableCoder.write(out.putChoice(Content.HUFFMAN), table);
      case ICC_Profile profile -> {
        out.putChoice(Content.PROFILE);
        writeProfile.accept(profile);
      }
      case null, default -> out.putChoice(Content.NONE);
    }
    out.putList(children, child -> child.writeTo(out, writeProfile));
  }

  public static MetadataTree readFrom(WireIn in, Supplier<@Nullable ICC_Profile> readProfile) {
    return readFrom(in, readProfile, 1);
  }

  private static MetadataTree readFrom(
      WireIn in, Supplier<@Nullable ICC_Profile> readProfile, int depth) {
    WireIn.check(depth <= MAX_DEPTH, "the depth of the metadata");
    return new MetadataTree(
        in.getText(),
        in.getNullable(in::getText),
        in.getList(() -> readAttribute(in)),
        readContent(in, readProfile),
        in.getList(() -> readFrom(in, readProfile, depth + 1)));
  }

  private static Attribute readAttribute(WireIn in) {
    String name = in.getText();
    String value = in.getNullable(in::getText);
    return new Attribute(
        name, value != null && name.equals("tagSets") ? TiffTagSets.onlyStandard(value) : value);
  }

  private static @Nullable Object readContent(
      WireIn in, Supplier<@Nullable ICC_Profile> readProfile) {
    return switch (in.getChoice(Content.class)) {
      case NONE -> null;
      case BYTES -> in.getBytes();
      case TEXT -> in.getText();
      case BYTE -> Byte.valueOf((byte) in.getInt());
      case SHORT -> Short.valueOf((short) in.getInt());
      case INT -> Integer.valueOf(in.getInt());
      case LONG -> Long.valueOf(in.getLong());
      case DOUBLE -> Double.valueOf(Double.longBitsToDouble(in.getLong()));
      case QUANTIZATION -> JpegTableCoder.readQuantization(in);
      case HUFFMAN -> JpegTableCoder.readHuffman(in);
      case PROFILE -> readProfile.get();
    };
  }
}
