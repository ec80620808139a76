package dev.cordon.jdk.wire;

import java.awt.image.BandedSampleModel;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.MultiPixelPackedSampleModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.SampleModel;
import java.awt.image.SinglePixelPackedSampleModel;
import java.util.stream.IntStream;

/** Carries the layout of a raster. */
final class SampleModelCoder {
  /** TIFF counts a pixel's samples in 16 bits. */
  static final int MAX_BANDS = 0xFFFF;

  private enum Layout {
    INTERLEAVED,
    BANDED,
    COMPONENT,
    PIXELS_IN_A_WORD,
    WORD_FOR_A_PIXEL
  }

  private SampleModelCoder() {}

  static void write(WireOut out, SampleModel model) {
    out.putInt(model.getDataType()).putInt(model.getWidth()).putInt(model.getHeight());
    switch (model) {
      case ComponentSampleModel parts ->
          out.putInt(parts.getScanlineStride())
              .putChoice(
                  switch (parts) {
                    case PixelInterleavedSampleModel unused -> Layout.INTERLEAVED;
                    case BandedSampleModel unused -> Layout.BANDED;
                    default -> Layout.COMPONENT;
                  })
              .putInt(parts.getPixelStride())
              .putInts(parts.getBankIndices())
              .putInts(parts.getBandOffsets());
      case MultiPixelPackedSampleModel packed ->
          out.putInt(packed.getScanlineStride())
              .putChoice(Layout.PIXELS_IN_A_WORD)
              .putInt(packed.getPixelBitStride())
              .putInt(packed.getDataBitOffset());
      case SinglePixelPackedSampleModel packed ->
          out.putInt(packed.getScanlineStride())
              .putChoice(Layout.WORD_FOR_A_PIXEL)
              .putInts(packed.getBitMasks());
      default ->
          throw new IllegalArgumentException(
              "a sandboxed reader can't fill a "
                  + model.getClass().getName()
                  + "; use one of the sample models of java.awt.image");
    }
  }

  static SampleModel read(WireIn in) {
    int type = in.getInt(DataBuffer.TYPE_BYTE, DataBuffer.TYPE_DOUBLE);
    int width = in.getInt(1, Integer.MAX_VALUE);
    int height = in.getInt(1, Integer.MAX_VALUE);
    int stride = in.getInt(0, Integer.MAX_VALUE);
    Layout layout = in.getChoice(Layout.class);
    return switch (layout) {
      case PIXELS_IN_A_WORD ->
          new MultiPixelPackedSampleModel(
              type, width, height, in.getInt(1, Integer.SIZE), stride, in.getInt(0, Integer.SIZE));
      case WORD_FOR_A_PIXEL ->
          new SinglePixelPackedSampleModel(type, width, height, stride, in.getInts());
      case INTERLEAVED, BANDED, COMPONENT -> {
        int step = in.getInt(0, Integer.MAX_VALUE);
        int[] banks = in.getInts();
        int[] offsets = in.getInts(banks.length);
        WireIn.check(
            banks.length <= MAX_BANDS
                && IntStream.of(banks).allMatch(bank -> bank >= 0 && bank < MAX_BANDS)
                && IntStream.of(offsets).allMatch(offset -> offset >= 0),
            "a raster's bands");
        yield switch (layout) {
          case INTERLEAVED ->
              new PixelInterleavedSampleModel(type, width, height, step, stride, offsets);
          case BANDED -> new BandedSampleModel(type, width, height, stride, banks, offsets);
          default -> new ComponentSampleModel(type, width, height, step, stride, banks, offsets);
        };
      }
    };
  }

  /** Returns how many banks a model reaches into. */
  static int bankCount(SampleModel model) {
    return model instanceof ComponentSampleModel parts
        ? IntStream.of(parts.getBankIndices()).max().orElseThrow() + 1
        : 1;
  }

  /** Returns how many elements of a bank a model reaches, with no overflow. */
  static long reach(SampleModel model) {
    long lastRow = model.getHeight() - 1L;
    long width = model.getWidth();
    return switch (model) {
      case ComponentSampleModel parts ->
          lastRow * parts.getScanlineStride()
              + (width - 1) * parts.getPixelStride()
              + IntStream.of(parts.getBandOffsets()).max().orElseThrow()
              + 1;
      case MultiPixelPackedSampleModel packed ->
          lastRow * packed.getScanlineStride()
              + Math.ceilDiv(
                  packed.getDataBitOffset() + width * packed.getPixelBitStride(),
                  DataBuffer.getDataTypeSize(packed.getDataType()));
      default -> lastRow * ((SinglePixelPackedSampleModel) model).getScanlineStride() + width;
    };
  }
}
