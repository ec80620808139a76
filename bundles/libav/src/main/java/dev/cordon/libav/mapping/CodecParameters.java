package dev.cordon.libav.mapping;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.Bytes;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import java.lang.foreign.MemorySegment;

/** Translates between {@code AVCodecParameters} and a compressed stream's {@link MediaFormat}. */
public final class CodecParameters {
  private static final int OPUS_SEEK_PRE_ROLL_SAMPLES = 3840;

  private CodecParameters() {}

  /** Describes a stream. */
  public static MediaFormat read(long parameters) {
    int kind = Field.PAR_CODEC_TYPE.getInt(parameters);
    String kindName =
        switch (kind) {
          case AvConstants.AVMEDIA_TYPE_VIDEO -> "video";
          case AvConstants.AVMEDIA_TYPE_AUDIO -> "audio";
          case AvConstants.AVMEDIA_TYPE_SUBTITLE -> "text";
          default -> "application";
        };
    MediaFormat format = CodecNames.toFormat(kindName, codecName(parameters));
    if (!format.isVideo() && !format.isAudio() && kind != AvConstants.AVMEDIA_TYPE_SUBTITLE) {
      return format;
    }
    byte[] extradata =
        Memory.at(Field.PAR_EXTRADATA.get(parameters), Field.PAR_EXTRADATA_SIZE.getInt(parameters))
            .toArray(JAVA_BYTE);
    if (kind == AvConstants.AVMEDIA_TYPE_SUBTITLE) {
      return extradata.length == 0
          ? format
          : format.with(TrackKeys.SUBTITLE_HEADER, Bytes.copyOf(extradata));
    }
    format =
        format
            .with(CodecData.toFormat(format.type(), extradata))
            .with(ContainerCoding.read(parameters, format.type()))
            .with(
                StreamProfiles.toFormat(
                    format.type(),
                    Field.PAR_PROFILE.getInt(parameters),
                    Field.PAR_LEVEL.getInt(parameters),
                    PixelFormats.of(Field.PAR_FORMAT.getInt(parameters))
                        .filter(pixels -> pixels.bitDepth() > Byte.SIZE)
                        .isPresent()));
    format = withPositive(format, Keys.BITRATE, Field.PAR_BIT_RATE.get(parameters));
    return format.isVideo() ? readVideo(parameters, format) : readAudio(parameters, format);
  }

  /** Returns FFmpeg's name of a stream's format. */
  public static String codecName(long parameters) {
    return Memory.text(Av.AVCODEC_GET_NAME.call(Field.PAR_CODEC_ID.getInt(parameters)));
  }

  private static MediaFormat readVideo(long parameters, MediaFormat common) {
    MediaFormat format =
        common
            .with(PictureFields.OF_PARAMETERS.read(parameters).toFormat())
            .with(DisplayMatrix.read(parameters))
            .with(Cropping.read(parameters))
            .with(HdrStaticInfo.read(parameters))
            .with(DolbyVision.read(parameters));
    return PixelFormats.of(Field.PAR_FORMAT.getInt(parameters))
        .map(pixels -> format.with(Keys.CODED_PIXEL_FORMAT, pixels.label()))
        .orElse(format);
  }

  private static MediaFormat readAudio(long parameters, MediaFormat common) {
    MediaFormat format =
        common.with(ChannelLayout.read(Field.PAR_CH_LAYOUT.in(parameters)).toFormat());
    format = withPositive(format, Keys.SAMPLE_RATE, Field.PAR_SAMPLE_RATE.getInt(parameters));
    format =
        withPositive(
            format, Keys.BITS_PER_SAMPLE, Field.PAR_BITS_PER_RAW_SAMPLE.getInt(parameters));
    format = withPositive(format, Keys.ENCODER_DELAY, Field.PAR_INITIAL_PADDING.getInt(parameters));
    format = withPositive(format, Keys.SAMPLES_PER_PACKET, Field.PAR_FRAME_SIZE.getInt(parameters));
    if (!codecName(parameters).equals("aac")) {
      return format;
    }
    return format.has(Keys.CSD_0)
        ? format.with(StreamProfiles.ofAudioConfig(format.require(Keys.CSD_0)))
        : format.with(Keys.IS_ADTS, 1);
  }

  /** Adds an entry unless FFmpeg doesn't know its value. */
  public static MediaFormat withPositive(MediaFormat format, Key<Integer> key, long value) {
    return value > 0 && value <= Integer.MAX_VALUE ? format.with(key, (int) value) : format;
  }

  /** Fills fresh parameters. */
  public static void write(long parameters, MediaFormat format) {
    long descriptor = Av.AVCODEC_DESCRIPTOR_GET_BY_NAME.lookUp(CodecNames.of(format));
    if (descriptor == 0 || !(format.isVideo() || format.isAudio())) {
      throw MediaException.unsupported(
          "a track of " + format.type() + " can't be handled; leave it out");
    }
    Field.PAR_CODEC_ID.setInt(parameters, Field.DESCRIPTOR_ID.getInt(descriptor));
    Field.PAR_BIT_RATE.set(parameters, format.get(Keys.BITRATE, 0));
    writeExtradata(parameters, CodecData.toExtradata(format.type(), format));
    ContainerCoding.write(parameters, format);
    if (format.isVideo()) {
      writeVideo(parameters, format);
    } else {
      writeAudio(parameters, format);
    }
  }

  /** Gives fresh parameters a copy of some extradata. */
  public static void writeExtradata(long parameters, byte[] extradata) {
    if (extradata.length > 0) {
      long copy =
          Av.AV_MALLOCZ.allocate(
              (long) extradata.length + AvConstants.AV_INPUT_BUFFER_PADDING_SIZE);
      Memory.at(copy, extradata.length).copyFrom(MemorySegment.ofArray(extradata));
      Field.PAR_EXTRADATA.set(parameters, copy);
      Field.PAR_EXTRADATA_SIZE.setInt(parameters, extradata.length);
    }
  }

  private static void writeVideo(long parameters, MediaFormat format) {
    Field.PAR_CODEC_TYPE.setInt(parameters, AvConstants.AVMEDIA_TYPE_VIDEO);
    PictureFields.OF_PARAMETERS.write(parameters, PictureFields.Picture.of(format));
    format
        .get(Keys.CODED_PIXEL_FORMAT)
        .ifPresent(
            label ->
                Field.PAR_FORMAT.setInt(
                    parameters, PixelFormats.code(PixelFormat.labelled(label))));
    format
        .get(Keys.FRAME_RATE)
        .ifPresent(rate -> Field.PAR_FRAMERATE.set(parameters, Rational.ofFrameRate(rate).pack()));
    Field.PAR_VIDEO_DELAY.setInt(parameters, format.get(Keys.REORDER_DEPTH, 0));
    DisplayMatrix.write(parameters, format);
    Cropping.write(parameters, format);
    HdrStaticInfo.write(parameters, format);
    DolbyVision.write(parameters, format);
  }

  private static void writeAudio(long parameters, MediaFormat format) {
    Field.PAR_CODEC_TYPE.setInt(parameters, AvConstants.AVMEDIA_TYPE_AUDIO);
    ChannelLayout.of(format).write(Field.PAR_CH_LAYOUT.in(parameters));
    Field.PAR_SAMPLE_RATE.setInt(parameters, format.get(Keys.SAMPLE_RATE, 0));
    Field.PAR_BITS_PER_RAW_SAMPLE.setInt(parameters, format.get(Keys.BITS_PER_SAMPLE, 0));
    Field.PAR_INITIAL_PADDING.setInt(parameters, format.get(Keys.ENCODER_DELAY, 0));
    Field.PAR_FRAME_SIZE.setInt(parameters, format.get(Keys.SAMPLES_PER_PACKET, 0));
    if (format.type().equals(MediaTypes.AUDIO_OPUS)) {
      Field.PAR_SEEK_PREROLL.setInt(parameters, OPUS_SEEK_PRE_ROLL_SAMPLES);
    }
  }
}
