package dev.cordon;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import java.util.OptionalInt;

/** What a {@link FrameReader} reads, and how. Immutable. */
public final class ReadOptions {
  /** The first fitting track, the best decoder, and its default output. */
  public static final ReadOptions DEFAULT =
      new ReadOptions(OptionalInt.empty(), CodecChoice.BEST, MediaFormat.EMPTY, JobLimits.DEFAULT);

  private final OptionalInt track;
  private final CodecChoice codec;
  private final MediaFormat decoderSettings;
  private final JobLimits limits;

  private ReadOptions(
      OptionalInt track, CodecChoice codec, MediaFormat decoderSettings, JobLimits limits) {
    this.limits = limits;
    this.track = track;
    this.codec = codec;
    this.decoderSettings = decoderSettings;
  }

  /** Reads the track with an index. */
  public ReadOptions withTrack(int index) {
    return new ReadOptions(OptionalInt.of(index), codec, decoderSettings, limits);
  }

  /** Limits the choice of decoder. */
  public ReadOptions withCodec(CodecChoice choice) {
    return new ReadOptions(track, choice, decoderSettings, limits);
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
    return new ReadOptions(track, codec, decoderSettings.with(entries), limits);
  }

  /** Gives the reader a deadline or limits of its own. */
  public ReadOptions withLimits(JobLimits own) {
    return new ReadOptions(track, codec, decoderSettings, limits.with(own));
  }

  /** Returns the reader's own deadline and limits. */
  public JobLimits limits() {
    return limits;
  }

  /** Returns the track's index, if one was chosen. */
  public OptionalInt track() {
    return track;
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
