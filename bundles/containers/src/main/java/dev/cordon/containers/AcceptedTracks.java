package dev.cordon.containers;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.mapping.CodecNames;
import dev.cordon.libav.mapping.CodecParameters;
import dev.cordon.spi.AcceptedFormats;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Keeps the formats that an application doesn't accept from libavformat, which opens decoders and
 * parsers by itself to describe a file's tracks.
 */
final class AcceptedTracks {
  private AcceptedTracks() {}

  /**
   * Limits an {@code AVFormatContext} that is not open yet to its demuxer and the accepted
   * decoders.
   */
  static void restrict(long context, long demuxer, AcceptedFormats accepted) {
    if (accepted.only().isPresent()) {
      AvOptions.set(
          context,
          Map.of(
              "format_whitelist",
              Memory.text(Field.INPUT_NAME.get(demuxer)),
              "codec_whitelist",
              String.join(",", decoderNames(accepted))));
    }
  }

  private static List<String> decoderNames(AcceptedFormats accepted) {
    // No decoder has this name, and it keeps the list from being empty.
    List<String> names = new ArrayList<>(List.of("none"));
    try (Arena arena = Arena.ofConfined()) {
      long cursor = arena.allocate(ValueLayout.JAVA_LONG).address();
      for (long codec = Av.AV_CODEC_ITERATE.call(cursor);
          codec != 0;
          codec = Av.AV_CODEC_ITERATE.call(cursor)) {
        if (Av.AV_CODEC_IS_DECODER.status(codec) == 0) {
          continue;
        }
        String format = Memory.text(Av.AVCODEC_GET_NAME.call(Field.CODEC_ID.getInt(codec)));
        if (accepted.contains(typeOf(Field.CODEC_TYPE.getInt(codec), format))
            || accepted.contains(imageType(format))) {
          names.add(Memory.text(Field.CODEC_NAME.get(codec)));
        }
      }
    }
    return names;
  }

  private static String imageType(String format) {
    return "image/" + (format.equals("mjpeg") ? "jpeg" : format);
  }

  private static String typeOf(int kind, String format) {
    String kindName =
        switch (kind) {
          case AvConstants.AVMEDIA_TYPE_AUDIO -> "audio";
          case AvConstants.AVMEDIA_TYPE_SUBTITLE -> "text";
          default -> "video";
        };
    return CodecNames.toFormat(kindName, format).type();
  }

  /**
   * Has the demuxer drop the packets of each track that is not accepted, and hides its header from
   * the bitstream filters. Call it again whenever tracks may have appeared.
   */
  static void discardOthers(InputFile file) {
    AcceptedFormats accepted = file.accepted();
    for (int index = 0; index < file.streamCount() && accepted.only().isPresent(); index++) {
      long stream = file.stream(index);
      long parameters = Field.STREAM_CODECPAR.get(stream);
      String format = CodecParameters.codecName(parameters);
      boolean isCover =
          (Field.STREAM_DISPOSITION.getInt(stream) & AvConstants.AV_DISPOSITION_ATTACHED_PIC) != 0;
      String type =
          isCover ? imageType(format) : typeOf(Field.PAR_CODEC_TYPE.getInt(parameters), format);
      // A track whose format is not known yet needs its packets to be told.
      if (Field.PAR_CODEC_ID.getInt(parameters) != 0 && !accepted.contains(type)) {
        Field.STREAM_DISCARD.setInt(stream, AvConstants.AVDISCARD_ALL);
        Field.PAR_EXTRADATA_SIZE.setInt(parameters, 0);
      }
    }
  }
}
