package dev.cordon.jdk;

import dev.cordon.jdk.wire.Call;
import dev.cordon.jdk.wire.FailureCoder;
import dev.cordon.jdk.wire.ImageCoder;
import dev.cordon.jdk.wire.ImageRequest;
import dev.cordon.jdk.wire.ImageSetup;
import dev.cordon.jdk.wire.MetadataTree;
import dev.cordon.jdk.wire.RasterCoder;
import dev.cordon.jdk.wire.ReadParamCoder;
import dev.cordon.jdk.wire.WireIn;
import dev.cordon.jdk.wire.WireOut;
import dev.cordon.media.MediaException;
import dev.cordon.spi.ByteSource;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import org.jspecify.annotations.Nullable;

/** Makes the application's calls on the JDK's reader of one file. */
final class ImageCalls implements AutoCloseable {
  private final ImageReader reader;
  private final HostStream stream;
  private final int maxPixels;

  ImageCalls(ImageReader reader, ByteSource source, ImageSetup setup) {
    this.reader = reader;
    maxPixels = setup.maxPixels();
    stream =
        new HostStream(source, setup.positionBytes(), setup.flushedBytes(), setup.lengthBytes());
    reader.setInput(stream, setup.seekForwardOnly(), setup.ignoreMetadata());
  }

  void answer(Call call, WireIn in, WireOut reply) {
    ImageRequest request = ImageRequest.readFrom(in);
    ImageCoder images = new ImageCoder(new WorkerProfiles(reader, request.index()), maxPixels);
    EventRecorder recorder = listen(request);
    ImageReadParam param = in.getNullable(() -> ReadParamCoder.read(in, images));
    WireOut outcome = new WireOut().putFlag(false);
    try {
      run(call, request, param, images, outcome);
    } catch (IOException | RuntimeException e) {
      rethrowIfNotTheFiles(e);
      outcome = new WireOut().putFlag(true);
      FailureCoder.write(outcome, e);
    }
    reply.putLong(stream.takePositionIfUsed()).putInt(reader.getMinIndex());
    reply.putList(recorder.events(), event -> event.writeTo(reply));
    // Also after a failure: programs get the start of a truncated image that way.
    if (param != null && param.getDestination() != null) {
      RasterCoder.write(reply, param.getDestination().getRaster());
    }
    reply.append(outcome);
  }

  /** The readers wrap a refusal, or a lack of memory, as if it were damage in the file. */
  private static void rethrowIfNotTheFiles(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof MediaException refusal) {
        throw refusal;
      }
      if (cause instanceof OutOfMemoryError lack) {
        throw lack;
      }
    }
  }

  private EventRecorder listen(ImageRequest request) {
    EventRecorder recorder = new EventRecorder();
    reader.removeAllIIOReadWarningListeners();
    reader.removeAllIIOReadProgressListeners();
    reader.removeAllIIOReadUpdateListeners();
    reader.addIIOReadWarningListener(recorder);
    reader.addIIOReadProgressListener(request.wantsProgress() ? recorder : null);
    reader.addIIOReadUpdateListener(request.wantsUpdates() ? recorder : null);
    return recorder;
  }

  private void run(
      Call call,
      ImageRequest request,
      @Nullable ImageReadParam param,
      ImageCoder images,
      WireOut out)
      throws IOException {
    int index = request.index();
    switch (call) {
      case NUM_IMAGES -> out.putInt(reader.getNumImages(request.first() == 1));
      case WIDTH -> out.putInt(reader.getWidth(index));
      case HEIGHT -> out.putInt(reader.getHeight(index));
      case IS_RANDOM_ACCESS_EASY -> out.putFlag(reader.isRandomAccessEasy(index));
      case ASPECT_RATIO -> out.putFloat(reader.getAspectRatio(index));
      case RAW_IMAGE_TYPE ->
          out.putNullable(reader.getRawImageType(index), type -> images.writeType(out, type));
      case IMAGE_TYPES -> {
        List<ImageTypeSpecifier> types = new ArrayList<>();
        reader.getImageTypes(index).forEachRemaining(types::add);
        out.putList(types, type -> images.writeType(out, type));
      }
      case STREAM_METADATA ->
          out.putNullable(reader.getStreamMetadata(), metadata -> write(out, metadata));
      case IMAGE_METADATA ->
          out.putNullable(reader.getImageMetadata(index), metadata -> write(out, metadata));
      case READ -> {
        checkSize(index, param);
        BufferedImage image = reader.read(index, param);
        boolean isDestination = param != null && image.equals(param.getDestination());
        out.putNullable(isDestination ? null : image, own -> images.writeImage(out, own));
      }
      case READ_RASTER -> {
        checkSize(index, param);
        RasterCoder.write(out, reader.readRaster(index, param));
      }
      case IS_IMAGE_TILED -> out.putFlag(reader.isImageTiled(index));
      case TILE_WIDTH -> out.putInt(reader.getTileWidth(index));
      case TILE_HEIGHT -> out.putInt(reader.getTileHeight(index));
      case READ_TILE -> {
        RasterCoder.checkSize(reader.getTileWidth(index), reader.getTileHeight(index), maxPixels);
        images.writeImage(out, reader.readTile(index, request.first(), request.second()));
      }
      case NUM_THUMBNAILS -> out.putInt(reader.getNumThumbnails(index));
      case THUMBNAIL_WIDTH -> out.putInt(reader.getThumbnailWidth(index, request.first()));
      case THUMBNAIL_HEIGHT -> out.putInt(reader.getThumbnailHeight(index, request.first()));
      case READ_THUMBNAIL -> images.writeImage(out, reader.readThumbnail(index, request.first()));
      case SET_INPUT, SOUND_HEADER -> throw new AssertionError(call + " is not for a reader");
    }
  }

  /** Refuses a result that would be over the limit, before it takes any memory. */
  private void checkSize(int index, @Nullable ImageReadParam param) throws IOException {
    Rectangle region = new Rectangle(reader.getWidth(index), reader.getHeight(index));
    if (param == null) {
      RasterCoder.checkSize(region.width, region.height, maxPixels);
    } else if (param.getDestination() == null) {
      Rectangle chosen =
          param.getSourceRegion() == null ? region : region.intersection(param.getSourceRegion());
      RasterCoder.checkSize(
          Math.max(0, chosen.width) / param.getSourceXSubsampling(),
          Math.max(0, chosen.height) / param.getSourceYSubsampling(),
          maxPixels);
    }
  }

  /** The JDK can fail on one format of a file's metadata, and give the other. */
  private static void write(WireOut out, IIOMetadata metadata) {
    out.putFlag(metadata.isReadOnly());
    out.putList(
        List.of(metadata.getMetadataFormatNames()),
        format -> {
          out.putText(format);
          MetadataTree tree;
          try {
            tree = MetadataTree.of(metadata.getAsTree(format));
          } catch (RuntimeException e) {
            FailureCoder.write(out.putFlag(true), e);
            return;
          }
          tree.writeTo(out.putFlag(false), profile -> ProfileNumbers.write(out, profile));
        });
  }

  @Override
  public void close() {
    reader.dispose();
  }
}
