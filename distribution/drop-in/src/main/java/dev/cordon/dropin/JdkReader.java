package dev.cordon.dropin;

import static java.util.Objects.requireNonNull;

import dev.cordon.dropin.RemoteImageReader.Reading;
import dev.cordon.dropin.RemoteImageReader.Reply;
import dev.cordon.jdk.wire.Call;
import dev.cordon.jdk.wire.ImageCoder;
import dev.cordon.jdk.wire.ImageRequest;
import dev.cordon.jdk.wire.RasterCoder;
import dev.cordon.jdk.wire.ReadEvent;
import dev.cordon.jdk.wire.WireIn;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.plugins.jpeg.JPEGImageReadParam;
import javax.imageio.plugins.tiff.TIFFImageReadParam;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Passes each call to the JDK's reader in a worker, and gives its result or its exception. */
class JdkReader extends ImageReader {
  private record IndexedMetadata(int index, IIOMetadata metadata) {}

  final ImageKind kind;
  private @Nullable RemoteImageReader remote;

  /** As in the JDK, a program that changes an image's metadata finds the change there again. */
  private @Nullable IndexedMetadata lastMetadata;

  JdkReader(ImageReaderSpi provider, ImageKind kind) {
    super(provider);
    this.kind = kind;
  }

  @Override
  public void setInput(@Nullable Object input, boolean seekForwardOnly, boolean ignoreMetadata) {
    super.setInput(input, seekForwardOnly, ignoreMetadata);
    dispose();
    remote = null;
    lastMetadata = null;
  }

  final RemoteImageReader remote() throws IOException {
    if (!(input instanceof ImageInputStream stream)) {
      throw new IllegalStateException("the reader has no input");
    }
    if (remote == null) {
      remote = new RemoteImageReader(stream, kind.container(), seekForwardOnly, ignoreMetadata);
    }
    return remote;
  }

  private <T extends @Nullable Object> @Nullable T call(
      Call call,
      ImageRequest request,
      @Nullable Reading reading,
      BiFunction<WireIn, ImageCoder, T> result)
      throws IOException {
    // A reader that was started again has forgotten how far the last one had come.
    if (request.index() >= 0 && request.index() < minIndex) {
      throw new IndexOutOfBoundsException("image " + request.index() + " lies before " + minIndex);
    }
    Reply<T> reply = remote().call(call, request, reading, result);
    minIndex = Math.max(minIndex, reply.minIndex());
    BufferedImage destination = reading == null ? null : reading.destination();
    replay(
        reply.events(),
        reply.value() instanceof BufferedImage image ? image : destination,
        reading == null || destination == null ? new Point() : reading.area().getLocation());
    return switch (reply.failure()) {
      case null -> reply.value();
      case IOException e -> throw e;
      case RuntimeException e -> throw e;
      case Exception e -> throw new IIOException(e.getMessage(), e);
    };
  }

  private ImageRequest request(int index, int first, int second) {
    return new ImageRequest(
        index, first, second, progressListeners != null, updateListeners != null);
  }

  private int number(Call call, int index, int first) throws IOException {
    return requireNonNull(call(call, request(index, first, 0), null, (in, unused) -> in.getInt()));
  }

  private boolean flag(Call call, int index) throws IOException {
    return requireNonNull(call(call, request(index, 0, 0), null, (in, unused) -> in.getFlag()));
  }

  private BufferedImage image(Call call, int index, int first, int second) throws IOException {
    return requireNonNull(
        call(call, request(index, first, second), null, (in, images) -> images.readImage(in)));
  }

  /** The listeners hear of a call when it is over, so an abort has only their news to stop. */
  private void replay(List<ReadEvent> events, @Nullable BufferedImage image, Point origin) {
    for (ReadEvent event : events) {
      switch (event.kind()) {
        case WARNING -> processWarningOccurred(event.warning());
        case IMAGE_STARTED -> processImageStarted(event.number(0));
        case IMAGE_PROGRESS -> processImageProgress(event.percentage());
        case IMAGE_COMPLETE -> processImageComplete();
        case THUMBNAIL_STARTED -> processThumbnailStarted(event.number(0), event.number(1));
        case THUMBNAIL_PROGRESS -> processThumbnailProgress(event.percentage());
        case THUMBNAIL_COMPLETE -> processThumbnailComplete();
        case PASS_STARTED, IMAGE_UPDATE, PASS_COMPLETE -> {
          if (image != null) {
            replayUpdate(event, image, origin);
          }
        }
      }
      if (abortRequested() && event.kind() != ReadEvent.Kind.IMAGE_COMPLETE) {
        clearAbortRequest();
        processReadAborted();
        return;
      }
    }
  }

  private void replayUpdate(ReadEvent event, BufferedImage image, Point origin) {
    switch (event.kind()) {
      case PASS_STARTED ->
          processPassStarted(
              image,
              event.number(0),
              event.number(1),
              event.number(2),
              event.number(3) + origin.x,
              event.number(4) + origin.y,
              event.number(5),
              event.number(6),
              event.bandArray());
      case IMAGE_UPDATE ->
          processImageUpdate(
              image,
              event.number(0) + origin.x,
              event.number(1) + origin.y,
              event.number(2),
              event.number(3),
              event.number(4),
              event.number(5),
              event.bandArray());
      default -> processPassComplete(image);
    }
  }

  @Override
  public int getNumImages(boolean allowSearch) throws IOException {
    return number(Call.NUM_IMAGES, minIndex, allowSearch ? 1 : 0);
  }

  @Override
  public int getWidth(int index) throws IOException {
    return number(Call.WIDTH, index, 0);
  }

  @Override
  public int getHeight(int index) throws IOException {
    return number(Call.HEIGHT, index, 0);
  }

  @Override
  public boolean isRandomAccessEasy(int index) throws IOException {
    return flag(Call.IS_RANDOM_ACCESS_EASY, index);
  }

  @Override
  public float getAspectRatio(int index) throws IOException {
    return requireNonNull(
        call(Call.ASPECT_RATIO, request(index, 0, 0), null, (in, unused) -> in.getFloat()));
  }

  @Override
  public @Nullable ImageTypeSpecifier getRawImageType(int index) throws IOException {
    return this.<@Nullable ImageTypeSpecifier>call(
        Call.RAW_IMAGE_TYPE,
        request(index, 0, 0),
        null,
        (in, images) -> in.getNullable(() -> images.readType(in)));
  }

  @Override
  public Iterator<ImageTypeSpecifier> getImageTypes(int index) throws IOException {
    List<ImageTypeSpecifier> types =
        call(
            Call.IMAGE_TYPES,
            request(index, 0, 0),
            null,
            (in, images) -> in.getList(() -> images.readType(in)));
    return requireNonNull(types).iterator();
  }

  @Override
  public ImageReadParam getDefaultReadParam() {
    return kind.equals(ImageKind.JPEG)
        ? new JPEGImageReadParam()
        : kind.equals(ImageKind.TIFF) ? new TIFFImageReadParam() : new ImageReadParam();
  }

  private @Nullable IIOMetadata metadata(Call call, int index) throws IOException {
    boolean ofStream = call == Call.STREAM_METADATA;
    CopiedMetadata metadata =
        this.<@Nullable CopiedMetadata>call(
            call,
            request(index, 0, 0),
            null,
            (in, unused) ->
                in.getNullable(() -> CopiedMetadata.readFrom(in, originatingProvider, ofStream)));
    return metadata == null ? null : metadata.asTheJdksIfNeeded(kind);
  }

  @Override
  public @Nullable IIOMetadata getStreamMetadata() throws IOException {
    return metadata(Call.STREAM_METADATA, minIndex);
  }

  @Override
  public @Nullable IIOMetadata getImageMetadata(int index) throws IOException {
    if (lastMetadata != null && lastMetadata.index == index && index >= minIndex) {
      return lastMetadata.metadata;
    }
    IIOMetadata metadata = metadata(Call.IMAGE_METADATA, index);
    lastMetadata =
        metadata == null || metadata.isReadOnly() ? null : new IndexedMetadata(index, metadata);
    return metadata;
  }

  private @Nullable Reading reading(int index, @Nullable ImageReadParam param) throws IOException {
    clearAbortRequest();
    if (param == null) {
      return null;
    }
    if (param instanceof TIFFImageReadParam) {
      // They can make the reader take more tags.
      lastMetadata = null;
    }
    Rectangle area = new Rectangle();
    if (param.getDestination() != null) {
      computeRegions(
          param, getWidth(index), getHeight(index), param.getDestination(), new Rectangle(), area);
    }
    return new Reading(param, area);
  }

  @Override
  public BufferedImage read(int index, @Nullable ImageReadParam param) throws IOException {
    BufferedImage destination = param == null ? null : param.getDestination();
    return requireNonNull(
        call(
            Call.READ,
            request(index, 0, 0),
            reading(index, param),
            (in, images) -> in.getFlag() ? images.readImage(in) : requireNonNull(destination)));
  }

  @Override
  public boolean canReadRaster() {
    return List.of(ImageKind.JPEG, ImageKind.BMP, ImageKind.WBMP).contains(kind);
  }

  @Override
  public Raster readRaster(int index, @Nullable ImageReadParam param) throws IOException {
    if (!canReadRaster()) {
      return super.readRaster(index, param);
    }
    return requireNonNull(
        call(
            Call.READ_RASTER,
            request(index, 0, 0),
            reading(index, param),
            (in, images) -> RasterCoder.read(in, images.maxPixels())));
  }

  @Override
  public boolean isImageTiled(int index) throws IOException {
    return flag(Call.IS_IMAGE_TILED, index);
  }

  @Override
  public int getTileWidth(int index) throws IOException {
    return number(Call.TILE_WIDTH, index, 0);
  }

  @Override
  public int getTileHeight(int index) throws IOException {
    return number(Call.TILE_HEIGHT, index, 0);
  }

  @Override
  public BufferedImage readTile(int index, int column, int row) throws IOException {
    // Any other format has one tile, which is the image.
    return kind.equals(ImageKind.TIFF)
        ? image(Call.READ_TILE, index, column, row)
        : super.readTile(index, column, row);
  }

  @Override
  public boolean readerSupportsThumbnails() {
    return kind.equals(ImageKind.JPEG);
  }

  @Override
  public int getNumThumbnails(int index) throws IOException {
    return readerSupportsThumbnails() ? number(Call.NUM_THUMBNAILS, index, 0) : 0;
  }

  @Override
  public int getThumbnailWidth(int index, int thumbnail) throws IOException {
    return number(Call.THUMBNAIL_WIDTH, index, thumbnail);
  }

  @Override
  public int getThumbnailHeight(int index, int thumbnail) throws IOException {
    return number(Call.THUMBNAIL_HEIGHT, index, thumbnail);
  }

  @Override
  public BufferedImage readThumbnail(int index, int thumbnail) throws IOException {
    return image(Call.READ_THUMBNAIL, index, thumbnail, 0);
  }

  @Override
  public void dispose() {
    if (remote != null) {
      remote.release();
    }
  }
}
