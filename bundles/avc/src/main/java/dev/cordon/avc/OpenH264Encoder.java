package dev.cordon.avc;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.encoder.PictureEncoder;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.CodecData;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One run of the system's OpenH264, through the methods of {@code ISVCEncoder}. */
final class OpenH264Encoder implements PictureEncoder {
  private static final int INITIALIZE = 1;
  private static final int GET_DEFAULTS = 2;
  private static final int ENCODE_FRAME = 4;
  private static final int ENCODE_PARAMETER_SETS = 5;
  private static final int FORCE_KEY_FRAME = 6;

  /** More than any version's {@code SSourcePicture} takes. */
  private static final int PICTURE_BYTES = 256;

  private static final int PICTURE_STRIDES = 4;
  private static final int PICTURE_PLANES = 24;
  private static final int PICTURE_WIDTH = 56;
  private static final int PICTURE_HEIGHT = 60;
  private static final int FORMAT_I420 = 23;

  /** More than any version's {@code SFrameBSInfo} takes. */
  private static final int RESULT_BYTES = 1 << 14;

  private static final int RESULT_LAYERS = 8;
  private static final int LAYER_FRAME_TYPE = 4;
  private static final int LAYER_UNIT_COUNT = 16;
  private static final int LAYER_UNIT_SIZES = 24;
  private static final int LAYER_DATA = 32;
  private static final int FRAME_TYPE_IDR = 1;

  private final SystemOpenH264 library;
  private final Arena arena = Arena.ofAuto();
  private final MemorySegment picture = arena.allocate(PICTURE_BYTES, Long.BYTES);
  private final MemorySegment result = arena.allocate(RESULT_BYTES, Long.BYTES);
  private final long encoder;
  private final MediaFormat format;
  private final RateDial dial;

  OpenH264Encoder(SystemOpenH264 library, MediaFormat wanted, int threadCount) {
    this.library = library;
    encoder = SystemOpenH264.create(library.engine());
    if (encoder == 0) {
      throw AvError.toException(AvError.NO_MEMORY, MediaException.Kind.LIMIT, "encoding");
    }
    try {
      start(wanted, threadCount);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    MediaFormat made =
        PictureFields.Picture.of(wanted)
            .toFormat()
            .with(wanted.only(Keys.MIME, Keys.CODED_PIXEL_FORMAT, Keys.BITRATE))
            .with(CodecData.toFormat(wanted.type(), lastLayer().toArray()));
    format = made.with(Described.byHeaders(wanted, made));
    dial = OpenH264Dial.of(encoder, wanted);
    picture.set(JAVA_INT, 0, FORMAT_I420);
    picture.set(JAVA_INT, PICTURE_WIDTH, wanted.require(Keys.WIDTH));
    picture.set(JAVA_INT, PICTURE_HEIGHT, wanted.require(Keys.HEIGHT));
  }

  private void start(MediaFormat wanted, int threadCount) {
    MemorySegment parameters = arena.allocate(OpenH264Parameters.BYTES, Long.BYTES);
    call(GET_DEFAULTS, parameters.address(), 0);
    new OpenH264Parameters(parameters).fill(wanted, threadCount);
    if (call(INITIALIZE, parameters.address(), 0) != 0
        || call(ENCODE_PARAMETER_SETS, result.address(), 0) != 0) {
      throw MediaException.unsupported(
          "the encoder can't make H.264 of "
              + wanted.require(Keys.WIDTH)
              + "x"
              + wanted.require(Keys.HEIGHT)
              + " at this rate; change one of those, or the codec");
    }
  }

  @Override
  public MediaFormat format() {
    return format;
  }

  @Override
  public Rational timeBase() {
    return Rational.MICROSECONDS;
  }

  @Override
  public RateDial dial() {
    return dial;
  }

  /** It holds nothing back. */
  @Override
  public void encode(long avFrame, Consumer<Packet> output) {
    if (avFrame == 0) {
      return;
    }
    long timeUs = Field.FRAME_PTS.get(avFrame);
    picture
        .asSlice(PICTURE_PLANES)
        .copyFrom(Memory.at(Field.FRAME_DATA.in(avFrame), 3 * Long.BYTES));
    picture
        .asSlice(PICTURE_STRIDES)
        .copyFrom(Memory.at(Field.FRAME_LINESIZE.in(avFrame), 3 * Integer.BYTES));
    if (Field.FRAME_PICT_TYPE.getInt(avFrame) == AvConstants.AV_PICTURE_TYPE_I) {
      // For all layers, where the method takes one.
      call(FORCE_KEY_FRAME, 1, -1);
    }
    int status = call(ENCODE_FRAME, picture.address(), result.address());
    if (status != 0) {
      throw MediaException.unsupported("OpenH264 failed with the code " + status);
    }
    if (result.get(JAVA_INT, 0) > 0) {
      boolean isKey = Memory.getInt(lastLayerInfo() + LAYER_FRAME_TYPE) == FRAME_TYPE_IDR;
      output.accept(Packet.of(lastLayer(), timeUs, isKey ? Packet.KEY_FRAME : 0));
    }
  }

  /** A key frame comes after a layer of parameter sets, which the format has already. */
  private Bytes lastLayer() {
    long layer = lastLayerInfo();
    int[] sizes =
        Memory.at(
                Memory.get(layer + LAYER_UNIT_SIZES),
                (long) Integer.BYTES * Memory.getInt(layer + LAYER_UNIT_COUNT))
            .toArray(JAVA_INT);
    return Bytes.copyOf(Memory.at(Memory.get(layer + LAYER_DATA), IntStream.of(sizes).sum()));
  }

  private long lastLayerInfo() {
    return result.address() + RESULT_LAYERS + (result.get(JAVA_INT, 0) - 1L) * library.layerBytes();
  }

  private int call(int method, long first, long second) {
    return (int)
        Av.callAt(
            Memory.get(Memory.get(encoder) + (long) method * Long.BYTES), encoder, first, second);
  }

  @Override
  public void close() {
    library.engine().call("WelsDestroySVCEncoder", encoder);
  }
}
