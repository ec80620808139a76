package dev.cordon.vp9.deep;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.libav.encoder.PictureEncoder;
import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.libav.encoder.Vp9Features;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Bytes;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.lang.ref.Reference;
import java.util.Map;
import java.util.function.Consumer;

/** One run of libvpx's VP9 encoder, through its public functions. */
final class VpxEncoder implements PictureEncoder, RateDial {
  static final int BIT_DEPTH = 10;

  private static final int OLDEST_ABI = 25;
  private static final int NEWEST_ABI = 64;
  private static final int ABI_MISMATCH = 3;
  private static final int USE_HIGH_BIT_DEPTH = 0x40000;
  private static final int FORMAT_I420_16 = 0x902;
  private static final int STRUCT_BYTES = 256;
  private static final int IMAGE_PLANES = 48;
  private static final int IMAGE_STRIDES = 80;
  private static final int PACKET_DATA = 8;
  private static final int PACKET_SIZE = 16;
  private static final int PACKET_TIME = 24;
  private static final int PACKET_FLAGS = 40;
  private static final int KEY_FRAME = 1;
  private static final int REAL_TIME = 1;
  private static final int GOOD_QUALITY = 1_000_000;
  private static final int SET_CPU_USED = 13;
  private static final int SET_QUALITY_LEVEL = 25;
  private static final int SET_MAX_INTRA_PERCENT = 26;
  private static final int SET_COLOR_SPACE = 46;
  private static final int SET_COLOR_RANGE = 51;
  private static final int SET_ROW_THREADS = 55;

  /** libvpx's colour spaces, by H.273's matrices. */
  private static final Map<Integer, Integer> COLOR_SPACES = Map.of(1, 2, 5, 1, 6, 3, 7, 4, 9, 5);

  private final Arena arena = Arena.ofAuto();
  private final SymbolLookup libvpx;
  private final MediaFormat wanted;
  private final RateControl rate;
  private final long codec = arena.allocate(STRUCT_BYTES, Long.BYTES).address();
  private final long image = arena.allocate(STRUCT_BYTES, Long.BYTES).address();
  private final long cursor = arena.allocate(JAVA_LONG).address();
  private final VpxConfig config =
      new VpxConfig(arena.allocate(VpxConfig.BYTES, Long.BYTES).address());

  VpxEncoder(SymbolLookup libvpx, MediaFormat wanted, int threadCount) {
    this.libvpx = libvpx;
    this.wanted = wanted;
    this.rate = RateControl.of(wanted);
    long vp9 = call("vpx_codec_vp9_cx");
    check("vpx_codec_enc_config_default", vp9, config.pointer(), 0);
    config.fill(wanted, threadCount);
    int status = ABI_MISMATCH;
    // Each release takes only its own number.
    for (int abi = OLDEST_ABI; status == ABI_MISMATCH && abi <= NEWEST_ABI; abi++) {
      status =
          (int)
              call("vpx_codec_enc_init_ver", codec, vp9, config.pointer(), USE_HIGH_BIT_DEPTH, abi);
    }
    if (status != 0) {
      throw MediaException.unsupported(
          "the system's libvpx can't encode this at 10 bits ("
              + Memory.text(call("vpx_codec_err_to_string", status))
              + "); use av1");
    }
    ColorAspects colors = ColorAspects.of(wanted);
    boolean constantQuality = rate.mode() == BitrateMode.CQ;
    Map.of(
            SET_CPU_USED,
            (constantQuality ? 4 : 6) + EngineKeys.byEffort(wanted, 1, 0, -2),
            SET_ROW_THREADS,
            1,
            SET_QUALITY_LEVEL,
            rate.quantizer(10, 63),
            SET_MAX_INTRA_PERCENT,
            constantQuality ? 0 : 600,
            SET_COLOR_SPACE,
            COLOR_SPACES.getOrDefault(colors.matrix(), 0),
            SET_COLOR_RANGE,
            colors.range() == ColorAspects.RANGE_FULL ? 1 : 0)
        .forEach((control, value) -> check("vpx_codec_control_", codec, control, value));
  }

  @Override
  public MediaFormat format() {
    return PictureFields.Picture.of(wanted)
        .toFormat()
        .with(wanted.only(Keys.MIME, Keys.CODED_PIXEL_FORMAT, Keys.BITRATE))
        .with(Vp9Features.of(wanted, BIT_DEPTH));
  }

  @Override
  public Rational timeBase() {
    return Rational.MICROSECONDS;
  }

  @Override
  public RateDial dial() {
    return rate.mode() == BitrateMode.CQ ? FIXED : this;
  }

  @Override
  public void aim(long avFrame, int bitrate, long intervalUs) {
    if (config.setBitrate(bitrate)) {
      check("vpx_codec_enc_config_set", codec, config.pointer());
    }
  }

  @Override
  public void encode(long avFrame, Consumer<Packet> output) {
    int deadline = rate.mode() == BitrateMode.CQ ? GOOD_QUALITY : REAL_TIME;
    if (avFrame == 0) {
      do {
        check("vpx_codec_encode", codec, 0, 0, 1, 0, deadline);
      } while (collect(output));
      return;
    }
    call(
        "vpx_img_wrap",
        image,
        FORMAT_I420_16,
        wanted.require(Keys.WIDTH),
        wanted.require(Keys.HEIGHT),
        1,
        Field.FRAME_DATA.get(avFrame));
    Memory.at(image + IMAGE_PLANES, 3 * Long.BYTES)
        .copyFrom(Memory.at(Field.FRAME_DATA.in(avFrame), 3 * Long.BYTES));
    Memory.at(image + IMAGE_STRIDES, 3 * Integer.BYTES)
        .copyFrom(Memory.at(Field.FRAME_LINESIZE.in(avFrame), 3 * Integer.BYTES));
    int flags =
        Field.FRAME_PICT_TYPE.getInt(avFrame) == AvConstants.AV_PICTURE_TYPE_I ? KEY_FRAME : 0;
    check(
        "vpx_codec_encode",
        codec,
        image,
        Field.FRAME_PTS.get(avFrame),
        Field.FRAME_DURATION.get(avFrame),
        flags,
        deadline);
    collect(output);
  }

  /** Returns whether there was any packet. */
  private boolean collect(Consumer<Packet> output) {
    boolean any = false;
    Memory.set(cursor, 0);
    for (long packet = call("vpx_codec_get_cx_data", codec, cursor);
        packet != 0;
        packet = call("vpx_codec_get_cx_data", codec, cursor)) {
      // Statistics, the other kinds of packet, were not asked for.
      Bytes data =
          Bytes.copyOf(
              Memory.at(Memory.get(packet + PACKET_DATA), Memory.get(packet + PACKET_SIZE)));
      output.accept(
          Packet.of(
              data,
              Memory.get(packet + PACKET_TIME),
              (Memory.getInt(packet + PACKET_FLAGS) & KEY_FRAME) == 0 ? 0 : Packet.KEY_FRAME));
      any = true;
    }
    return any;
  }

  private long call(String function, long... arguments) {
    return Av.callAt(NativeCalls.find(libvpx, function).address(), arguments);
  }

  private void check(String function, long... arguments) {
    int status = (int) call(function, arguments);
    if (status != 0) {
      throw MediaException.unsupported(
          "the system's libvpx failed in "
              + function
              + " ("
              + Memory.text(call("vpx_codec_err_to_string", status))
              + ")");
    }
  }

  @Override
  public void close() {
    try {
      call("vpx_codec_destroy", codec);
    } finally {
      Reference.reachabilityFence(arena);
    }
  }
}
