package dev.cordon.libav.mapping;

import dev.cordon.libav.ffi.Field;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.util.Set;

/**
 * What older formats leave to their container: the size of a block, the depth of a sample, and the
 * variant that a four-character code stands for.
 */
public final class ContainerCoding {
  /** Their decoders work around the faults of an encoder that only the tag names. */
  private static final Set<String> WITH_TAGGED_QUIRKS =
      Set.of(MediaTypes.VIDEO_MPEG2, MediaTypes.VIDEO_MPEG4);

  /** Here the tag says how pictures are coded, and is the same in every container. */
  private static final Set<String> WITH_PORTABLE_TAGS = Set.of("prores", "utvideo");

  private ContainerCoding() {}

  static MediaFormat read(long parameters, String type) {
    int tag = Field.PAR_CODEC_TAG.getInt(parameters);
    MediaFormat tagged = tag == 0 ? MediaFormat.EMPTY : MediaFormat.EMPTY.with(Keys.CODEC_TAG, tag);
    if (CodecNames.isStandard(type)) {
      return WITH_TAGGED_QUIRKS.contains(type) ? tagged : MediaFormat.EMPTY;
    }
    return CodecParameters.withPositive(
        CodecParameters.withPositive(
            tagged, Keys.BLOCK_ALIGN_BYTES, Field.PAR_BLOCK_ALIGN.getInt(parameters)),
        Keys.BITS_PER_CODED_SAMPLE,
        Field.PAR_BITS_PER_CODED_SAMPLE.getInt(parameters));
  }

  static void write(long parameters, MediaFormat format) {
    Field.PAR_CODEC_TAG.setInt(parameters, format.get(Keys.CODEC_TAG, 0));
    Field.PAR_BLOCK_ALIGN.setInt(parameters, format.get(Keys.BLOCK_ALIGN_BYTES, 0));
    Field.PAR_BITS_PER_CODED_SAMPLE.setInt(parameters, format.get(Keys.BITS_PER_CODED_SAMPLE, 0));
  }

  /** Returns a track's format for a muxer, which would refuse the tag of another container. */
  public static MediaFormat forMuxer(MediaFormat track) {
    return track.has(Keys.CODEC_TAG) && !WITH_PORTABLE_TAGS.contains(CodecNames.of(track))
        ? track.without(Keys.CODEC_TAG)
        : track;
  }
}
