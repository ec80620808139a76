package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.libav.mapping.PixelFamily;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.BlockPool;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import dev.cordon.spi.WorkContext;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns what a decoder gives into frames of the format that the application asked for. */
sealed interface DecodedFrames extends AutoCloseable {
  /** Returns what frames will be like, as far as the stream's format tells. */
  MediaFormat forecast(MediaFormat stream);

  /** Returns the frame of an {@code AVFrame}, whose content this may replace. */
  Frame toFrame(long avFrame, long timeUs);

  @Override
  void close();

  /** Pictures, which cross as they were decoded unless another layout is asked for. */
  final class Video implements DecodedFrames {
    private final Optional<PixelFormat> requested;
    private final boolean hasAlpha;
    private final long usualDurationUs;
    private final Pictures pictures;
    private final PictureFilter filter;
    private final RgbConverter rgb;
    private final TrackOverrides overrides;

    Video(MediaFormat format, TrackOverrides overrides, WorkContext context) {
      this.overrides = overrides;
      requested = PixelFormat.requestedBy(format);
      hasAlpha = PixelFamily.asksForAlpha(format);
      usualDurationUs =
          format
              .get(Keys.FRAME_RATE)
              .filter(rate -> rate > 0)
              .map(rate -> Math.round(1e6 / rate))
              .orElse(0L);
      pictures = new Pictures(context.blockPool());
      filter = new PictureFilter(context.threadCount());
      rgb = new RgbConverter(context.blockPool());
    }

    @Override
    public MediaFormat forecast(MediaFormat stream) {
      String pixels =
          requested
              .map(PixelFormat::label)
              .orElse(stream.get(Keys.CODED_PIXEL_FORMAT, PixelFormat.I420.label()));
      return PictureFields.Picture.of(stream)
          .toFormat()
          .with(Keys.MIME, MediaTypes.VIDEO_RAW)
          .with(Keys.PIXEL_FORMAT, pixels);
    }

    @Override
    public Frame toFrame(long avFrame, long timeUs) {
      long durationUs = Field.FRAME_DURATION.get(avFrame);
      MediaFormat entries = overrides.apply(avFrame);
      int decoded = Field.FRAME_FORMAT.getInt(avFrame);
      PixelFormat pixels =
          requested
              .or(() -> PixelFormats.of(decoded))
              .orElseGet(() -> PixelFamily.of(decoded).widest());
      if (!Pictures.isLaidOutAs(avFrame, pixels)) {
        convert(avFrame, pixels);
      }
      if (hasAlpha) {
        entries = entries.with(Keys.HAS_ALPHA, 1);
      }
      return pictures.toFrame(
          avFrame, pixels, entries, timeUs, durationUs > 0 ? durationUs : usualDurationUs);
    }

    private void convert(long avFrame, PixelFormat pixels) {
      // Takes reserved colour codes out, which the filters would refuse.
      PictureFields.Picture picture = PictureFields.OF_FRAME.read(avFrame);
      PictureFields.OF_FRAME.write(avFrame, picture);
      if (RgbConverter.takes(avFrame, pixels)) {
        rgb.convert(avFrame, pixels);
        return;
      }
      PixelFamily from = PixelFamily.of(Field.FRAME_FORMAT.getInt(avFrame));
      PixelFamily to = PixelFamily.of(pixels);
      String layout = PictureFilter.exactlyTo(avFrame, PixelFormats.name(pixels));
      if (!from.isRgb() && to.isRgb()) {
        Pictures.assumeMatrix(avFrame);
      } else if (from.isRgb() && !to.isRgb()) {
        layout =
            PictureFilter.layOut(
                PixelFormats.name(pixels),
                ColorAspects.of(MediaFormat.EMPTY).assumedFor(picture.width(), picture.height()));
      }
      // A fourth byte that the track doesn't call alpha may hold anything.
      boolean ignoresAlpha = from.isRgb() && to.hasAlpha() && !hasAlpha;
      filter.apply(
          avFrame,
          (ignoresAlpha ? "format=" + PixelFormats.name(from.widest()) + "," : "")
              + "scale=interl=-1:flags=bicubic+accurate_rnd+full_chroma_int,"
              + layout);
    }

    @Override
    public void close() {
      filter.close();
      rgb.close();
    }
  }

  /** Sound, which is interleaved straight into shared memory. */
  final class Audio implements DecodedFrames {
    private final PcmEncoding encoding;
    private final BlockPool pool;
    private @Nullable Resampler resampler;
    private MediaFormat format = MediaFormat.EMPTY;

    Audio(MediaFormat format, WorkContext context) {
      encoding = PcmEncoding.of(format);
      pool = context.blockPool();
    }

    @Override
    public MediaFormat forecast(MediaFormat stream) {
      return stream
          .only(Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT, Keys.CHANNEL_MASK)
          .with(Keys.MIME, MediaTypes.AUDIO_RAW)
          .with(Keys.PCM_ENCODING, encoding.code());
    }

    @Override
    public Frame toFrame(long avFrame, long timeUs) {
      SampleSpec spec = SampleSpec.of(avFrame);
      if (resampler == null || !resampler.takes(spec)) {
        resampler =
            Resampler.reuseOrReplace(
                resampler,
                spec,
                new SampleSpec(SampleSpec.sampleFormat(encoding), spec.rateHz(), spec.layout()));
        format =
            MediaFormat.rawAudio(encoding, spec.rateHz(), spec.layout().count())
                .with(spec.layout().toFormat());
      }
      return resampler.toFrame(
          Field.FRAME_EXTENDED_DATA.get(avFrame),
          Field.FRAME_NB_SAMPLES.getInt(avFrame),
          format,
          pool,
          timeUs);
    }

    @Override
    public void close() {
      if (resampler != null) {
        resampler.close();
      }
    }
  }
}
