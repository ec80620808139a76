package dev.cordon.internal.admission.trial;

import dev.cordon.CodecCapabilities;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.util.List;

/** The formats of the streams that a trial makes. */
final class TrialFormats {
  /** About what the CDD's tables give HD video. */
  static final double USUAL_BITS_PER_PIXEL = 1.0 / 7;

  /** So many that no encoder can blame them for a poor picture. */
  static final double GENEROUS_BITS_PER_PIXEL = 1;

  /** Headers take most of a tiny picture's bits, so it gets those of this many pixels. */
  private static final int MIN_BUDGETED_PIXELS = 176 * 144;

  private TrialFormats() {}

  /** Returns a small, ordinary stream that a codec takes. */
  static MediaFormat ordinary(Capabilities codec) {
    if (codec.type().startsWith("audio/")) {
      CodecCapabilities.Range rates =
          codec.sampleRates().stream()
              .filter(range -> range.contains(48_000))
              .findFirst()
              .orElse(codec.sampleRates().getLast());
      return MediaFormat.audio(
          codec.type(),
          Math.clamp(48_000, rates.lower(), rates.upper()),
          Math.clamp(codec.maxChannelCount(), 1, 2));
    }
    if (codec.type().startsWith("image/")) {
      return near(codec, 64, 64);
    }
    return codec.type().startsWith("video/")
        ? near(codec, 352, 288)
        : MediaFormat.EMPTY.with(Keys.MIME, codec.type());
  }

  /** Returns a stream that is cheaper still, and that fits the low levels of video. */
  static MediaFormat small(Capabilities codec) {
    return codec.type().startsWith("video/") ? near(codec, 176, 144) : ordinary(codec);
  }

  private static MediaFormat near(Capabilities codec, int width, int height) {
    var size = new PictureSizes(List.of(codec)).nearest(width, height);
    return MediaFormat.video(codec.type(), size.width(), size.height());
  }

  /** Adds the bitrate and the frame rate that an encoder needs. */
  static MediaFormat withRates(MediaFormat stream, Capabilities encoder, double bitsPerPixel) {
    CodecCapabilities.Range bitrates = encoder.bitrates();
    if (!stream.isVideo()) {
      // AAC has no room for more than six bits a sample.
      int perChannel = stream.get(Keys.SAMPLE_RATE, 48_000) < 16_000 ? 32_000 : 64_000;
      long bitrate = (long) perChannel * stream.get(Keys.CHANNEL_COUNT, 2);
      return bitrates.upper() == Integer.MAX_VALUE
          ? stream
          : stream.with(Keys.BITRATE, Math.clamp(bitrate, bitrates.lower(), bitrates.upper()));
    }
    MediaFormat size = shapeOf(stream);
    double frameRate =
        stream.get(
            Keys.FRAME_RATE, Math.max(TestPictures.FRAME_RATE, encoder.frameRates().lower()));
    while (frameRate > 1
        && encoder.whyUnsupported(size.with(Keys.FRAME_RATE, frameRate)).isPresent()) {
      frameRate--;
    }
    long pixels = Math.max(pixelsOf(stream), MIN_BUDGETED_PIXELS);
    long bitrate = Math.round(frameRate * pixels * bitsPerPixel);
    MediaFormat timed = stream.with(Keys.FRAME_RATE, frameRate);
    return encoder.bitrateModes().equals(List.of(BitrateMode.CQ))
        ? timed
        : timed.with(Keys.BITRATE, Math.clamp(bitrate, bitrates.lower(), bitrates.upper()));
  }

  /** Returns the type, with the size or the rate and the channels. */
  static MediaFormat shapeOf(MediaFormat stream) {
    return stream.only(Keys.MIME, Keys.WIDTH, Keys.HEIGHT, Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT);
  }

  static long pixelsOf(MediaFormat stream) {
    return (long) stream.get(Keys.WIDTH, 0) * stream.get(Keys.HEIGHT, 0);
  }

  static String describe(MediaFormat stream) {
    if (!stream.isAudio()) {
      return stream.get(Keys.WIDTH, 0) + "x" + stream.get(Keys.HEIGHT, 0);
    }
    int channels = stream.get(Keys.CHANNEL_COUNT, 0);
    return stream.get(Keys.SAMPLE_RATE, 0)
        + " Hz in "
        + (channels == 1 ? "1 channel" : channels + " channels");
  }
}
