package dev.cordon.spark.internal.rows;

import dev.cordon.FrameReader;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.VideoFrame;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The frames of one part of a video, or those of an image. */
final class FrameRows implements RowCursor {
  static final StructType TYPE =
      StructType.fromDDL("time_us BIGINT, width INT, height INT, data BINARY");

  private final FrameOptions options;
  private final RowRequest request;
  private final FrameReader<Frame> reader;
  private final Optional<ImageEncoder> encoder;
  private @Nullable FrameSpan span;
  private @Nullable Frame current;

  FrameRows(FrameOptions options, RowRequest request) {
    this.options = options;
    this.request = request;
    this.reader = open(options, request);
    this.encoder =
        options
            .imageType()
            .map(type -> new ImageEncoder(reader.sandbox(), type, options.quality(), request));
  }

  private static FrameReader<Frame> open(FrameOptions options, RowRequest request) {
    FrameReader<Frame> reader;
    try {
      reader = request.cordon().read(request.source(), options.forReader(request));
    } catch (MediaException e) {
      if (e.kind() != MediaException.Kind.UNSUPPORTED || hasFrames(request)) {
        throw e;
      }
      throw noFrames(request);
    }
    if (reader.track().format().isAudio()) {
      reader.close();
      throw noFrames(request);
    }
    return reader;
  }

  private static boolean hasFrames(RowRequest request) {
    return ProbeValues.of(request).contents().displaySize().isPresent();
  }

  private static MediaException noFrames(RowRequest request) {
    return MediaException.unsupported(
        request.source().name() + ": it has no video and is no image; read it with rows=audio");
  }

  @Override
  public Optional<Values> next() {
    if (current != null) {
      current.close();
      current = null;
    }
    current = span == null ? first() : within(span, reader.read().orElse(null));
    return Optional.ofNullable(current).map(frame -> valuesOf((VideoFrame) frame));
  }

  private @Nullable Frame first() {
    span = FrameSpan.of(reader, request, options.every());
    if (span.isEmpty()) {
      return null;
    }
    // Every part reads the first frame, which sets the size of all and may bring the headers.
    Frame frame = reader.read().orElse(null);
    if (frame == null) {
      throw MediaException.malformed(
          request.source().name() + ": it holds no frames; get the file again");
    }
    if (frame.timeUs() < span.afterUs() && reader.track().format().isVideo()) {
      frame.close();
      reader.seekTo(Duration.of(span.afterUs(), ChronoUnit.MICROS));
      frame = reader.read().orElse(null);
    }
    while (frame != null && frame.timeUs() <= span.afterUs()) {
      frame.close();
      frame = reader.read().orElse(null);
    }
    return within(span, frame);
  }

  private static @Nullable Frame within(FrameSpan span, @Nullable Frame frame) {
    if (frame != null && frame.timeUs() > span.lastUs()) {
      frame.close();
      return null;
    }
    return frame;
  }

  private Values valuesOf(VideoFrame frame) {
    return column ->
        switch (column) {
          case "time_us" -> frame.timeUs();
          case "width" -> frame.width();
          case "height" -> frame.height();
          case "data" -> dataOf(frame);
          default -> throw new IllegalArgumentException(column);
        };
  }

  private byte[] dataOf(VideoFrame frame) {
    if (encoder.isPresent()) {
      return encoder.get().encode(frame);
    }
    request.checkValueSize(frame.sizeBytes(), "set the option size or format");
    return frame.toByteArray();
  }

  @Override
  public List<String> warnings() {
    return reader.warnings();
  }

  @Override
  public void close() {
    reader.close();
  }
}
