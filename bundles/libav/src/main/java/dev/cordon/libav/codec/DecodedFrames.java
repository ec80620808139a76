package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.libav.mapping.PixelFormats;
import dev.cordon.media.BlockPool;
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
    private final long usualDurationUs;
    private final Pictures pictures;
    private final PictureFilter filter;
    private final TrackOverrides overrides;

    Video(MediaFormat format, TrackOverrides overrides, WorkContext context) {
      this.overrides = overrides;
      requested = PixelFormat.requestedBy(format);
      usualDurationUs =
          format
              .get(Keys.FRAME_RATE)
              .filter(rate -> rate > 0)
              .map(rate -> Math.round(1e6 / rate))
              .orElse(0L);
      pictures = new Pictures(context.blockPool());
      filter = new PictureFilter(context.threadCount());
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
      // A layout that Cordon has no name for goes into the widest that it has.
      PixelFormat pixels =
          requested
              .or(() -> PixelFormats.of(Field.FRAME_FORMAT.getInt(avFrame)))
              .orElse(PixelFormat.I444P12);
      if (!Pictures.isLaidOutAs(avFrame, pixels)) {
        // Takes reserved colour codes out, which the filters would refuse.
        PictureFields.OF_FRAME.write(avFrame, PictureFields.OF_FRAME.read(avFrame));
        filter.apply(
            avFrame,
            "scale=interl=-1:flags=bicubic+accurate_rnd+full_chroma_int,format="
                + PixelFormats.name(pixels));
      }
      return pictures.toFrame(
          avFrame, pixels, entries, timeUs, durationUs > 0 ? durationUs : usualDurationUs);
    }

    @Override
    public void close() {
      filter.close();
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
