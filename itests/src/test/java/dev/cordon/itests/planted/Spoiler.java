package dev.cordon.itests.planted;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Plants a fault in the frames that a decoder gives, or that an encoder is given. */
record Spoiler(Fault fault, MediaFormat stream, BlockPool pool) {
  /** Above every clip of an ordinary trial, and below each planted codec's limit. */
  private static final int LARGE_SIDE = 400;

  void checkCreation() {
    if (fault == Fault.DECLINES_WHEN_WIDE && stream.require(Keys.WIDTH) > LARGE_SIDE) {
      throw MediaException.unsupported("too wide");
    }
  }

  /** Closes the frame, and returns another. */
  Frame spoiled(Frame frame) {
    try (frame) {
      return frame instanceof AudioFrame sound ? spoil(sound) : spoil((VideoFrame) frame);
    }
  }

  private Frame spoil(AudioFrame sound) {
    short[] right = sound.toShortArray();
    short[] samples = new short[right.length];
    int channels = sound.channelCount();
    for (int at = 0; at < samples.length; at++) {
      int sample = right[at];
      samples[at] =
          (short)
              switch (fault) {
                case INVERTS -> -sample;
                case DROPS_FIVE_BITS -> sample & ~31;
                case DROPS_ONE_BIT -> sample & ~1;
                case SILENT_ABOVE_TWO_CHANNELS -> channels > 2 ? 0 : sample;
                case SILENT_ABOVE_48_KHZ -> sound.sampleRateHz() > 48_000 ? 0 : sample;
                case SILENT_BELOW_16_KHZ -> sound.sampleRateHz() < 16_000 ? 0 : sample;
                case SILENT_IN_MONO -> channels == 1 ? 0 : sample;
                case SWAPS_CHANNELS -> channels == 2 ? right[at ^ 1] : sample;
                case TWO_DECIBELS_LOW -> sample * 4 / 5;
                default -> sample;
              };
    }
    AudioFrame copy =
        AudioFrame.allocate(pool, sound.format(), sound.sampleCount(), sound.timeUs());
    copy.samples().copyFrom(MemorySegment.ofArray(samples));
    return copy;
  }

  private Frame spoil(VideoFrame picture) {
    byte[] bytes = picture.toByteArray();
    PixelFormat pixels = picture.pixelFormat();
    int lumaBytes = pixels.rowBytes(0, picture.width()) * picture.height();
    if (isGrey(picture)) {
      Arrays.fill(bytes, (byte) 128);
    } else if (fault == Fault.ONE_SAMPLE_OFF) {
      bytes[0] ^= 1;
    } else if (fault == Fault.ONE_SAMPLE_OFF_IN_TEN_BITS && pixels == PixelFormat.P010) {
      bytes[0] ^= 0x40;
    } else if (fault == Fault.TOO_BRIGHT && pixels == PixelFormat.I420) {
      for (int at = 0; at < lumaBytes; at++) {
        bytes[at] = (byte) (bytes[at] + 5);
      }
    } else if (fault == Fault.SWAPS_CHROMA_OF_NV21 && pixels == PixelFormat.NV21) {
      for (int at = lumaBytes; at < bytes.length; at += 2) {
        swap(bytes, at, at + 1);
      }
    } else if (fault == Fault.SWAPS_RED_AND_BLUE && pixels == PixelFormat.RGBA) {
      for (int at = 0; at < bytes.length; at += 4) {
        swap(bytes, at, at + 2);
      }
    } else if (fault == Fault.UPSIDE_DOWN) {
      int rowBytes = lumaBytes / picture.height();
      for (int at = 0; at < picture.height() / 2 * rowBytes; at++) {
        swap(bytes, at, lumaBytes - (at / rowBytes + 1) * rowBytes + at % rowBytes);
      }
    }
    VideoFrame copy =
        VideoFrame.allocate(pool, picture.format(), picture.timeUs(), picture.durationUs());
    copy.copyFromArray(bytes);
    return copy;
  }

  private boolean isGrey(VideoFrame picture) {
    return switch (fault) {
      case GREY_WHEN_WIDE -> picture.width() > LARGE_SIDE;
      case GREY_WHEN_TALL -> picture.height() > LARGE_SIDE;
      case GREY_WHEN_TINY -> picture.width() < 32;
      case GREY_IN_MAIN_PROFILE ->
          Profiles.profileName(stream.type(), stream.get(Keys.PROFILE, 0)).equals("main");
      default -> false;
    };
  }

  private static void swap(byte[] bytes, int one, int other) {
    byte kept = bytes[one];
    bytes[one] = bytes[other];
    bytes[other] = kept;
  }
}
