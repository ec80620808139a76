package dev.cordon.libav.encoder;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.lang.foreign.Arena;
import java.util.Map;

/**
 * Reaches past FFmpeg to libvpx or libaom, which share their layout. The engine's build hides their
 * functions, so this calls the one behind {@code vpx_codec_enc_config_set} through the codec's
 * table.
 */
public final class WebmDial implements RateDial {
  /** Where {@code vpx_codec_enc_cfg_t} has {@code rc_target_bitrate}. */
  public static final int VPX_BITRATE = 112;

  /** The same in {@code aom_codec_enc_cfg_t}. */
  public static final int AOM_BITRATE = 136;

  private static final int CONTEXT_INTERFACE = 8;
  private static final int CONTEXT_CONFIG = 40;
  private static final int CONTEXT_PRIVATE = 48;
  private static final int INTERFACE_CONFIG_SET = 120;
  private static final int CONFIG_WIDTH = 12;
  private static final int CONFIG_HEIGHT = 16;
  private static final int CONFIG_BYTES = 1024;
  private static final int SEARCHED_BYTES = 2048;

  private final long codec;
  private final int bitrateOffset;

  private WebmDial(long codec, int bitrateOffset) {
    this.codec = codec;
    this.bitrateOffset = bitrateOffset;
  }

  /**
   * Returns the options for a rate that holds within the CDD's windows, and follows a change at
   * once.
   */
  public static Map<String, String> options(RateControl rate) {
    // Their one-pass VBR strays for seconds. Their CBR never pads, so with a deep buffer it serves
    // as VBR.
    String bitrate = Integer.toString(rate.bitrate());
    long bufferBits = rate.mode() == BitrateMode.CBR ? rate.bitrate() / 2 : rate.bitrate();
    return Map.of(
        "b",
        bitrate,
        "minrate",
        bitrate,
        "maxrate",
        bitrate,
        "bufsize",
        Long.toString(bufferBits),
        "rc_init_occupancy",
        Long.toString(bufferBits * 5 / 6),
        "lag-in-frames",
        "0",
        "qmax",
        "63");
  }

  /** Finds the library's context among the wrapper's private members, by what it must hold. */
  public static RateDial of(long context, int bitrateOffset, MediaFormat format) {
    RateControl rate = RateControl.of(format);
    if (rate.mode() == BitrateMode.CQ) {
      return FIXED;
    }
    long members = Field.CONTEXT_PRIV_DATA.get(context);
    for (long codec = members; codec < members + SEARCHED_BYTES; codec += Long.BYTES) {
      long config = Memory.get(codec + CONTEXT_CONFIG);
      long state = Memory.get(codec + CONTEXT_PRIVATE);
      if (state > Integer.MAX_VALUE
          && config > state
          && config - state < CONFIG_BYTES
          && Memory.get(codec) != 0
          && Memory.getInt(config + CONFIG_WIDTH) == format.require(Keys.WIDTH)
          && Memory.getInt(config + CONFIG_HEIGHT) == format.require(Keys.HEIGHT)
          // libvpx lowers a bitrate that is above that of the raw frames.
          && Memory.getInt(config + bitrateOffset) <= kilobits(rate.bitrate())) {
        return new WebmDial(codec, bitrateOffset);
      }
    }
    throw new IllegalStateException("FFmpeg's wrapper is not laid out as expected");
  }

  public static int kilobits(int bitrate) {
    return Math.max(1, Math.round(bitrate / 1000f));
  }

  @Override
  public void aim(long avFrame, int bitrate, long intervalUs) {
    long config = Memory.get(codec + CONTEXT_CONFIG);
    if (Memory.getInt(config + bitrateOffset) == kilobits(bitrate)) {
      return;
    }
    try (Arena arena = Arena.ofConfined()) {
      long changed =
          arena
              .allocate(CONFIG_BYTES, Long.BYTES)
              .copyFrom(Memory.at(config, CONFIG_BYTES))
              .address();
      Memory.setInt(changed + bitrateOffset, kilobits(bitrate));
      long configSet = Memory.get(Memory.get(codec + CONTEXT_INTERFACE) + INTERFACE_CONFIG_SET);
      if ((int) Av.callAt(configSet, Memory.get(codec + CONTEXT_PRIVATE), changed) != 0) {
        throw MediaException.unsupported(
            "the encoder can't change to " + bitrate + " bits a second");
      }
    }
  }
}
