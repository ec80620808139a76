package dev.cordon.containers;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.AvPacket;
import dev.cordon.libav.mapping.CodecParameters;
import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;

/** One of FFmpeg's decoders or encoders of text subtitles. */
final class SubtitleCodec implements AutoCloseable {
  /** More than an {@code AVSubtitle} or an {@code AVSubtitleRect} takes. */
  private static final int STRUCT_BYTES = 256;

  /** Room for the tags that an encoder writes in place of each character of ASS. */
  private static final int BYTES_PER_CHARACTER = 16;

  private final long pointer;

  private SubtitleCodec(Av finder, String name, LongConsumer prepare) {
    long codec = finder.lookUp(name);
    if (codec == 0) {
      throw MediaException.unsupported(name + " subtitles can't be converted; leave the track out");
    }
    pointer = Av.AVCODEC_ALLOC_CONTEXT3.allocate(codec);
    try {
      Field.CONTEXT_TIME_BASE.set(pointer, Rational.MICROSECONDS.pack());
      Field.CONTEXT_PKT_TIMEBASE.set(pointer, Rational.MICROSECONDS.pack());
      prepare.accept(pointer);
      AvError.check(
          Av.AVCODEC_OPEN2.status(pointer, 0, 0),
          MediaException.Kind.MALFORMED,
          "the header of the subtitles can't be read; leave the track out");
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  static SubtitleCodec decoder(String name, Bytes header) {
    return new SubtitleCodec(
        Av.AVCODEC_FIND_DECODER_BY_NAME,
        name,
        context -> {
          long parameters = Av.AVCODEC_PARAMETERS_ALLOC.allocate();
          try {
            describe(parameters, name, header);
            Av.AVCODEC_PARAMETERS_TO_CONTEXT.checked(context, parameters);
          } finally {
            Av.AVCODEC_PARAMETERS_FREE.free(parameters);
          }
        });
  }

  /** Opens an encoder that knows the styles of this decoder's cues. */
  SubtitleCodec encoder(String name) {
    int sizeBytes = Field.CONTEXT_SUBTITLE_HEADER_SIZE.getInt(pointer);
    return new SubtitleCodec(
        Av.AVCODEC_FIND_ENCODER_BY_NAME,
        name,
        context -> {
          long styles = Av.AV_MALLOCZ.allocate(sizeBytes + 1L);
          Memory.at(styles, sizeBytes)
              .copyFrom(Memory.at(Field.CONTEXT_SUBTITLE_HEADER.get(pointer), sizeBytes));
          Field.CONTEXT_SUBTITLE_HEADER.set(context, styles);
          Field.CONTEXT_SUBTITLE_HEADER_SIZE.setInt(context, sizeBytes);
        });
  }

  /** Fills fresh {@code AVCodecParameters} for any subtitles. */
  static void describe(long parameters, String name, Bytes header) {
    long descriptor = Av.AVCODEC_DESCRIPTOR_GET_BY_NAME.lookUp(name);
    if (descriptor == 0) {
      throw MediaException.unsupported(name + " subtitles can't be handled; leave the track out");
    }
    Field.PAR_CODEC_TYPE.setInt(parameters, AvConstants.AVMEDIA_TYPE_SUBTITLE);
    Field.PAR_CODEC_ID.setInt(parameters, Field.DESCRIPTOR_ID.getInt(descriptor));
    CodecParameters.writeExtradata(parameters, header.toArray());
  }

  /** Fills fresh {@code AVCodecParameters} for what this encoder makes. */
  void describe(long parameters) {
    Av.AVCODEC_PARAMETERS_FROM_CONTEXT.checked(parameters, pointer);
  }

  List<Cue> decode(Packet packet) {
    try (Arena arena = Arena.ofConfined();
        AvPacket coded = new AvPacket()) {
      coded.set(packet, "", Rational.MICROSECONDS);
      long subtitle = arena.allocate(STRUCT_BYTES, Long.BYTES).address();
      AvError.check(
          Av.AVCODEC_DECODE_SUBTITLE2.status(
              pointer, subtitle, arena.allocate(JAVA_INT).address(), coded.pointer()),
          MediaException.Kind.MALFORMED,
          failureAt(packet.timeUs()));
      List<Cue> cues = new ArrayList<>();
      for (long index = 0; index < Field.SUBTITLE_NUM_RECTS.getInt(subtitle); index++) {
        long rectangle = Memory.get(Field.SUBTITLE_RECTS.get(subtitle) + index * Long.BYTES);
        Cue.parse(
                Memory.text(Field.RECT_ASS.get(rectangle)),
                packet.timeUs(),
                packet.timeUs() + packet.durationUs())
            .ifPresent(cues::add);
      }
      Av.AVSUBTITLE_FREE.call(subtitle);
      return cues;
    }
  }

  Bytes encode(Cue cue) {
    String event = cue.toEvent();
    try (Arena arena = Arena.ofConfined()) {
      long rectangle = arena.allocate(STRUCT_BYTES, Long.BYTES).address();
      Field.RECT_TYPE.setInt(rectangle, AvConstants.SUBTITLE_ASS);
      Field.RECT_ASS.set(rectangle, NativeCalls.string(arena, event).address());
      long subtitle = arena.allocate(STRUCT_BYTES, Long.BYTES).address();
      Field.SUBTITLE_NUM_RECTS.setInt(subtitle, 1);
      Field.SUBTITLE_RECTS.set(subtitle, NativeCalls.longs(arena, rectangle).address());
      MemorySegment room = arena.allocate(1024 + (long) BYTES_PER_CHARACTER * event.length());
      int sizeBytes =
          AvError.check(
              Av.AVCODEC_ENCODE_SUBTITLE.status(pointer, room.address(), room.byteSize(), subtitle),
              MediaException.Kind.MALFORMED,
              failureAt(cue.startUs()));
      return Bytes.copyOf(room.asSlice(0, sizeBytes).toArray(JAVA_BYTE));
    }
  }

  private static String failureAt(long timeUs) {
    return String.format(
        Locale.ROOT,
        "the subtitle at %.2f s can't be converted; mend it, or leave the track out",
        timeUs / 1e6);
  }

  @Override
  public void close() {
    Av.AVCODEC_FREE_CONTEXT.free(pointer);
  }
}
