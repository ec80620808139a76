package dev.cordon.aacfdk;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.cordon.libav.LoudnessRequest;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;

/** One open {@code HANDLE_AACDECODER}. */
final class FdkHandle implements AutoCloseable {
  static final int OK = 0;
  static final int NOT_ENOUGH_BITS = 0x1002;

  private static final int TRANSPORT_RAW = 0;
  private static final int TRANSPORT_ADTS = 2;
  private static final int TRANSPORT_LOAS = 10;
  private static final int FLUSH = 2;

  private static final int LIMITER_ENABLE = 0x4;
  private static final int LIMITER_ATTACK_TIME = 0x5;
  private static final int MAX_OUTPUT_CHANNELS = 0x12;
  private static final int CONCEAL_METHOD = 0x100;
  private static final int DRC_BOOST_FACTOR = 0x200;
  private static final int DRC_ATTENUATION_FACTOR = 0x201;
  private static final int DRC_REFERENCE_LEVEL = 0x202;
  private static final int DRC_HEAVY_COMPRESSION = 0x203;
  private static final int DRC_DEFAULT_PRESENTATION_MODE = 0x204;
  private static final int DRC_ENC_TARGET_LEVEL = 0x205;
  private static final int UNIDRC_SET_EFFECT = 0x206;

  /** The one way of hiding damage that neither mutes nor adds a frame of delay. */
  private static final int NOISE_SUBSTITUTION = 1;

  /** Shorter than the shortest frame. */
  private static final int LIMITER_ATTACK_MS = 4;

  private static final int LOUDEST_TARGET_LEVEL = 40;
  private static final int MAX_SAMPLES = 8 * 4096;

  private final FdkLibrary library;
  private final FdkTools tools;
  private final long handle;
  private final boolean limits;
  private final int transport;
  private final MemorySegment pcm =
      Arena.ofAuto().allocate(MemoryLayout.sequenceLayout(MAX_SAMPLES, JAVA_SHORT));

  FdkHandle(FdkLibrary library, MediaFormat format, LoudnessRequest loudness) {
    this.library = library;
    this.tools = FdkTools.of(library);
    tools.require(false, format.get(Keys.PROFILE, 0) == StreamInfo.XHE);
    this.limits = !loudness.isOff();
    this.transport =
        format.get(Keys.IS_LOAS, 0) == 1
            ? TRANSPORT_LOAS
            : format.get(Keys.IS_ADTS, 0) == 1 || !format.has(Keys.CSD_0)
                ? TRANSPORT_ADTS
                : TRANSPORT_RAW;
    this.handle = library.call("Open", transport, 1);
    if (handle == 0) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "libfdk-aac ran out of memory; raise the setting worker-memory-mib");
    }
    try {
      set(MAX_OUTPUT_CHANNELS, -1);
      set(CONCEAL_METHOD, NOISE_SUBSTITUTION);
      setLoudness(loudness);
      if (transport == TRANSPORT_RAW) {
        configure(format.require(Keys.CSD_0));
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void setLoudness(LoudnessRequest loudness) {
    if (loudness.normalizes() && loudness.targetLevel() < LOUDEST_TARGET_LEVEL) {
      throw MediaException.unsupported(
          "libfdk-aac takes an aac-target-ref-level from "
              + LOUDEST_TARGET_LEVEL
              + " to 127, not "
              + loudness.targetLevel());
    }
    set(LIMITER_ENABLE, limits ? 1 : 0);
    set(LIMITER_ATTACK_TIME, LIMITER_ATTACK_MS);
    set(DRC_REFERENCE_LEVEL, loudness.targetLevel());
    set(DRC_ATTENUATION_FACTOR, loudness.cut());
    set(DRC_BOOST_FACTOR, loudness.boost());
    set(DRC_HEAVY_COMPRESSION, loudness.heavy() ? 1 : 0);
    if (tools.xhe()) {
      set(UNIDRC_SET_EFFECT, loudness.effect());
    }
    if (loudness.encodedTargetLevel() != LoudnessRequest.OFF) {
      // Only its handling of parameters looks at that level.
      set(DRC_DEFAULT_PRESENTATION_MODE, 0);
      set(DRC_ENC_TARGET_LEVEL, loudness.encodedTargetLevel());
    }
  }

  private void set(int parameter, int value) {
    if ((int) library.call("SetParam", handle, parameter, value) != OK) {
      throw MediaException.unsupported(
          "this libfdk-aac refuses "
              + value
              + " for its parameter 0x"
              + Integer.toHexString(parameter)
              + "; install its full version 2");
    }
  }

  private void configure(Bytes config) {
    try (Arena arena = Arena.ofConfined()) {
      long content = NativeCalls.bytes(arena, config.toArray()).address();
      int status =
          (int)
              library.call(
                  "ConfigRaw",
                  handle,
                  NativeCalls.longs(arena, content).address(),
                  NativeCalls.ints(arena, config.size()).address());
      if (status != OK) {
        throw failure(status);
      }
    }
    requireTools();
  }

  private void requireTools() {
    if (!tools.xhe()) {
      long info = library.call("GetStreamInfo", handle);
      tools.require(StreamInfo.usesSbr(info), StreamInfo.isXhe(info));
    }
  }

  /**
   * Returns whether a status says that the library lacks something, and not that the stream is
   * damaged.
   */
  static boolean isUnsupported(int status) {
    return status >= 0x2002 && status <= 0x2008;
  }

  /** Returns whether there is sound to take: decoded, or made up to hide damage. */
  static boolean gaveSound(int status) {
    return status == OK || status >> 12 == 4;
  }

  static MediaException failure(int status) {
    String code = " (error 0x" + Integer.toHexString(status) + ")";
    return isUnsupported(status)
        ? MediaException.unsupported(
            "this libfdk-aac lacks a part of AAC that it uses"
                + code
                + "; 'cordon doctor' says how to get the full library")
        : MediaException.malformed("its AAC can't be decoded" + code + "; get the file again");
  }

  /** Gives the decoder bytes from an offset on, and returns the offset of those that didn't fit. */
  int fill(Bytes packet, int offset) {
    try (Arena arena = Arena.ofConfined()) {
      long content = NativeCalls.bytes(arena, packet.toArray()).address();
      MemorySegment left = NativeCalls.ints(arena, packet.size() - offset);
      library.call(
          "Fill",
          handle,
          NativeCalls.longs(arena, content).address(),
          NativeCalls.ints(arena, packet.size()).address(),
          left.address());
      return packet.size() - left.get(JAVA_INT, 0);
    }
  }

  boolean hasTransport() {
    return transport != TRANSPORT_RAW;
  }

  /** Decodes a frame, and returns the status. */
  int decode() {
    int status = (int) library.call("DecodeFrame", handle, pcm.address(), MAX_SAMPLES, 0);
    // A transport has its configuration among the frames.
    requireTools();
    return status;
  }

  /** Makes a frame of what the delays still hold, and returns the status. */
  int decodeTail() {
    return (int) library.call("DecodeFrame", handle, pcm.address(), MAX_SAMPLES, FLUSH);
  }

  StreamInfo info() {
    return StreamInfo.read(library.call("GetStreamInfo", handle));
  }

  /** Returns the last frame, with its channels in WAVE's order. */
  float[] samples(StreamInfo info) {
    int channels = info.order().size();
    float[] samples = new float[info.length() * channels];
    for (int channel = 0; channel < channels; channel++) {
      for (int at = 0, from = info.order().get(channel); at < samples.length; at += channels) {
        samples[at + channel] = pcm.getAtIndex(JAVA_SHORT, at + from) / 32_768f;
      }
    }
    return samples;
  }

  /** Returns by how many samples the limiter's look ahead delays the sound. */
  int limiterDelay(int rateHz) {
    return limits ? LIMITER_ATTACK_MS * rateHz / 1000 : 0;
  }

  @Override
  public void close() {
    library.call("Close", handle);
  }
}
