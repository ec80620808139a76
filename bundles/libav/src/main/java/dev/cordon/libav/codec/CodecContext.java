package dev.cordon.libav.codec;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.CodecParameters;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.Map;
import java.util.function.LongConsumer;

/** An open {@code AVCodecContext}. */
public final class CodecContext implements AutoCloseable {
  private final long pointer;

  /**
   * Opens a codec for a stream.
   *
   * @param prepare sets what the format and the options can't
   */
  public CodecContext(
      long codec, MediaFormat format, Map<String, String> options, LongConsumer prepare) {
    pointer = Av.AVCODEC_ALLOC_CONTEXT3.allocate(codec);
    long parameters = Av.AVCODEC_PARAMETERS_ALLOC.allocate();
    try {
      CodecParameters.write(parameters, format);
      Field.PAR_CODEC_ID.setInt(parameters, Field.CODEC_ID.getInt(codec));
      prepare.accept(parameters);
      Av.AVCODEC_PARAMETERS_TO_CONTEXT.checked(pointer, parameters);
      AvOptions.set(pointer, options);
    } catch (RuntimeException e) {
      close();
      throw e;
    } finally {
      Av.AVCODEC_PARAMETERS_FREE.free(parameters);
    }
  }

  /** Returns the {@code AVCodec} that one of the {@code avcodec_find_*_by_name} functions finds. */
  public static long find(Av finder, String name) {
    long codec = finder.lookUp(name);
    if (codec == 0) {
      throw MediaException.unsupported("FFmpeg has no codec '" + name + "'");
    }
    return codec;
  }

  /** Starts the codec, or closes this context and throws. */
  public void open(MediaException.Kind kind, String failure) {
    int status = Av.AVCODEC_OPEN2.status(pointer, 0, 0);
    if (status < 0) {
      close();
      throw AvError.toException(status, kind, failure);
    }
  }

  public long pointer() {
    return pointer;
  }

  /** Describes the compressed stream. */
  MediaFormat format() {
    long parameters = Av.AVCODEC_PARAMETERS_ALLOC.allocate();
    try {
      Av.AVCODEC_PARAMETERS_FROM_CONTEXT.checked(parameters, pointer);
      return CodecParameters.read(parameters);
    } finally {
      Av.AVCODEC_PARAMETERS_FREE.free(parameters);
    }
  }

  @Override
  public void close() {
    Av.AVCODEC_FREE_CONTEXT.free(pointer);
  }
}
