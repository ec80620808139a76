package dev.cordon.jdk.wire;

import dev.cordon.media.MediaException;
import java.awt.Point;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferDouble;
import java.awt.image.DataBufferFloat;
import java.awt.image.DataBufferInt;
import java.awt.image.DataBufferShort;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;

/** Carries a raster with its layout, so that its data buffer is the same, element for element. */
public final class RasterCoder {
  /** What a row may be padded by, in elements. BMP pads to four bytes. */
  private static final int PADDING = 8;

  private RasterCoder() {}

  public static void write(WireOut out, Raster raster) {
    Raster whole = ownsItsBuffer(raster) ? raster : copyOf(raster);
    DataBuffer buffer = whole.getDataBuffer();
    SampleModelCoder.write(out, whole.getSampleModel());
    out.putInt(raster.getMinX()).putInt(raster.getMinY()).putInt(buffer.getSize());
    long bankBytes = buffer.getSize() * elementBytes(buffer.getDataType());
    for (int bank = 0; bank < SampleModelCoder.bankCount(whole.getSampleModel()); bank++) {
      out.putAll(bank(buffer, bank).asSlice(0, bankBytes));
    }
  }

  private static boolean ownsItsBuffer(Raster raster) {
    SampleModel model = raster.getSampleModel();
    DataBuffer buffer = raster.getDataBuffer();
    return raster.getSampleModelTranslateX() == raster.getMinX()
        && raster.getSampleModelTranslateY() == raster.getMinY()
        && model.getWidth() == raster.getWidth()
        && model.getHeight() == raster.getHeight()
        && IntStream.of(buffer.getOffsets()).allMatch(offset -> offset == 0)
        && buffer.getSize() <= mostElements(model);
  }

  /** Returns a raster of the same kind and content, which starts at (0, 0). */
  public static WritableRaster copyOf(Raster raster) {
    WritableRaster copy =
        raster.createCompatibleWritableRaster(raster.getWidth(), raster.getHeight());
    copy.setDataElements(0, 0, raster.createTranslatedChild(0, 0));
    return copy;
  }

  /** So that a small picture can't claim a large buffer. */
  private static long mostElements(SampleModel model) {
    return ((long) model.getWidth() * Math.max(4, model.getNumBands()) + PADDING)
        * model.getHeight();
  }

  public static WritableRaster read(WireIn in, int maxPixels) {
    SampleModel model = SampleModelCoder.read(in);
    checkSize(model.getWidth(), model.getHeight(), maxPixels);
    Point origin = new Point(in.getInt(), in.getInt());
    int size = in.getInt(1, Integer.MAX_VALUE);
    WireIn.check(
        size >= SampleModelCoder.reach(model) && size <= mostElements(model), "a raster's size");
    DataBuffer buffer = allocate(model, size);
    for (int bank = 0; bank < buffer.getNumBanks(); bank++) {
      in.fill(bank(buffer, bank));
    }
    return Raster.createWritableRaster(model, buffer, origin);
  }

  /** Refuses a picture that is over the limit. */
  public static void checkSize(int width, int height, int maxPixels) {
    if ((long) width * height > maxPixels) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "it is "
              + width
              + "x"
              + height
              + ", which is over the limit of "
              + maxPixels
              + " pixels; read a region, subsample, or raise the setting max-image-pixels"
              + " (CORDON_MAX_IMAGE_PIXELS)");
    }
  }

  private static DataBuffer allocate(SampleModel model, int size) {
    int banks = SampleModelCoder.bankCount(model);
    WireIn.check(banks <= Math.max(4, model.getNumBands()), "a raster's banks");
    if (elementBytes(model.getDataType()) * size * banks > Runtime.getRuntime().maxMemory()) {
      throw tooLargeForTheHeap(model);
    }
    try {
      return switch (model.getDataType()) {
        case DataBuffer.TYPE_BYTE -> new DataBufferByte(size, banks);
        case DataBuffer.TYPE_USHORT -> new DataBufferUShort(size, banks);
        case DataBuffer.TYPE_SHORT -> new DataBufferShort(size, banks);
        case DataBuffer.TYPE_INT -> new DataBufferInt(size, banks);
        case DataBuffer.TYPE_FLOAT -> new DataBufferFloat(size, banks);
        default -> new DataBufferDouble(size, banks);
      };
    } catch (OutOfMemoryError e) {
      throw tooLargeForTheHeap(model);
    }
  }

  private static MediaException tooLargeForTheHeap(SampleModel model) {
    return new MediaException(
        MediaException.Kind.LIMIT,
        "a picture of "
            + model.getWidth()
            + "x"
            + model.getHeight()
            + " doesn't fit this JVM's heap; read a region, subsample, or raise -Xmx");
  }

  private static long elementBytes(int dataType) {
    return DataBuffer.getDataTypeSize(dataType) / Byte.SIZE;
  }

  private static MemorySegment bank(DataBuffer buffer, int bank) {
    return switch (buffer) {
      case DataBufferByte bytes -> MemorySegment.ofArray(bytes.getData(bank));
      case DataBufferUShort shorts -> MemorySegment.ofArray(shorts.getData(bank));
      case DataBufferShort shorts -> MemorySegment.ofArray(shorts.getData(bank));
      case DataBufferInt ints -> MemorySegment.ofArray(ints.getData(bank));
      case DataBufferFloat floats -> MemorySegment.ofArray(floats.getData(bank));
      default -> MemorySegment.ofArray(((DataBufferDouble) buffer).getData(bank));
    };
  }
}
