package dev.cordon.dropin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Files of each kind that the JDK reads, most of them made by its writers. */
final class Fixtures {
  private static final int WIDTH = 45;
  private static final int HEIGHT = 34;
  private static final String STANDARD = "javax_imageio_1.0";

  private Fixtures() {}

  static void writeAll(Path folder) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    addEachType(files);
    addCompressions(files);
    files.put("moving.gif", animation(5));
    files.put("pages.tiff", sequence("tiff", 3));
    files.put("exif.jpeg", withExif(files.get("bgr.jpeg")));
    files.put("thumbnail.jpeg", withThumbnail());
    for (String format : List.of("jpeg", "png", "tiff")) {
      files.put("dense." + format, withResolution(format));
    }
    for (String name : List.of("bgr.jpeg", "bgr.png", "bgr.bmp", "bgr.tiff", "palette.gif")) {
      files.put("cut-" + name, Arrays.copyOf(files.get(name), files.get(name).length * 3 / 4));
      files.put("stub-" + name, Arrays.copyOf(files.get(name), 14));
    }
    addSounds(files);
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
  }

  private static ImageTypeSpecifier plain(int type) {
    return ImageTypeSpecifier.createFromBufferedImageType(type);
  }

  private static ImageTypeSpecifier interleaved(ColorSpace space, int dataType, boolean alpha) {
    int[] bands = IntStream.range(0, space.getNumComponents() + (alpha ? 1 : 0)).toArray();
    return ImageTypeSpecifier.createInterleaved(space, bands, dataType, alpha, false);
  }

  /** Returns sRGB's profile with red and blue swapped, so that to ignore it shows. */
  static ICC_Profile swappedProfile() {
    ICC_Profile srgb = ICC_Profile.getInstance(ColorSpace.CS_sRGB);
    ICC_Profile swapped = ICC_Profile.getInstance(srgb.getData());
    swapped.setData(
        ICC_Profile.icSigRedColorantTag, srgb.getData(ICC_Profile.icSigBlueColorantTag));
    swapped.setData(
        ICC_Profile.icSigBlueColorantTag, srgb.getData(ICC_Profile.icSigRedColorantTag));
    return swapped;
  }

  private static void addEachType(Map<String, byte[]> files) throws IOException {
    ColorSpace srgb = ColorSpace.getInstance(ColorSpace.CS_sRGB);
    ColorSpace grey = ColorSpace.getInstance(ColorSpace.CS_GRAY);
    int[] colors = IntStream.range(0, 16).map(index -> index * 0x11080F03).toArray();
    Map<String, ImageTypeSpecifier> types = new LinkedHashMap<>();
    types.put("bgr", plain(BufferedImage.TYPE_3BYTE_BGR));
    types.put("alpha", plain(BufferedImage.TYPE_4BYTE_ABGR));
    types.put("grey", plain(BufferedImage.TYPE_BYTE_GRAY));
    types.put("grey16", plain(BufferedImage.TYPE_USHORT_GRAY));
    types.put("bit", plain(BufferedImage.TYPE_BYTE_BINARY));
    types.put("palette", plain(BufferedImage.TYPE_BYTE_INDEXED));
    types.put("565", plain(BufferedImage.TYPE_USHORT_565_RGB));
    types.put("grey-alpha", interleaved(grey, DataBuffer.TYPE_BYTE, true));
    types.put("rgb16", interleaved(srgb, DataBuffer.TYPE_USHORT, false));
    types.put(
        "icc", interleaved(new ICC_ColorSpace(swappedProfile()), DataBuffer.TYPE_BYTE, false));
    types.put(
        "clear-palette",
        new ImageTypeSpecifier(
            new BufferedImage(
                1,
                1,
                BufferedImage.TYPE_BYTE_BINARY,
                new IndexColorModel(4, 16, colors, 0, true, 0, DataBuffer.TYPE_BYTE))));
    for (Map.Entry<String, ImageTypeSpecifier> type : types.entrySet()) {
      for (String format : List.of("jpeg", "png", "gif", "bmp", "wbmp", "tiff")) {
        boolean repeats = format.equals("gif") && type.getValue().getNumBands() > 1;
        if (!repeats && ImageIO.getImageWriters(type.getValue(), format).hasNext()) {
          files.put(type.getKey() + "." + format, written(format, noise(type.getValue(), 1)));
        }
      }
    }
    for (Map.Entry<String, ICC_Profile> profile : TableProfiles.all().entrySet()) {
      ColorSpace space = new ICC_ColorSpace(profile.getValue());
      files.put(
          profile.getKey() + ".tiff",
          written("tiff", noise(interleaved(space, DataBuffer.TYPE_BYTE, false), 1)));
    }
    files.put(
        "float.tiff", written("tiff", noise(interleaved(grey, DataBuffer.TYPE_FLOAT, false), 1)));
    // The JDK takes four samples with no profile for inks.
    ImageWriter inks = ImageIO.getImageWritersByFormatName("jpeg").next();
    WritableRaster four = noise(interleaved(srgb, DataBuffer.TYPE_BYTE, true), 1).getRaster();
    files.put("cmyk.jpeg", output(inks, () -> inks.write(new IIOImage(four, null, null))));
  }

  private static void addCompressions(Map<String, byte[]> files) throws IOException {
    BufferedImage bgr = noise(plain(BufferedImage.TYPE_3BYTE_BGR), 2);
    BufferedImage grey = noise(plain(BufferedImage.TYPE_BYTE_GRAY), 2);
    BufferedImage bit = noise(plain(BufferedImage.TYPE_BYTE_BINARY), 2);
    files.put("grey-jpeg.tiff", compressed("tiff", "JPEG", grey));
    files.put("jpeg.tiff", compressed("tiff", "JPEG", bgr));
    files.put("lzw.tiff", compressed("tiff", "LZW", bgr));
    files.put("fax.tiff", compressed("tiff", "CCITT T.6", bit));
    files.put("rle.bmp", compressed("bmp", "BI_RLE8", grey));
    files.put("png.bmp", compressed("bmp", "BI_PNG", bgr));
    files.put(
        "tiled.tiff",
        written(
            "tiff",
            new IIOImage(bgr, null, null),
            param -> {
              param.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
              param.setTiling(16, 16, 0, 0);
            }));
    for (String format : List.of("jpeg", "png", "gif")) {
      files.put(
          "progressive." + format,
          written(
              format,
              new IIOImage(grey, null, null),
              param -> param.setProgressiveMode(ImageWriteParam.MODE_DEFAULT)));
    }
  }

  static BufferedImage noise(ImageTypeSpecifier type, int seed) {
    BufferedImage image = type.createBufferedImage(WIDTH, HEIGHT);
    Random random = new Random(seed);
    for (int band = 0; band < type.getNumBands(); band++) {
      int levels = type.getBitsPerBand(band) > Short.SIZE ? 2 : 1 << type.getBitsPerBand(band);
      image
          .getRaster()
          .setSamples(0, 0, WIDTH, HEIGHT, band, random.ints(WIDTH * HEIGHT, 0, levels).toArray());
    }
    return image;
  }

  interface Writing {
    void run() throws IOException;
  }

  static byte[] output(ImageWriter writer, Writing writing) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(file)) {
      writer.setOutput(stream);
      writing.run();
    }
    return file.toByteArray();
  }

  static byte[] written(String format, BufferedImage image) throws IOException {
    return written(format, new IIOImage(image, null, null), unused -> {});
  }

  static byte[] written(String format, IIOImage image, Consumer<ImageWriteParam> choose)
      throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    choose.accept(param);
    return output(writer, () -> writer.write(null, image, param));
  }

  static byte[] compressed(String format, String type, BufferedImage image) throws IOException {
    return written(
        format,
        new IIOImage(image, null, null),
        param -> {
          param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
          param.setCompressionType(type);
        });
  }

  /** Frame {@code n} is shown for {@code n + 1} hundredths of a second. */
  static byte[] animation(int frameCount) throws IOException {
    return sequence("gif", frameCount);
  }

  private static byte[] sequence(String format, int count) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageTypeSpecifier type = plain(BufferedImage.TYPE_BYTE_INDEXED);
    return output(
        writer,
        () -> {
          writer.prepareWriteSequence(null);
          for (int index = 0; index < count; index++) {
            IIOMetadata metadata =
                writer.getDefaultImageMetadata(type, writer.getDefaultWriteParam());
            if (format.equals("gif")) {
              String name = metadata.getNativeMetadataFormatName();
              IIOMetadataNode tree = (IIOMetadataNode) metadata.getAsTree(name);
              child(tree, "GraphicControlExtension").setAttribute("delayTime", "" + (index + 1));
              child(tree, "ImageDescriptor").setAttribute("imageLeftPosition", "" + index % 7);
              metadata.setFromTree(name, tree);
            }
            BufferedImage frame = noise(type, index).getSubimage(0, 0, WIDTH - index % 7, HEIGHT);
            writer.writeToSequence(new IIOImage(frame, null, metadata), null);
          }
          writer.endWriteSequence();
        });
  }

  static IIOMetadataNode child(IIOMetadataNode tree, String name) {
    return (IIOMetadataNode) tree.getElementsByTagName(name).item(0);
  }

  private static IIOMetadataNode node(String name, String... attributes) {
    IIOMetadataNode node = new IIOMetadataNode(name);
    for (int at = 0; at < attributes.length; at += 2) {
      node.setAttribute(attributes[at], attributes[at + 1]);
    }
    return node;
  }

  private static byte[] withResolution(String format) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageTypeSpecifier type = plain(BufferedImage.TYPE_3BYTE_BGR);
    IIOMetadata metadata = writer.getDefaultImageMetadata(type, writer.getDefaultWriteParam());
    IIOMetadataNode tree = node(STANDARD);
    tree.appendChild(node("Dimension")).appendChild(node("HorizontalPixelSize", "value", "0.125"));
    tree.getFirstChild().appendChild(node("VerticalPixelSize", "value", "0.25"));
    tree.appendChild(node("Text"))
        .appendChild(
            node("TextEntry", "keyword", "comment", "value", "dots", "compression", "none"));
    metadata.mergeTree(STANDARD, tree);
    if (format.equals("jpeg")) {
      // The JDK makes a density of 0 of the standard tree's.
      String name = metadata.getNativeMetadataFormatName();
      IIOMetadataNode segments = (IIOMetadataNode) metadata.getAsTree(name);
      child(segments, "app0JFIF").setAttribute("Xdensity", "80");
      child(segments, "app0JFIF").setAttribute("Ydensity", "40");
      metadata.setFromTree(name, segments);
    }
    return written(format, new IIOImage(noise(type, 3), null, metadata), unused -> {});
  }

  private static byte[] withThumbnail() throws IOException {
    BufferedImage image = noise(plain(BufferedImage.TYPE_3BYTE_BGR), 4);
    BufferedImage small = new BufferedImage(6, 4, BufferedImage.TYPE_3BYTE_BGR);
    small.setData(image.getRaster().createChild(0, 0, 6, 4, 0, 0, null));
    return written("jpeg", new IIOImage(image, List.of(small), null), unused -> {});
  }

  /** Adds, after the JFIF segment, an EXIF segment that says to turn the picture. */
  static byte[] withExif(byte[] jpeg) {
    int jfifEnd = 20;
    ByteBuffer file = ByteBuffer.allocate(jpeg.length + 36).put(jpeg, 0, jfifEnd);
    file.putInt(0xFFE10022).put("Exif\0\0MM\0*".getBytes(ISO_8859_1)).putInt(8).putShort((short) 1);
    file.putInt(0x01120003).putInt(1).putInt(6 << Short.SIZE).putInt(0);
    return file.put(jpeg, jfifEnd, jpeg.length - jfifEnd).array();
  }

  private static void addSounds(Map<String, byte[]> files) throws IOException {
    for (AudioFileFormat.Type type :
        List.of(AudioFileFormat.Type.WAVE, AudioFileFormat.Type.AIFF, AudioFileFormat.Type.AU)) {
      for (int bits : new int[] {8, 16, 24, 32}) {
        files.put(
            "pcm" + bits + "." + type.getExtension(),
            sound(type, new AudioFormat(22_050, bits, 2, true, false)));
      }
    }
    for (AudioFileFormat.Type type : List.of(AudioFileFormat.Type.WAVE, AudioFileFormat.Type.AU)) {
      files.put(
          "mulaw." + type.getExtension(),
          sound(type, new AudioFormat(AudioFormat.Encoding.ULAW, 8000, 8, 1, 1, 8000, false)));
      files.put(
          "float." + type.getExtension(),
          sound(
              type, new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 8000, 32, 1, 4, 8000, false)));
    }
    files.put("extensible.wav", extensibleWave());
    files.put("cut.wav", Arrays.copyOf(files.get("pcm24.wav"), 1001));
    files.put("stub.wav", Arrays.copyOf(files.get("pcm24.wav"), 22));
    files.put("text.au", "no sound at all".getBytes(ISO_8859_1));
  }

  static byte[] sound(AudioFileFormat.Type type, AudioFormat format) throws IOException {
    int frameCount = 3001;
    byte[] samples = new byte[frameCount * format.getFrameSize()];
    new Random(5).nextBytes(samples);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    AudioInputStream sound =
        new AudioInputStream(new ByteArrayInputStream(samples), format, frameCount);
    if (format.getEncoding().equals(AudioFormat.Encoding.PCM_FLOAT)
        && type.equals(AudioFileFormat.Type.WAVE)) {
      // The JDK writes this one only to a file.
      Path temporary = Files.createTempFile("float", ".wav");
      AudioSystem.write(sound, type, temporary.toFile());
      file.writeBytes(Files.readAllBytes(temporary));
      Files.delete(temporary);
    } else {
      AudioSystem.write(sound, type, file);
    }
    return file.toByteArray();
  }

  /** Three channels of 20 bits in 24, with a chunk before the samples and one after them. */
  private static byte[] extensibleWave() {
    byte[] samples = new byte[900];
    new Random(6).nextBytes(samples);
    ByteBuffer file = ByteBuffer.allocate(992).order(ByteOrder.LITTLE_ENDIAN);
    file.put("RIFF".getBytes(ISO_8859_1)).putInt(984).put("WAVEfmt ".getBytes(ISO_8859_1));
    file.putInt(40).putInt(0x3FFFE).putInt(8000).putInt(72_000).putInt(24 << Short.SIZE | 9);
    file.putInt(20 << Short.SIZE | 22).putInt(7);
    file.putInt(1).putInt(0x100000).putInt(0xAA000080).putInt(0x719B3800);
    file.put("junk".getBytes(ISO_8859_1)).putInt(4).putInt(0);
    file.put("data".getBytes(ISO_8859_1)).putInt(samples.length).put(samples);
    return file.put("junk".getBytes(ISO_8859_1)).putInt(4).putInt(0).array();
  }
}
