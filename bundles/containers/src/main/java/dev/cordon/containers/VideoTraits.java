package dev.cordon.containers;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.CodecParameters;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.libav.mapping.PixelFamily;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;

/** What a container knows of a video track, beyond its codec's parameters. */
final class VideoTraits {
  /** The demuxer of DV gives its time base for the average rate. */
  private static final int MAX_FRAME_RATE = 10_000;

  private VideoTraits() {}

  static MediaFormat of(InputFile file, long stream, long parameters) {
    MediaFormat traits =
        CodecParameters.withPositive(
            pixelShape(file, stream),
            Keys.TIME_SCALE,
            Rational.unpack(Field.STREAM_TIME_BASE.get(stream)).denominator());
    traits =
        CodecParameters.withPositive(
            traits, Keys.REORDER_DEPTH, Field.PAR_VIDEO_DELAY.getInt(parameters));
    Rational average = Rational.unpack(Field.STREAM_AVG_FRAME_RATE.get(stream));
    Rational rate =
        average.isPositive() && average.toDouble() <= MAX_FRAME_RATE
            ? average
            : Rational.unpack(Av.AV_GUESS_FRAME_RATE.call(file.pointer(), stream, 0));
    if (rate.isPositive()) {
      traits = traits.with(Keys.FRAME_RATE, rate.toDouble());
    }
    return hasAlpha(stream, parameters) ? traits.with(Keys.HAS_ALPHA, 1) : traits;
  }

  /** The container's word on the pixels' shape counts for more than the bitstream's. */
  private static MediaFormat pixelShape(InputFile file, long stream) {
    Rational aspect =
        Rational.unpack(Av.AV_GUESS_SAMPLE_ASPECT_RATIO.call(file.pointer(), stream, 0));
    if (!aspect.isPositive()) {
      return MediaFormat.EMPTY;
    }
    MediaFormat shape =
        MediaFormat.EMPTY
            .with(Keys.SAR_WIDTH, aspect.numerator())
            .with(Keys.SAR_HEIGHT, aspect.denominator());
    return Rational.unpack(Field.STREAM_SAMPLE_ASPECT_RATIO.get(stream)).isPositive()
        ? shape
        : shape.with(EngineKeys.CODED_SAR, aspect.toDouble());
  }

  private static boolean hasAlpha(long stream, long parameters) {
    return PixelFamily.of(Field.PAR_FORMAT.getInt(parameters)).hasAlpha()
        || AvOptions.read(Field.STREAM_METADATA.get(stream)).entrySet().stream()
            .anyMatch(
                tag -> tag.getKey().equalsIgnoreCase("alpha_mode") && tag.getValue().equals("1"));
  }
}
