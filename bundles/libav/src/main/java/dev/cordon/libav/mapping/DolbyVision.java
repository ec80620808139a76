package dev.cordon.libav.mapping;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.lang.foreign.MemorySegment;
import java.util.Set;

/** A track's {@code AVDOVIDecoderConfigurationRecord}. */
final class DolbyVision {
  private static final int PROFILE = 2;
  private static final int LEVEL = 3;
  private static final int COMPATIBILITY = 7;
  private static final Set<Integer> PROFILES_WITH_TWO_LAYERS = Set.of(4, 7);

  private DolbyVision() {}

  static MediaFormat read(long parameters) {
    byte[] record =
        SideData.ofParameters(parameters, AvConstants.AV_PKT_DATA_DOVI_CONF).toArray(JAVA_BYTE);
    return record.length <= COMPATIBILITY
        ? MediaFormat.EMPTY
        : MediaFormat.EMPTY
            .with(Keys.DOLBY_VISION_PROFILE, (int) record[PROFILE])
            .with(Keys.DOLBY_VISION_LEVEL, (int) record[LEVEL])
            .with(Keys.DOLBY_VISION_COMPATIBILITY, (int) record[COMPATIBILITY]);
  }

  static void write(long parameters, MediaFormat format) {
    format
        .get(Keys.DOLBY_VISION_PROFILE)
        .ifPresent(
            profile -> {
              // The version, profile and level; whether it has metadata, an enhancement and a base
              // layer; compatibility and compression.
              byte[] record = {
                1,
                0,
                profile.byteValue(),
                format.get(Keys.DOLBY_VISION_LEVEL, 0).byteValue(),
                1,
                (byte) (PROFILES_WITH_TWO_LAYERS.contains(profile) ? 1 : 0),
                1,
                format.get(Keys.DOLBY_VISION_COMPATIBILITY, 0).byteValue(),
                0
              };
              SideData.add(
                  parameters, AvConstants.AV_PKT_DATA_DOVI_CONF, MemorySegment.ofArray(record));
            });
  }
}
