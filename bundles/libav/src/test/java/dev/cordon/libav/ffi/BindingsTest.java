package dev.cordon.libav.ffi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.libav.mapping.ChannelLayout;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the hand-kept bindings against JavaCPP's, which are compiled from FFmpeg's own headers. */
class BindingsTest {
  private static final Map<String, String> STRUCTS =
      Map.ofEntries(
          Map.entry("BSF", "avcodec.AVBSFContext"),
          Map.entry("BUFFER", "avutil.AVBufferRef"),
          Map.entry("CODEC", "avcodec.AVCodec"),
          Map.entry("CONTEXT", "avcodec.AVCodecContext"),
          Map.entry("DESCRIPTOR", "avcodec.AVCodecDescriptor"),
          Map.entry("DEVICE", "avutil.AVHWDeviceContext"),
          Map.entry("FRAMES", "avutil.AVHWFramesContext"),
          Map.entry("ENTRY", "avutil.AVDictionaryEntry"),
          Map.entry("FORMAT", "avformat.AVFormatContext"),
          Map.entry("FRAME", "avutil.AVFrame"),
          Map.entry("FRAMESIDE", "avutil.AVFrameSideData"),
          Map.entry("INPUT", "avformat.AVInputFormat"),
          Map.entry("IO", "avformat.AVIOContext"),
          Map.entry("LAYOUT", "avutil.AVChannelLayout"),
          Map.entry("PACKET", "avcodec.AVPacket"),
          Map.entry("PAR", "avcodec.AVCodecParameters"),
          Map.entry("RECT", "avcodec.AVSubtitleRect"),
          Map.entry("SUBTITLE", "avcodec.AVSubtitle"),
          Map.entry("SIDE", "avcodec.AVPacketSideData"),
          Map.entry("STREAM", "avformat.AVStream"));

  @ParameterizedTest
  @EnumSource(Field.class)
  void offsetIsTheCompilers(Field field) throws ClassNotFoundException {
    String[] parts = field.name().split("_", 2);
    Class<? extends Pointer> struct =
        Class.forName("org.bytedeco.ffmpeg." + STRUCTS.get(parts[0])).asSubclass(Pointer.class);
    Loader.load(struct);
    assertThat(field.in(0))
        .isEqualTo(
            Loader.offsetof(
                struct, field == Field.LAYOUT_MASK ? "u.mask" : parts[1].toLowerCase(Locale.ROOT)));
  }

  @Test
  void constantsAreTheHeaders() throws IllegalAccessException {
    Map<String, Object> theirs = new HashMap<>();
    for (Class<?> library : List.of(avutil.class, avcodec.class, avformat.class, AVFrame.class)) {
      for (java.lang.reflect.Field constant : library.getFields()) {
        theirs.put(constant.getName(), constant.get(null));
      }
    }
    for (java.lang.reflect.Field constant : AvConstants.class.getFields()) {
      assertThat(theirs).containsEntry(constant.getName(), constant.get(null));
    }
    assertThat(List.of(AvError.END_OF_FILE, AvError.NOT_IMPLEMENTED))
        .containsExactly(avutil.AVERROR_EOF, avutil.AVERROR_PATCHWELCOME);
    assertThat(ChannelLayout.BYTES)
        .isEqualTo(Loader.sizeof(org.bytedeco.ffmpeg.avutil.AVChannelLayout.class));
  }
}
