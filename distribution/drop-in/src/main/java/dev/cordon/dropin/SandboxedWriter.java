package dev.cordon.dropin;

import dev.cordon.MediaCodec;
import dev.cordon.Sandbox;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.IOException;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Encodes an image as WebP in a worker. It writes no metadata. */
final class SandboxedWriter extends ImageWriter {
  SandboxedWriter(ImageWriterSpi provider) {
    super(provider);
  }

  @Override
  public ImageWriteParam getDefaultWriteParam() {
    return new WriteSettings();
  }

  @Override
  public void write(
      @Nullable IIOMetadata streamMetadata,
      @Nullable IIOImage image,
      @Nullable ImageWriteParam param)
      throws IOException {
    if (!(output instanceof ImageOutputStream stream)) {
      throw new IllegalStateException("the writer has no output");
    }
    if (image == null) {
      throw new IllegalArgumentException("there is no image");
    }
    if (image.hasRaster()) {
      throw new UnsupportedOperationException("a raster has no colours; give a RenderedImage");
    }
    ImageWriteParam settings = param == null ? getDefaultWriteParam() : param;
    if (settings.getSourceBands() != null) {
      throw new IllegalArgumentException(
          "this writer takes all of an image's bands; leave the source bands unset");
    }
    clearAbortRequest();
    processImageStarted(0);
    try (Sandbox sandbox = SharedCordon.get().openSandbox()) {
      encode(sandbox, image.getRenderedImage(), settings, stream);
    } catch (MediaException e) {
      throw new IIOException(e.getMessage(), e);
    }
    if (abortRequested()) {
      processWriteAborted();
    } else {
      processImageComplete();
    }
  }

  private void encode(
      Sandbox sandbox, RenderedImage image, ImageWriteParam param, ImageOutputStream stream)
      throws IOException {
    Rectangle region = regionOf(image, param);
    int width = Math.ceilDiv(region.width, param.getSourceXSubsampling());
    int height = Math.ceilDiv(region.height, param.getSourceYSubsampling());
    MediaCodec<Frame, Packet> encoder =
        sandbox.createEncoder(
            MediaFormat.video(MediaTypes.IMAGE_WEBP, width, height)
                .with(WriteSettings.toFormat(param)));
    PixelFormat layout = Rows.layoutFor(image);
    try (VideoFrame frame =
        VideoFrame.allocate(
            encoder.blockPool(), MediaFormat.rawVideo(layout, width, height), 0, 0)) {
      Plane plane = frame.plane(0);
      for (int y = 0; y < height; y++) {
        Raster row =
            image.getData(
                new Rectangle(
                    region.x, region.y + y * param.getSourceYSubsampling(), region.width, 1));
        Rows.take(row, param.getSourceXSubsampling(), image.getColorModel(), layout, plane.row(y));
        processImageProgress(100f * (y + 1) / height);
        if (abortRequested()) {
          return;
        }
      }
      encoder.offer(frame);
    }
    encoder.drain();
    for (MediaCodec.Result<Packet> result = encoder.receive();
        !(result instanceof MediaCodec.EndOfStream<Packet>);
        result = encoder.receive()) {
      if (result instanceof MediaCodec.Output<Packet>(Packet packet)) {
        stream.write(packet.data().toArray());
      }
    }
    stream.flush();
    encoder.warnings().forEach(warning -> processWarningOccurred(0, warning));
  }

  private static Rectangle regionOf(RenderedImage image, ImageWriteParam param) {
    Rectangle whole =
        new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
    Rectangle chosen =
        param.getSourceRegion() == null ? whole : whole.intersection(param.getSourceRegion());
    Rectangle region =
        new Rectangle(
            chosen.x + param.getSubsamplingXOffset(),
            chosen.y + param.getSubsamplingYOffset(),
            chosen.width - param.getSubsamplingXOffset(),
            chosen.height - param.getSubsamplingYOffset());
    if (region.isEmpty()) {
      throw new IllegalArgumentException("the source region holds no pixel of the image");
    }
    return region;
  }

  @Override
  public @Nullable IIOMetadata getDefaultStreamMetadata(@Nullable ImageWriteParam param) {
    return null;
  }

  @Override
  public @Nullable IIOMetadata getDefaultImageMetadata(
      ImageTypeSpecifier type, @Nullable ImageWriteParam param) {
    return null;
  }

  @Override
  public @Nullable IIOMetadata convertStreamMetadata(
      IIOMetadata metadata, @Nullable ImageWriteParam param) {
    return null;
  }

  @Override
  public @Nullable IIOMetadata convertImageMetadata(
      IIOMetadata metadata, ImageTypeSpecifier type, @Nullable ImageWriteParam param) {
    return null;
  }
}
