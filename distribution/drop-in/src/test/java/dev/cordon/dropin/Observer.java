package dev.cordon.dropin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.event.IIOReadProgressListener;
import javax.imageio.event.IIOReadUpdateListener;
import javax.imageio.event.IIOReadWarningListener;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import net.coobird.thumbnailator.Thumbnails;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.poi.sl.draw.BitmapImageRenderer;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.ImageUtils;
import org.w3c.dom.Node;

/**
 * A program that has never heard of Cordon. It takes the name of its report and then of files, and
 * writes a line for each thing that it sees of each: the file, a topic and a value, between tabs.
 */
final class Observer {
  /** A larger image gets only the main questions. */
  private static final int SMALL_PIXELS = 1 << 20;

  private final PrintWriter report;
  private final File file;

  private Observer(PrintWriter report, File file) {
    this.report = report;
    this.file = file;
  }

  public static void main(String[] arguments) throws IOException {
    try (PrintWriter report = new PrintWriter(arguments[0], UTF_8)) {
      for (String name : List.of(arguments).subList(1, arguments.length)) {
        Observer observer = new Observer(report, new File(name));
        if (name.matches(".*\\.(wav|au|aif[fc]?)")) {
          observer.sound();
        } else {
          observer.image();
        }
      }
    }
  }

  private void see(String topic, Callable<Object> question) {
    String value;
    try {
      value = describe(question.call());
    } catch (Exception e) {
      value = "throws " + e.getClass().getName();
    }
    report.println(file + "\t" + topic + "\t" + value.replaceAll("\\p{Cc}", "?"));
  }

  private void sound() {
    see("read", () -> AudioSystem.getAudioInputStream(file));
    see("header", () -> AudioSystem.getAudioFileFormat(file));
    see("url", () -> AudioSystem.getAudioInputStream(file.toURI().toURL()));
    see(
        "stream",
        () -> {
          try (InputStream stream = new BufferedInputStream(new FileInputStream(file))) {
            return describe(AudioSystem.getAudioFileFormat(stream))
                + describe(AudioSystem.getAudioInputStream(stream));
          }
        });
  }

  private void image() throws IOException {
    see("read", () -> Objects.requireNonNull(ImageIO.read(file)));
    see("stream", () -> read(Files.newInputStream(file.toPath())));
    try (ImageInputStream stream = ImageIO.createImageInputStream(file)) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
      if (readers.hasNext()) {
        ImageReader reader = readers.next();
        reader.setInput(stream);
        if (header(reader)) {
          parameters(reader);
          libraries();
        }
        reader.dispose();
      }
    }
  }

  private static BufferedImage read(InputStream stream) throws IOException {
    try (stream) {
      return ImageIO.read(stream);
    }
  }

  /** Returns whether the image is small. */
  private boolean header(ImageReader reader) {
    see("format", reader::getFormatName);
    see("count", () -> List.of(reader.getNumImages(false), reader.getNumImages(true)));
    see("size", () -> List.of(reader.getWidth(0), reader.getHeight(0), reader.getAspectRatio(0)));
    see("raw type", () -> reader.getRawImageType(0));
    see("types", () -> types(reader));
    see("parameters", () -> reader.getDefaultReadParam().getClass());
    see("abilities", () -> List.of(reader.canReadRaster(), reader.readerSupportsThumbnails()));
    see("access", () -> List.of(reader.isRandomAccessEasy(0), reader.isImageTiled(0)));
    see("tiles", () -> List.of(reader.getTileWidth(0), reader.getTileHeight(0)));
    see("thumbnails", () -> reader.getNumThumbnails(0));
    see("thumbnail", () -> List.of(reader.getThumbnailWidth(0, 0), reader.readThumbnail(0, 0)));
    see("stream metadata", reader::getStreamMetadata);
    see("metadata", () -> reader.getImageMetadata(0));
    see("beyond the end", () -> reader.read(1000));
    try {
      return (long) reader.getWidth(0) * reader.getHeight(0) <= SMALL_PIXELS;
    } catch (IOException | RuntimeException e) {
      return true;
    }
  }

  private static List<ImageTypeSpecifier> types(ImageReader reader) throws IOException {
    List<ImageTypeSpecifier> types = new ArrayList<>();
    reader.getImageTypes(0).forEachRemaining(types::add);
    return types;
  }

  private interface Choice {
    void make(ImageReadParam param) throws IOException;
  }

  private static BufferedImage read(ImageReader reader, Choice choice) throws IOException {
    ImageReadParam param = reader.getDefaultReadParam();
    choice.make(param);
    return reader.read(0, param);
  }

  private void parameters(ImageReader reader) {
    see("events", () -> events(reader));
    see("position", () -> ((ImageInputStream) reader.getInput()).getStreamPosition());
    see("raster", () -> reader.readRaster(0, null));
    see("first tile", () -> reader.readTile(0, 0, 0));
    see("later tile", () -> reader.readTile(0, 2, 1));
    see("frames", () -> frames(reader));
    see("rewritten", () -> rewritten(reader));
    see(
        "region",
        () ->
            read(
                reader,
                param -> {
                  param.setSourceRegion(new Rectangle(3, 2, 30, 19));
                  param.setSourceSubsampling(3, 2, 1, 1);
                  param.setDestinationOffset(new Point(2, 1));
                }));
    see(
        "no region",
        () -> read(reader, param -> param.setSourceRegion(new Rectangle(90_000, 0, 1, 1))));
    see(
        "last type",
        () -> read(reader, param -> param.setDestinationType(types(reader).getLast())));
    see("second type", () -> read(reader, param -> param.setDestinationType(types(reader).get(1))));
    see(
        "one band",
        () ->
            read(
                reader,
                param -> {
                  param.setSourceBands(new int[] {0});
                  param.setDestinationBands(new int[] {0});
                }));
    see("destination", () -> intoDestination(reader));
  }

  /** Also shows what a failed read leaves in it. */
  private static List<Object> intoDestination(ImageReader reader) throws IOException {
    BufferedImage destination = Fixtures.noise(types(reader).getFirst(), 9);
    try {
      BufferedImage result =
          read(
              reader,
              param -> {
                param.setDestination(destination);
                param.setDestinationOffset(new Point(8, 3));
              });
      return List.of(result.equals(destination), result);
    } catch (IOException e) {
      return List.of(e.getClass(), destination);
    }
  }

  private static List<Object> frames(ImageReader reader) throws IOException {
    List<Object> frames = new ArrayList<>();
    for (int index = 0; index < Math.min(40, reader.getNumImages(true)); index++) {
      frames.add(describe(reader.read(index)) + describe(reader.getImageMetadata(index)));
    }
    return frames;
  }

  /** A program that edits a picture hands the metadata that it read to the writer. */
  private static byte[] rewritten(ImageReader reader) throws IOException {
    ImageWriter writer = ImageIO.getImageWriter(reader);
    IIOImage image = reader.readAll(0, null);
    // The profile in a result is built anew, so its bytes differ.
    ColorSpace space = image.getRenderedImage().getColorModel().getColorSpace();
    return space instanceof ICC_ColorSpace && !space.isCS_sRGB() && space.getNumComponents() > 1
        ? new byte[0]
        : Fixtures.output(writer, () -> writer.write(image));
  }

  private static List<Object> events(ImageReader reader) throws IOException {
    List<String> events = new ArrayList<>();
    Object listener =
        Proxy.newProxyInstance(
            Observer.class.getClassLoader(),
            new Class<?>[] {
              IIOReadProgressListener.class,
              IIOReadUpdateListener.class,
              IIOReadWarningListener.class
            },
            (unused, method, values) -> {
              events.add(
                  method.getName()
                      + Stream.of(values)
                          .filter(value -> value instanceof Number || value instanceof String)
                          .toList());
              return null;
            });
    reader.addIIOReadProgressListener((IIOReadProgressListener) listener);
    reader.addIIOReadUpdateListener((IIOReadUpdateListener) listener);
    reader.addIIOReadWarningListener((IIOReadWarningListener) listener);
    try {
      reader.read(0);
      return List.of(events.size(), events.hashCode());
    } finally {
      reader.removeAllIIOReadProgressListeners();
      reader.removeAllIIOReadUpdateListeners();
      reader.removeAllIIOReadWarningListeners();
    }
  }

  private void libraries() throws IOException {
    byte[] bytes = Files.readAllBytes(file.toPath());
    see("Thumbnailator", () -> Thumbnails.of(file).size(20, 20).asBufferedImage());
    see(
        "POI size",
        () -> {
          try (InputStream stream = new FileInputStream(file)) {
            return ImageUtils.getImageDimension(stream, Workbook.PICTURE_TYPE_PNG);
          }
        });
    see(
        "POI image",
        () -> {
          BitmapImageRenderer renderer = new BitmapImageRenderer();
          renderer.loadImage(bytes, "image/png");
          return renderer.getImage();
        });
    see(
        "PDFBox",
        () -> {
          try (PDDocument document = new PDDocument()) {
            return PDImageXObject.createFromByteArray(document, bytes, "image").getImage();
          }
        });
  }

  private static String describe(Object value) throws IOException {
    return switch (value) {
      case null -> "null";
      case List<?> list -> {
        List<String> parts = new ArrayList<>();
        for (Object element : list) {
          parts.add(describe(element));
        }
        yield parts.toString();
      }
      case byte[] bytes -> bytes.length + " bytes #" + Arrays.hashCode(bytes);
      case BufferedImage image ->
          describe(List.of(image.getType(), image.getColorModel(), image.getRaster()))
              + " shows #"
              + IntStream.range(0, Math.min(image.getWidth(), image.getHeight()))
                  .map(at -> image.getRGB(at, at))
                  .reduce(0, (hash, argb) -> 31 * hash + argb);
      case ImageTypeSpecifier type ->
          describe(
              List.of(
                  type.getBufferedImageType(),
                  type.getColorModel(),
                  type.getSampleModel().getClass(),
                  type.getSampleModel().hashCode()));
      case ColorModel model -> model(model);
      case Raster raster -> raster(raster);
      case ICC_Profile profile ->
          profile.getClass()
              + Arrays.toString(
                  new ICC_ColorSpace(profile).toRGB(new float[] {.2f, .5f, .7f, .1f}));
      case IIOMetadata metadata -> metadata(metadata);
      case AudioInputStream sound -> {
        try (sound) {
          yield describe(
              List.of(
                  sound.getFormat(),
                  new TreeMap<>(sound.getFormat().properties()),
                  sound.getFrameLength(),
                  sound.readAllBytes()));
        }
      }
      case AudioFileFormat format -> format + " " + format.properties();
      default -> value.toString();
    };
  }

  private static String model(ColorModel model) {
    ColorSpace space = model.getColorSpace();
    int[] palette = new int[model instanceof IndexColorModel colors ? colors.getMapSize() : 0];
    Arrays.setAll(palette, model::getRGB);
    return List.of(
            model.getClass().getSimpleName(),
            Arrays.toString(model.getComponentSize()),
            model.getPixelSize(),
            model.getTransparency(),
            model.isAlphaPremultiplied(),
            model instanceof IndexColorModel colors ? colors.getTransparentPixel() : "",
            Arrays.hashCode(palette),
            space.getType(),
            space.isCS_sRGB(),
            space instanceof ICC_ColorSpace icc ? icc.getProfile().getClass().getSimpleName() : "")
        .toString();
  }

  private static String raster(Raster raster) {
    int hash = 0;
    int[] row = new int[raster.getWidth() * raster.getNumBands()];
    for (int y = raster.getMinY(); y < raster.getMinY() + raster.getHeight(); y++) {
      hash =
          31 * hash
              + Arrays.hashCode(raster.getPixels(raster.getMinX(), y, raster.getWidth(), 1, row));
    }
    return List.of(
            raster.getClass().getSimpleName(),
            raster.getBounds(),
            raster.getSampleModel().hashCode(),
            raster.getDataBuffer().getSize(),
            hash)
        .toString();
  }

  private static String metadata(IIOMetadata metadata) throws IOException {
    StringBuilder text = new StringBuilder(metadata.isReadOnly() ? "fixed" : "free");
    for (String format : metadata.getMetadataFormatNames()) {
      try {
        append(text, metadata.getAsTree(format));
      } catch (RuntimeException e) {
        text.append(e.getClass());
      }
    }
    return text.toString();
  }

  private static void append(StringBuilder text, Node node) throws IOException {
    text.append('<').append(node.getNodeName()).append(' ').append(node.getNodeValue());
    for (int index = 0; index < node.getAttributes().getLength(); index++) {
      Node attribute = node.getAttributes().item(index);
      text.append(' ').append(attribute.getNodeName()).append('=').append(attribute.getNodeValue());
    }
    text.append(' ').append(describe(((IIOMetadataNode) node).getUserObject()));
    for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
      append(text, child);
    }
    text.append('>');
  }
}
