package dev.cordon.av1.dav1d;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;

/**
 * One {@code Dav1dContext}. It carries on past damage, and fails only if nothing can be decoded.
 */
final class Dav1dDecoder implements CodecComponent<Packet, Frame> {
  /** More than any of its structs takes. */
  private static final int STRUCT_BYTES = 1024;

  private static final int SETTINGS_THREADS = 0;
  private static final int SETTINGS_ALL_LAYERS = 16;
  private static final int SETTINGS_ALLOCATOR = 24;
  private static final int DATA_SIZE = 8;
  private static final int DATA_TIMESTAMP = 24;
  private static final int AV1C_BYTES = 4;
  private static final int MAX_THREADS = 64;
  private static final int MAX_ERRORS_IN_A_ROW = 64;

  private final Dav1d dav1d;
  private final MediaFormat format;
  private final WorkContext context;
  private final SharedPictures pictures;
  private final long sendData;
  private final long getPicture;
  private final long createData;
  private final long unrefPicture;
  private final Arena arena = Arena.ofConfined();
  private final long data = arena.allocate(STRUCT_BYTES, Long.BYTES).address();
  private final long picture = arena.allocate(STRUCT_BYTES, Long.BYTES).address();
  private final long handle = arena.allocate(JAVA_LONG).address();
  private boolean started;
  private boolean decodedAny;
  private boolean damaged;

  Dav1dDecoder(Dav1d dav1d, MediaFormat format, WorkContext context) {
    this.dav1d = dav1d;
    this.format = format;
    this.context = context;
    sendData = dav1d.function("send_data");
    getPicture = dav1d.function("get_picture");
    createData = dav1d.function("data_create");
    unrefPicture = dav1d.function("picture_unref");
    pictures =
        new SharedPictures(
            context.blockPool(), dav1d, format.get(Keys.MAX_PIXELS, Integer.MAX_VALUE));
    long settings = arena.allocate(STRUCT_BYTES, Long.BYTES).address();
    Av.callAt(dav1d.function("default_settings"), settings);
    Memory.setInt(settings + SETTINGS_THREADS, Math.min(context.threadCount(), MAX_THREADS));
    // Of a layered stream, only the highest layer is shown.
    Memory.setInt(settings + SETTINGS_ALL_LAYERS, 0);
    pictures.install(settings + SETTINGS_ALLOCATOR);
    int status = (int) Av.callAt(dav1d.function("open"), handle, settings);
    if (status < 0) {
      pictures.close();
      arena.close();
      throw AvError.toException(status, MediaException.Kind.UNSUPPORTED, "dav1d did not start");
    }
  }

  @Override
  public MediaFormat outputFormat() {
    return format.only(Keys.WIDTH, Keys.HEIGHT).with(Keys.MIME, MediaTypes.VIDEO_RAW);
  }

  @Override
  public void process(Packet input, Consumer<Frame> output) {
    if (!started) {
      started = true;
      // A stream may have its sequence header only there, after av1C's own fields.
      format
          .get(Keys.CSD_0)
          .filter(header -> header.size() > AV1C_BYTES)
          .ifPresent(
              header ->
                  decode(
                      header.asSegment().asSlice(header.asBuffer().get() < 0 ? AV1C_BYTES : 0),
                      input.timeUs(),
                      output));
    }
    decode(input.data().asSegment(), input.timeUs(), output);
  }

  private void decode(MemorySegment units, long timeUs, Consumer<Frame> output) {
    long bytes = Av.callAt(createData, data, units.byteSize());
    if (bytes == 0) {
      noteError(AvError.NO_MEMORY);
    }
    Memory.at(bytes, units.byteSize()).copyFrom(units);
    Memory.set(data + DATA_TIMESTAMP, timeUs);
    // One picture for each send: asked twice in a row, dav1d waits for its threads.
    while (Memory.get(data + DATA_SIZE) > 0) {
      int status = (int) Av.callAt(sendData, Memory.get(handle), data);
      if (status < 0 && status != AvError.AGAIN) {
        Av.callAt(dav1d.function("data_unref"), data);
        noteError(status);
      }
      receive(output);
    }
  }

  private int receive(Consumer<Frame> output) {
    int status = (int) Av.callAt(getPicture, Memory.get(handle), picture);
    if (status == 0) {
      VideoFrame frame = pictures.toFrame(picture);
      Av.callAt(unrefPicture, picture);
      decodedAny = true;
      output.accept(frame);
    } else if (status != AvError.AGAIN) {
      noteError(status);
    }
    return status;
  }

  private void noteError(int status) {
    pictures.check();
    if (status == AvError.NO_MEMORY) {
      throw AvError.toException(status, MediaException.Kind.LIMIT, "decoding");
    }
    damaged = true;
    context.warn(
        "some packets of the " + format.type() + " track could not be decoded, and are left out");
  }

  @Override
  public void drain(Consumer<Frame> output) {
    for (int status = 0, errors = 0; status != AvError.AGAIN && errors < MAX_ERRORS_IN_A_ROW; ) {
      status = receive(output);
      errors = status == 0 ? 0 : errors + 1;
    }
    if (damaged && !decodedAny) {
      throw MediaException.malformed("none of the " + format.type() + " track could be decoded");
    }
  }

  @Override
  public void flush() {
    Av.callAt(dav1d.function("flush"), Memory.get(handle));
    started = false;
  }

  @Override
  public void close() {
    Av.callAt(dav1d.function("data_unref"), data);
    Av.callAt(dav1d.function("close"), handle);
    pictures.close();
    arena.close();
  }
}
