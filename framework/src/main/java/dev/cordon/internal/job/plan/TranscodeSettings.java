package dev.cordon.internal.job.plan;

import dev.cordon.CodecChoice;
import dev.cordon.MediaCodecList;
import dev.cordon.Transcode;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.util.List;

/** Sees to it that each of a transcode's options for a track takes effect, or is refused. */
public final class TranscodeSettings {
  /** The most that a frame of 1024 samples holds for one channel (ISO/IEC 14496-3, 4.5.3). */
  private static final int AAC_BITS_PER_SAMPLE = 6144 / 1024;

  private TranscodeSettings() {}

  /** Refuses options for a kind of track that is left out. */
  public static void checkLeftOut(TrackRequest request, String kind) {
    if (!request.equals(TrackRequest.DEFAULT.withCodec(Transcode.NONE))) {
      throw MediaException.unsupported(
          "its "
              + kind
              + " codec is none, so the other "
              + kind
              + " options do nothing; leave them out");
    }
  }

  /**
   * Checks the decoder settings against a track. To a decoder, a rate or a number of channels would
   * only relabel the samples, so those become the output's.
   */
  public static TrackRequest resolve(
      TrackRequest request, MediaFormat track, MediaCodecList codecs) {
    MediaFormat asked = request.decoderSettings();
    if (asked.isEmpty()) {
      return request;
    }
    ReadSettings settings = new ReadSettings(track, asked);
    codecs.findDecoder(track, CodecChoice.BEST).ifPresent(settings::checkKnownTo);
    if (asked.has(Keys.CHANNEL_MASK)
        && !asked.get(Keys.CHANNEL_MASK).equals(track.get(Keys.CHANNEL_MASK))) {
      throw MediaException.unsupported(
          "a transcode chooses the speakers; give a number of channels in place of channel-mask");
    }
    MediaFormat output = request.output();
    for (Key<Integer> key : List.of(Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT)) {
      // The track's own value may come with its whole format, and asks for no change.
      if (asked.has(key) && !asked.get(key).equals(track.get(key))) {
        int value = asked.require(key);
        if (output.get(key, value) != value) {
          throw MediaException.unsupported(
              key.name() + " is given twice, with different values; leave one out");
        }
        output = output.with(key, value);
      }
    }
    int mostChannels = asked.get(Keys.MAX_OUTPUT_CHANNEL_COUNT, Integer.MAX_VALUE);
    if (!output.has(Keys.CHANNEL_COUNT) && mostChannels < track.get(Keys.CHANNEL_COUNT, 0)) {
      output = output.with(Keys.CHANNEL_COUNT, mostChannels);
    }
    return new TrackRequest(
        request.codec(),
        request.bitrate(),
        request.picture(),
        output,
        asked.without(Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT));
  }

  /**
   * Refuses a bitrate that the encoder would replace with its own. The encoder can't, since a
   * program may give it the bitrate of the track that it converts.
   */
  public static void checkBitrate(MediaFormat encoded) {
    if (!encoded.isAudio() || !encoded.has(Keys.BITRATE)) {
      return;
    }
    int bitrate = encoded.require(Keys.BITRATE);
    long samplesPerSecond =
        (long) encoded.require(Keys.SAMPLE_RATE) * encoded.require(Keys.CHANNEL_COUNT);
    switch (encoded.type()) {
      case MediaTypes.AUDIO_AAC -> {
        if (bitrate > AAC_BITS_PER_SAMPLE * samplesPerSecond) {
          throw MediaException.unsupported(
              "AAC of this sample rate and these channels takes up to "
                  + AAC_BITS_PER_SAMPLE * samplesPerSecond
                  + " bits a second; choose that or less");
        }
      }
      case MediaTypes.AUDIO_G711_ALAW, MediaTypes.AUDIO_G711_MLAW -> {
        if (bitrate != Byte.SIZE * samplesPerSecond) {
          throw MediaException.unsupported(
              "G.711 always takes 8 bits a sample, which is "
                  + Byte.SIZE * samplesPerSecond
                  + " a second here; leave the bitrate out");
        }
      }
      default -> {}
    }
  }
}
