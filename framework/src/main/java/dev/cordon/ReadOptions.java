package dev.cordon;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Size;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** What a {@link FrameReader} reads, and how. Immutable. */
public final class ReadOptions {
  /** The first fitting track, the best decoder, and its default output. */
  public static final ReadOptions DEFAULT =
      new ReadOptions(
          OptionalInt.empty(),
          CodecChoice.BEST,
          MediaFormat.EMPTY,
          JobLimits.DEFAULT,
          Sampling.NONE,
          Shape.AS_DECODED);

  private static final long MAX_BOX_PIXELS = 1 << 28;

  private final OptionalInt track;
  private final CodecChoice codec;
  private final MediaFormat decoderSettings;
  private final JobLimits limits;
  private final Sampling sampling;
  private final Shape shape;

  private record Shape(boolean upright, Optional<Size> box, Fit fit) {
    static final Shape AS_DECODED = new Shape(false, Optional.empty(), Fit.CONTAIN);
  }

  private record Sampling(Optional<Duration> interval, OptionalInt count, boolean keyFramesOnly) {
    static final Sampling NONE = new Sampling(Optional.empty(), OptionalInt.empty(), false);
  }

  private ReadOptions(
      OptionalInt track,
      CodecChoice codec,
      MediaFormat decoderSettings,
      JobLimits limits,
      Sampling sampling,
      Shape shape) {
    this.shape = shape;
    this.sampling = sampling;
    this.limits = limits;
    this.track = track;
    this.codec = codec;
    this.decoderSettings = decoderSettings;
  }

  /** Reads the track with an index. */
  public ReadOptions withTrack(int index) {
    return new ReadOptions(OptionalInt.of(index), codec, decoderSettings, limits, sampling, shape);
  }

  /** Limits the choice of decoder. */
  public ReadOptions withCodec(CodecChoice choice) {
    return new ReadOptions(track, choice, decoderSettings, limits, sampling, shape);
  }

  /**
   * Gives the frames that show at 0, at this time, at twice this time, and so on while the video or
   * the animation lasts. A frame that shows at several of those times comes several times.
   *
   * <p>Each is the very picture that reading every frame would give, but its {@code timeUs()} is
   * the time that was asked for, and its {@code durationUs()} the interval. The reader seeks where
   * that is faster. After {@link FrameReader#seekTo}, the times count from there.
   *
   * <p>This, {@link #withFrameCount} and {@link #withKeyFramesOnly} replace each other.
   */
  public ReadOptions withFrameEvery(Duration interval) {
    if (interval.compareTo(Duration.ofNanos(1000)) < 0) {
      throw new IllegalArgumentException(
          "an interval must be at least a microsecond, not " + interval);
    }
    return with(new Sampling(Optional.of(interval), OptionalInt.empty(), false));
  }

  /**
   * Cuts the video or the animation into equal parts, and gives the frame that shows in the middle
   * of each, as {@link #withFrameEvery} does. So 5 frames of 10 seconds are those at 1, 3, 5, 7 and
   * 9. After {@link FrameReader#seekTo}, as many are spread over the rest.
   *
   * <p>A stream that states no duration is first read to its end, into a temporary file.
   */
  public ReadOptions withFrameCount(int count) {
    checkPositive(count, "a number of frames");
    return with(new Sampling(Optional.empty(), OptionalInt.of(count), false));
  }

  /**
   * Gives only the key frames, with their own times, and decodes no others. Of an animation, that
   * is the first frame.
   */
  public ReadOptions withKeyFramesOnly() {
    return with(new Sampling(Optional.empty(), OptionalInt.empty(), true));
  }

  /**
   * Gives pictures as they are shown: turned upright, and with square pixels. An interlaced video
   * that this or {@link #withSize} changes is deinterlaced too.
   */
  public ReadOptions withUpright() {
    return with(new Shape(true, shape.box, shape.fit));
  }

  /** Gives upright pictures of the largest size that fits a box and keeps their shape. */
  public ReadOptions withSize(int width, int height) {
    return withSize(width, height, Fit.CONTAIN);
  }

  /**
   * Gives upright pictures that are scaled into a box, up or down. With {@link Fit#COVER} or {@link
   * Fit#PAD}, each has exactly its size.
   */
  public ReadOptions withSize(int width, int height, Fit fit) {
    checkPositive(Math.min(width, height), "a width or a height");
    if (fit != Fit.CONTAIN && (long) width * height > MAX_BOX_PIXELS) {
      throw new IllegalArgumentException("no frame can be as large as " + width + "x" + height);
    }
    return with(new Shape(true, Optional.of(new Size(width, height)), fit));
  }

  /** Resamples sound. */
  public ReadOptions withSampleRate(int rateHz) {
    checkPositive(rateHz, "a sample rate");
    return withDecoderSettings(MediaFormat.EMPTY.with(Keys.SAMPLE_RATE, rateHz));
  }

  /** Mixes sound to a number of channels. */
  public ReadOptions withChannels(int count) {
    checkPositive(count, "the number of channels");
    return withDecoderSettings(MediaFormat.EMPTY.with(Keys.CHANNEL_COUNT, count));
  }

  private ReadOptions with(Shape pictures) {
    return new ReadOptions(track, codec, decoderSettings, limits, sampling, pictures);
  }

  private ReadOptions with(Sampling frames) {
    return new ReadOptions(track, codec, decoderSettings, limits, frames, shape);
  }

  private static void checkPositive(int value, String what) {
    if (value < 1) {
      throw new IllegalArgumentException(what + " must be at least 1, not " + value);
    }
  }

  /** Converts pictures to a layout. */
  public ReadOptions withPixelFormat(PixelFormat pixels) {
    return withDecoderSettings(MediaFormat.EMPTY.with(Keys.PIXEL_FORMAT, pixels.label()));
  }

  /**
   * Converts the colours of an image or a video to sRGB, and tone-maps HDR. Without this, frames
   * carry their own colours, and an image's its {@link Keys#ICC_PROFILE}.
   */
  public ReadOptions withSrgb() {
    return withDecoderSettings(MediaFormat.EMPTY.with(Keys.SRGB, 1));
  }

  /** Converts sound to an encoding. */
  public ReadOptions withPcmEncoding(PcmEncoding encoding) {
    return withDecoderSettings(MediaFormat.EMPTY.with(Keys.PCM_ENCODING, encoding.code()));
  }

  /**
   * Adds entries to the decoder's format. Without any, loudness is left as it was coded. {@link
   * Keys#SAMPLE_RATE} and {@link Keys#CHANNEL_COUNT} resample and mix. An entry that nothing would
   * honour for the track fails the reader as it opens, unless it repeats the track's own.
   */
  public ReadOptions withDecoderSettings(MediaFormat entries) {
    return new ReadOptions(track, codec, decoderSettings.with(entries), limits, sampling, shape);
  }

  /** Gives the reader a deadline or limits of its own. */
  public ReadOptions withLimits(JobLimits own) {
    return new ReadOptions(track, codec, decoderSettings, limits.with(own), sampling, shape);
  }

  /** Returns the reader's own deadline and limits. */
  public JobLimits limits() {
    return limits;
  }

  /** Returns the track's index, if one was chosen. */
  public OptionalInt track() {
    return track;
  }

  /** Returns the time from one frame to the next, if that was set. */
  public Optional<Duration> frameInterval() {
    return sampling.interval;
  }

  /** Returns the number of frames that are spread over the track, if that was set. */
  public OptionalInt frameCount() {
    return sampling.count;
  }

  /** Returns whether only key frames are read. */
  public boolean isKeyFramesOnly() {
    return sampling.keyFramesOnly;
  }

  /** Returns whether pictures are turned upright. */
  public boolean isUpright() {
    return shape.upright;
  }

  /** Returns the box that pictures are scaled into, if one was set. */
  public Optional<Size> size() {
    return shape.box;
  }

  /** Returns how pictures go into that box. */
  public Fit fit() {
    return shape.fit;
  }

  /** Returns the choice of decoder. */
  public CodecChoice codec() {
    return codec;
  }

  /** Returns the entries that are added to the track's format. */
  public MediaFormat decoderSettings() {
    return decoderSettings;
  }
}
