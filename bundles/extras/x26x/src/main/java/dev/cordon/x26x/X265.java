package dev.cordon.x26x;

import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.MediaFormat;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.util.HashMap;
import java.util.Map;

/**
 * How FFmpeg's wrapper of x265 is run. It has no way to change the rate, so this reaches past it.
 */
record X265(int threadCount) implements EncoderRecipe {
  /** The wrapper's first members after its class. */
  private static final int WRAPPER_ENCODER = 8;

  private static final int WRAPPER_PARAMETERS = 16;
  private static final int WRAPPER_API = 24;

  /** The {@code x265_api} of this build of x265, which FFmpeg's hides. */
  private static final int BUILD = 192;

  private static final int API_BUILD = 4;
  private static final int API_PARAM_PARSE = 72;
  private static final int API_ENCODER_RECONFIG = 136;

  @Override
  public String name() {
    return "libx265";
  }

  @Override
  public Map<String, String> options(MediaFormat format) {
    RateControl rate = RateControl.of(format);
    Map<String, String> options = new HashMap<>(BufferModel.options(rate));
    // A live stream must keep up with its frames: 720x480 at 30 a second, by CDD 5.2.5.
    boolean isLive = !EngineKeys.isWholeFile(format) && rate.mode() != BitrateMode.CQ;
    // It can't read from the system how many processors there are.
    options.putAll(
        Map.of(
            "preset",
            isLive ? "ultrafast" : EngineKeys.byEffort(format, "ultrafast", "veryfast", "slow"),
            "forced-idr",
            "1",
            "x265-params",
            "log-level=error:info=0:bframes=0:scenecut=0:open-gop=0:high-tier=0:pools="
                + threadCount
                + HevcLevel.of(format).map(level -> ":level-idc=" + level.name()).orElse("")));
    if (rate.mode() != BitrateMode.CQ) {
      options.put("tune", "zerolatency");
    }
    return options;
  }

  @Override
  public RateDial dial(long context, MediaFormat format) {
    long wrapper = Field.CONTEXT_PRIV_DATA.get(context);
    if (Memory.getInt(Memory.get(wrapper + WRAPPER_API) + API_BUILD) != BUILD) {
      throw new IllegalStateException("x265 is not the build that was expected");
    }
    return PacedDial.of(
        format,
        HevcLevel.of(format).map(HevcLevel::maxBitrate).orElse(Integer.MAX_VALUE),
        model -> reconfigure(wrapper, model));
  }

  /**
   * On its usual way, this build's reconfiguration leaves the rate control with the old parameters.
   * With {@code force-flush} it takes another, which works; and with no look-ahead, there is
   * nothing to flush.
   */
  private static boolean reconfigure(long wrapper, BufferModel model) {
    long api = Memory.get(wrapper + WRAPPER_API);
    long parameters = Memory.get(wrapper + WRAPPER_PARAMETERS);
    try (Arena arena = Arena.ofConfined()) {
      Map.of(
              "force-flush",
              1,
              "bitrate",
              model.kilobits(),
              "vbv-maxrate",
              model.kilobits(),
              "vbv-bufsize",
              model.bufferKilobits())
          .forEach(
              (name, value) ->
                  Av.callAt(
                      Memory.get(api + API_PARAM_PARSE),
                      parameters,
                      NativeCalls.string(arena, name).address(),
                      NativeCalls.string(arena, value.toString()).address()));
    }
    return (int)
            Av.callAt(
                Memory.get(api + API_ENCODER_RECONFIG),
                Memory.get(wrapper + WRAPPER_ENCODER),
                parameters)
        == 0;
  }

  @Override
  public MediaFormat describe(MediaFormat wanted, MediaFormat made) {
    return Described.byHeaders(wanted, made);
  }
}
