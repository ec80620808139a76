package dev.cordon.jdk.wire;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DirectColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageTypeSpecifier;

/** Carries images and their types, with the same colour model. */
public record ImageCoder(ProfileCoder profiles, int maxPixels) {
  private static final List<Integer> STANDARD_SPACES =
      List.of(
          ColorSpace.CS_sRGB,
          ColorSpace.CS_GRAY,
          ColorSpace.CS_LINEAR_RGB,
          ColorSpace.CS_CIEXYZ,
          ColorSpace.CS_PYCC);

  private enum Model {
    PALETTE,
    PACKED,
    COMPONENTS
  }

  public void writeImage(WireOut out, BufferedImage image) {
    writeModel(out, image.getColorModel());
    RasterCoder.write(out, image.getRaster());
  }

  public BufferedImage readImage(WireIn in) {
    ColorModel model = readModel(in);
    return new BufferedImage(
        model, RasterCoder.read(in, maxPixels), model.isAlphaPremultiplied(), null);
  }

  public void writeType(WireOut out, ImageTypeSpecifier type) {
    writeModel(out, type.getColorModel());
    SampleModelCoder.write(out, type.getSampleModel());
    out.putFlag(List.of("Interleaved", "Banded").contains(type.getClass().getSimpleName()));
  }

  public ImageTypeSpecifier readType(WireIn in) {
    ImageTypeSpecifier type = new ImageTypeSpecifier(readModel(in), SampleModelCoder.read(in));
    return in.getFlag() ? fromFactory(type).filter(type::equals).orElse(type) : type;
  }

  /** A type from one of these factories equals only another from the same. */
  private static Optional<ImageTypeSpecifier> fromFactory(ImageTypeSpecifier type) {
    ColorModel model = type.getColorModel();
    if (!(model instanceof ComponentColorModel)) {
      return Optional.empty();
    }
    return switch (type.getSampleModel()) {
      case PixelInterleavedSampleModel samples ->
          Optional.of(
              ImageTypeSpecifier.createInterleaved(
                  model.getColorSpace(),
                  samples.getBandOffsets(),
                  samples.getDataType(),
                  model.hasAlpha(),
                  model.isAlphaPremultiplied()));
      case BandedSampleModel samples ->
          Optional.of(
              ImageTypeSpecifier.createBanded(
                  model.getColorSpace(),
                  samples.getBankIndices(),
                  samples.getBandOffsets(),
                  samples.getDataType(),
                  model.hasAlpha(),
                  model.isAlphaPremultiplied()));
      default -> Optional.empty();
    };
  }

  private void writeModel(WireOut out, ColorModel model) {
    out.putInt(model.getTransferType()).putFlag(model.hasAlpha());
    out.putFlag(model.isAlphaPremultiplied());
    switch (model) {
      case IndexColorModel palette -> {
        int[] colors = new int[palette.getMapSize()];
        palette.getRGBs(colors);
        out.putChoice(Model.PALETTE).putInts(colors).putInt(palette.getPixelSize());
        out.putInt(palette.getTransparentPixel());
      }
      case DirectColorModel packed -> {
        writeSpace(out.putChoice(Model.PACKED), model.getColorSpace());
        out.putInt(packed.getPixelSize()).putInt(packed.getRedMask());
        out.putInt(packed.getGreenMask()).putInt(packed.getBlueMask());
        out.putInt(packed.getAlphaMask());
      }
      default -> {
        writeSpace(out.putChoice(Model.COMPONENTS), model.getColorSpace());
        out.putInts(model.getComponentSize()).putInt(model.getTransparency());
      }
    }
  }

  private ColorModel readModel(WireIn in) {
    int transferType = in.getInt(DataBuffer.TYPE_BYTE, DataBuffer.TYPE_DOUBLE);
    boolean hasAlpha = in.getFlag();
    boolean premultiplied = in.getFlag();
    return switch (in.getChoice(Model.class)) {
      case PALETTE -> {
        int[] colors = in.getInts();
        int bits = in.getInt(1, Short.SIZE);
        yield new IndexColorModel(
            bits, colors.length, colors, 0, hasAlpha, in.getInt(), transferType);
      }
      case PACKED ->
          new DirectColorModel(
              readSpace(in),
              in.getInt(1, Integer.SIZE),
              in.getInt(),
              in.getInt(),
              in.getInt(),
              in.getInt(),
              premultiplied,
              transferType);
      case COMPONENTS ->
          new ComponentColorModel(
              readSpace(in),
              in.getInts(),
              hasAlpha,
              premultiplied,
              in.getInt(Transparency.OPAQUE, Transparency.TRANSLUCENT),
              transferType);
    };
  }

  /** Returns the constant of one of the JDK's standard colour spaces. */
  public static Optional<Integer> standardName(ColorSpace space) {
    return STANDARD_SPACES.stream()
        .filter(name -> ColorSpace.getInstance(name).equals(space))
        .findFirst();
  }

  private void writeSpace(WireOut out, ColorSpace space) {
    Optional<Integer> name = standardName(space);
    out.putFlag(name.isPresent());
    name.ifPresentOrElse(out::putInt, () -> profiles.writeSpace(out, space));
  }

  private ColorSpace readSpace(WireIn in) {
    return in.getFlag() ? ColorSpace.getInstance(in.getInt()) : profiles.readSpace(in);
  }
}
