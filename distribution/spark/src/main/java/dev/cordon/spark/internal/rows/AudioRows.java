package dev.cordon.spark.internal.rows;

import dev.cordon.FrameReader;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.MediaException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A file's audio in windows. A window ends early only at the end, at a pause in the track, or where
 * the rate or the channels change. The track is decoded from its start whatever times are wanted,
 * since lossy audio gives other samples after a seek.
 */
final class AudioRows implements RowCursor {
  static final StructType TYPE =
      StructType.fromDDL("time_us BIGINT, sample_rate INT, channels INT, samples ARRAY<FLOAT>");

  /** A shorter step in the times is a container's rounding. */
  private static final long PAUSE_US = 50_000;

  private final RowRequest request;
  private final long windowUs;
  private final FrameReader<AudioFrame> reader;

  /** The frame that is being used up, and how many of its samples are. */
  private @Nullable AudioFrame frame;

  private int usedCount;
  private boolean started;

  /** The stretch without a pause that the frame belongs to, and how far that has been given. */
  private Stretch stretch = new Stretch(0, 0, 0);

  private long givenCount;
  private boolean startsStretch;

  /** What was decoded before a failure is good, and comes first. */
  private @Nullable MediaException failure;

  private record Stretch(long startUs, int rateHz, int channels) {
    long timeUsAt(long sampleCount) {
      return startUs + Math.round(sampleCount * 1e6 / rateHz);
    }

    boolean goesOnWith(AudioFrame next, long sampleCount) {
      return next.sampleRateHz() == rateHz
          && next.channelCount() == channels
          && next.timeUs() - timeUsAt(sampleCount) < PAUSE_US;
    }
  }

  AudioRows(AudioOptions options, RowRequest request) {
    this.request = request;
    this.windowUs = TimeUnit.MICROSECONDS.convert(options.window());
    this.reader = request.cordon().readAudio(request.source(), options.forReader(request));
  }

  @Override
  public Optional<Values> next() {
    if (!started) {
      started = true;
      advance();
      if (frame == null && failure == null) {
        throw MediaException.malformed(
            request.source().name() + ": its track holds no audio; get the file again");
      }
    }
    while (frame != null) {
      if (startsStretch) {
        stretch =
            new Stretch(Math.max(0, frame.timeUs()), frame.sampleRateHz(), frame.channelCount());
        givenCount = 0;
        startsStretch = false;
      }
      long timeUs = stretch.timeUsAt(givenCount);
      if (timeUs > request.times().lastUs()) {
        return Optional.empty();
      }
      boolean isWanted = timeUs >= request.times().firstUs();
      float[] samples = takeWindow(isWanted && request.selectsAny("samples"));
      if (isWanted) {
        return Optional.of(valuesOf(timeUs, stretch, samples));
      }
    }
    if (failure != null) {
      throw failure;
    }
    return Optional.empty();
  }

  private float[] takeWindow(boolean keepsSamples) {
    int channels = stretch.channels;
    long wantedCount = Math.max(1, Math.round(windowUs / 1e6 * stretch.rateHz));
    FloatBuffer samples = FloatBuffer.allocate(0);
    for (long left = wantedCount; left > 0 && frame != null && !startsStretch; ) {
      int count = (int) Math.min(left, frame.sampleCount() - usedCount);
      if (keepsSamples) {
        samples = withRoom(samples, count * channels, wantedCount * channels);
        try (AudioFrame part = frame.slice(usedCount, count)) {
          samples.put(part.toFloats());
        }
      }
      left -= count;
      usedCount += count;
      givenCount += count;
      if (usedCount == frame.sampleCount()) {
        advance();
      }
    }
    return samples.hasRemaining()
        ? Arrays.copyOf(samples.array(), samples.position())
        : samples.array();
  }

  /** A window may be far longer than its file, so the buffer grows. */
  private FloatBuffer withRoom(FloatBuffer samples, int count, long mostCount) {
    if (samples.remaining() >= count) {
      return samples;
    }
    long neededCount = (long) samples.position() + count;
    request.checkValueSize(neededCount * Float.BYTES, "set a shorter window or a lower sampleRate");
    long roomCount = Math.min(mostCount, request.maxValueBytes() / Float.BYTES);
    return FloatBuffer.allocate((int) Math.min(roomCount, Math.max(1 << 17, 2 * neededCount)))
        .put(samples.flip());
  }

  private void advance() {
    usedCount = 0;
    do {
      if (frame != null) {
        frame.close();
        frame = null;
      }
      try {
        frame = reader.read().orElse(null);
      } catch (MediaException e) {
        // A job that is tried again must not have given a short window.
        if (e.kind() != MediaException.Kind.MALFORMED) {
          throw e;
        }
        failure = e;
      }
    } while (frame != null && frame.sampleCount() == 0);
    startsStretch = frame != null && !stretch.goesOnWith(frame, givenCount);
  }

  private static Values valuesOf(long timeUs, Stretch stretch, float[] samples) {
    return column ->
        switch (column) {
          case "time_us" -> timeUs;
          case "sample_rate" -> stretch.rateHz;
          case "channels" -> stretch.channels;
          case "samples" -> UnsafeArrayData.fromPrimitiveArray(samples);
          default -> throw new IllegalArgumentException(column);
        };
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
