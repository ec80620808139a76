package dev.cordon.jdk.wire;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Supplier;
import javax.imageio.ImageReadParam;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;
import javax.imageio.plugins.jpeg.JPEGImageReadParam;
import javax.imageio.plugins.jpeg.JPEGQTable;
import javax.imageio.plugins.tiff.TIFFImageReadParam;
import org.jspecify.annotations.Nullable;

/** Carries the parameters of a read to the worker. */
public final class ReadParamCoder {
  private enum Kind {
    PLAIN,
    JPEG_WITH_TABLES,
    TIFF
  }

  private ReadParamCoder() {}

  /** Writes parameters, with another destination and offset in place of their own. */
  public static void write(
      WireOut out,
      ImageReadParam param,
      @Nullable BufferedImage destination,
      Point offset,
      ImageCoder images) {
    switch (param) {
      case JPEGImageReadParam jpeg when jpeg.areTablesSet() -> {
        out.putChoice(Kind.JPEG_WITH_TABLES);
        out.putList(List.of(jpeg.getQTables()), table -> JpegTableCoder.write(out, table));
        out.putList(List.of(jpeg.getDCHuffmanTables()), table -> JpegTableCoder.write(out, table));
        out.putList(List.of(jpeg.getACHuffmanTables()), table -> JpegTableCoder.write(out, table));
      }
      case TIFFImageReadParam tiff ->
          out.putChoice(Kind.TIFF)
              .putFlag(tiff.getReadUnknownTags())
              .putList(tiff.getAllowedTagSets(), set -> TiffTagSets.write(out, set));
      default -> out.putChoice(Kind.PLAIN);
    }
    out.putNullable(
        param.getSourceRegion(),
        region -> out.putInt(region.x).putInt(region.y).putInt(region.width).putInt(region.height));
    out.putInt(param.getSourceXSubsampling()).putInt(param.getSourceYSubsampling());
    out.putInt(param.getSubsamplingXOffset()).putInt(param.getSubsamplingYOffset());
    out.putInt(param.getSourceMinProgressivePass()).putInt(param.getSourceNumProgressivePasses());
    out.putNullable(param.getSourceBands(), out::putInts);
    out.putNullable(param.getDestinationBands(), out::putInts);
    out.putInt(offset.x).putInt(offset.y);
    out.putNullable(param.getDestinationType(), type -> images.writeType(out, type));
    out.putNullable(destination, image -> images.writeImage(out, image));
  }

  public static ImageReadParam read(WireIn in, ImageCoder images) {
    ImageReadParam param =
        switch (in.getChoice(Kind.class)) {
          case PLAIN -> new ImageReadParam();
          case JPEG_WITH_TABLES -> readJpeg(in);
          case TIFF -> readTiff(in);
        };
    param.setSourceRegion(
        in.getNullable(() -> new Rectangle(in.getInt(), in.getInt(), in.getInt(), in.getInt())));
    param.setSourceSubsampling(in.getInt(), in.getInt(), in.getInt(), in.getInt());
    param.setSourceProgressivePasses(in.getInt(), in.getInt());
    param.setSourceBands(in.getNullable(in::getInts));
    param.setDestinationBands(in.getNullable(in::getInts));
    param.setDestinationOffset(new Point(in.getInt(), in.getInt()));
    param.setDestinationType(in.getNullable(() -> images.readType(in)));
    param.setDestination(in.getNullable(() -> images.readImage(in)));
    return param;
  }

  private static ImageReadParam readJpeg(WireIn in) {
    Supplier<JPEGHuffmanTable[]> huffman =
        () -> in.getList(() -> JpegTableCoder.readHuffman(in)).toArray(JPEGHuffmanTable[]::new);
    JPEGImageReadParam param = new JPEGImageReadParam();
    param.setDecodeTables(
        in.getList(() -> JpegTableCoder.readQuantization(in)).toArray(JPEGQTable[]::new),
        huffman.get(),
        huffman.get());
    return param;
  }

  private static ImageReadParam readTiff(WireIn in) {
    TIFFImageReadParam param = new TIFFImageReadParam();
    param.setReadUnknownTags(in.getFlag());
    List.copyOf(param.getAllowedTagSets()).forEach(param::removeAllowedTagSet);
    in.getList(() -> TiffTagSets.read(in)).forEach(param::addAllowedTagSet);
    return param;
  }
}
