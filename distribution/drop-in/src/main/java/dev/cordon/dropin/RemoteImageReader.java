package dev.cordon.dropin;

import dev.cordon.Limit;
import dev.cordon.jdk.wire.Call;
import dev.cordon.jdk.wire.FailureCoder;
import dev.cordon.jdk.wire.ImageCoder;
import dev.cordon.jdk.wire.ImageRequest;
import dev.cordon.jdk.wire.ImageSetup;
import dev.cordon.jdk.wire.RasterCoder;
import dev.cordon.jdk.wire.ReadEvent;
import dev.cordon.jdk.wire.ReadParamCoder;
import dev.cordon.jdk.wire.WireIn;
import dev.cordon.jdk.wire.WireOut;
import dev.cordon.media.MediaException;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** The JDK's reader of one stream, in a worker. It is started again whenever its worker is gone. */
final class RemoteImageReader {
  private static final String NAME = "the image";

  /**
   * What a call gave: a value, or the exception that the JDK threw.
   *
   * @param minIndex the lowest index that can still be read
   */
  record Reply<T extends @Nullable Object>(
      @Nullable T value, @Nullable Exception failure, List<ReadEvent> events, int minIndex) {}

  /**
   * The parameters of a read.
   *
   * @param area the part of their destination that it can change. No more of that crosses.
   */
  record Reading(ImageReadParam param, Rectangle area) {
    @Nullable BufferedImage destination() {
      return param.getDestination();
    }
  }

  private final ImageInputStream stream;
  private final String container;
  private final ImageSetup setup;
  private final ImageCoder images;
  private final IdleJobs.Slot<CallClient> idle = new IdleJobs.Slot<>();

  /** Reads the stream from where it is now. */
  RemoteImageReader(
      ImageInputStream stream, String container, boolean seekForwardOnly, boolean ignoreMetadata)
      throws IOException {
    this.stream = stream;
    this.container = container;
    int maxPixels = SharedCordon.limit(Limit.MAX_IMAGE_PIXELS);
    this.setup =
        new ImageSetup(
            stream.getStreamPosition(),
            stream.getFlushedPosition(),
            stream.length(),
            seekForwardOnly,
            ignoreMetadata,
            maxPixels);
    this.images = new ImageCoder(new HostProfiles(), maxPixels);
  }

  /** Puts the stream back to where the file starts. */
  void rewind() throws IOException {
    stream.seek(setup.positionBytes());
  }

  /**
   * Makes a call. The stream is then where the JDK's reader would have left it.
   *
   * @throws IOException if the stream or the sandbox failed, or the file is over a limit
   */
  <T extends @Nullable Object> Reply<T> call(
      Call call,
      ImageRequest request,
      @Nullable Reading reading,
      BiFunction<WireIn, ImageCoder, T> result)
      throws IOException {
    WireOut out = new WireOut().putChoice(call);
    request.writeTo(out);
    out.putNullable(reading, given -> write(out, given));
    record Placed<R extends @Nullable Object>(long positionBytes, Reply<R> reply) {}
    try {
      CallClient client = connect();
      Placed<T> placed =
          client.call(out, in -> new Placed<T>(in.getLong(), readReply(in, reading, result)));
      idle.keep(client);
      // POI rewinds the stream, asks what the reader already knows, and then reads from there.
      if (placed.positionBytes >= 0) {
        stream.seek(Math.max(placed.positionBytes, stream.getFlushedPosition()));
      }
      return placed.reply;
    } catch (MediaException e) {
      throw e.kind() == MediaException.Kind.IO && e.getCause() instanceof IOException ofTheStream
          ? ofTheStream
          : new IIOException(e.getMessage(), e);
    }
  }

  /** Reads an image with no parameters and no listeners, and returns what the JDK threw, if any. */
  @Nullable Exception failureOfReading(int index) throws IOException {
    ImageRequest request = new ImageRequest(index, 0, 0, false, false);
    return call(Call.READ, request, null, (in, coder) -> in.getNullable(() -> coder.readImage(in)))
        .failure();
  }

  private CallClient connect() {
    CallClient client = idle.take();
    if (client == null) {
      client =
          new CallClient(
              NAME,
              container,
              (positionBytes, target, offset, length) -> {
                stream.seek(positionBytes);
                return stream.read(target, offset, length);
              });
      WireOut request = new WireOut().putChoice(Call.SET_INPUT);
      setup.writeTo(request);
      client.call(request, WireIn::isAtEnd);
    }
    return client;
  }

  private void write(WireOut out, Reading reading) {
    BufferedImage whole = reading.destination();
    Point offset = reading.param.getDestinationOffset();
    Rectangle area = reading.area;
    if (whole != null) {
      offset.translate(-area.x, -area.y);
    }
    ReadParamCoder.write(
        out,
        reading.param,
        whole == null ? null : whole.getSubimage(area.x, area.y, area.width, area.height),
        offset,
        images);
  }

  private <T extends @Nullable Object> Reply<T> readReply(
      WireIn in, @Nullable Reading reading, BiFunction<WireIn, ImageCoder, T> result) {
    int minIndex = in.getInt(0, Integer.MAX_VALUE);
    List<ReadEvent> events = in.getList(() -> ReadEvent.readFrom(in));
    BufferedImage destination = reading == null ? null : reading.destination();
    if (reading != null && destination != null) {
      WritableRaster pixels = RasterCoder.read(in, images.maxPixels());
      WireIn.check(
          pixels.getBounds().equals(new Rectangle(reading.area.getSize()))
              && pixels.getNumDataElements() == destination.getRaster().getNumDataElements()
              && pixels.getTransferType() == destination.getRaster().getTransferType(),
          "the destination's shape");
      destination.getRaster().setDataElements(reading.area.x, reading.area.y, pixels);
    }
    return in.getFlag()
        ? new Reply<T>(null, FailureCoder.read(in), events, minIndex)
        : new Reply<T>(result.apply(in, images), null, events, minIndex);
  }

  /** Gives back the worker, if it holds one. */
  void release() {
    idle.close();
  }
}
