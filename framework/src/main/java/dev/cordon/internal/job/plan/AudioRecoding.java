package dev.cordon.internal.job.plan;

import dev.cordon.CodecCapabilities;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PcmEncoding;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Works out the rate, channels and depth of a transcode's sound. It changes only what it must. */
public final class AudioRecoding {
  /** The usual speakers for one to eight channels, as values of {@link Keys#CHANNEL_MASK}. */
  public static final List<Integer> USUAL_MASKS =
      List.of(0x10, 0xC, 0x1C, 0xCC, 0xDC, 0xFC, 0x1C3C, 0x18FC);

  private static final Set<String> LOSSLESS = Set.of(MediaTypes.AUDIO_RAW, MediaTypes.AUDIO_FLAC);

  /** The built-in converter's key. */
  private static final Key<Integer> ALONE = new Key<>("engine.audio-alone", Integer.class);

  private AudioRecoding() {}

  /** Adapts a plan to a file with no video, whose samples are all kept if its clock drifts. */
  public static Recoding alone(Recoding plan) {
    return new Recoding(plan.decoded(), plan.converted().with(ALONE, 1), plan.encoded());
  }

  /** Returns a source to plan for, so that no track of a join loses channels, rate or depth. */
  public static MediaFormat covering(List<MediaFormat> tracks) {
    MediaFormat deepest =
        Collections.max(tracks, Comparator.comparingInt(track -> depthOf(track).sampleBytes()));
    return Collections.max(
            tracks, Comparator.comparingInt(track -> track.require(Keys.CHANNEL_COUNT)))
        .without(Keys.CODED_SAMPLE_FORMAT, Keys.BITS_PER_SAMPLE)
        .with(deepest.only(Keys.CODED_SAMPLE_FORMAT, Keys.BITS_PER_SAMPLE))
        .with(
            Keys.SAMPLE_RATE,
            tracks.stream().mapToInt(track -> track.require(Keys.SAMPLE_RATE)).max().orElseThrow());
  }

  public static void checkDescribed(MediaFormat source) {
    if (!source.has(Keys.SAMPLE_RATE) || !source.has(Keys.CHANNEL_COUNT)) {
      throw MediaException.malformed(
          "its audio track has no sound that tells its rate; get the file again, or leave the audio"
              + " out");
    }
  }

  public static Recoding plan(
      MediaFormat source,
      String type,
      CodecCapabilities encoder,
      TrackRequest request,
      Consumer<String> warn) {
    PcmEncoding encoding = LOSSLESS.contains(type) ? depthOf(source) : PcmEncoding.F32;
    if (type.equals(MediaTypes.AUDIO_FLAC)
        && encoding.sampleBytes() > PcmEncoding.S24.sampleBytes()) {
      warn.accept("its sound is deeper than FLAC's 24 bits, and is cut to those; WAVE keeps all");
    }
    int sourceChannels = source.require(Keys.CHANNEL_COUNT);
    int channels =
        request
            .output()
            .get(Keys.CHANNEL_COUNT, Math.min(sourceChannels, encoder.maxChannelCount()));
    int rateHz =
        request
            .output()
            .get(Keys.SAMPLE_RATE, rate(source.require(Keys.SAMPLE_RATE), encoder.sampleRates()));
    MediaFormat raw = MediaFormat.rawAudio(encoding, rateHz, channels);
    if (channels == sourceChannels) {
      raw = raw.with(source.only(Keys.CHANNEL_MASK));
    } else if (channels <= USUAL_MASKS.size()) {
      raw = raw.with(Keys.CHANNEL_MASK, USUAL_MASKS.get(channels - 1));
    }
    if (sourceChannels > Math.max(2, channels) && !request.output().has(Keys.CHANNEL_COUNT)) {
      warn.accept(
          "its "
              + sourceChannels
              + " channels are mixed down to the "
              + channels
              + " that "
              + type
              + " holds");
    }
    encoder
        .whyUnsupported(raw)
        .ifPresent(
            reason -> {
              throw MediaException.unsupported("it can't be encoded as " + type + ": " + reason);
            });
    MediaFormat encoded = raw.with(Keys.MIME, type);
    if (type.equals(MediaTypes.AUDIO_OPUS) && LOSSLESS.contains(source.type())) {
      encoded = encoded.with(Keys.BITS_PER_SAMPLE, Byte.SIZE * depthOf(source).sampleBytes());
    }
    if (request.bitrate().isPresent()) {
      if (LOSSLESS.contains(type)) {
        throw MediaException.unsupported(
            type + " is lossless, and takes no bitrate; leave that out");
      }
      encoded = encoded.with(Keys.BITRATE, request.bitrate().getAsInt());
    }
    if (request.decoderSettings().has(Keys.PCM_ENCODING)) {
      throw MediaException.unsupported(
          "a transcode keeps the sound's depth; leave pcm-encoding out");
    }
    return new Recoding(raw.only(Keys.PCM_ENCODING), raw, encoded);
  }

  private static PcmEncoding depthOf(MediaFormat source) {
    String stored = source.get(Keys.CODED_SAMPLE_FORMAT, "");
    if (stored.startsWith("f")) {
      return PcmEncoding.F32;
    }
    int bits =
        stored.matches(".32.e")
            ? 32
            : stored.matches(".24.e") ? 24 : source.get(Keys.BITS_PER_SAMPLE, 16);
    return bits > 24 ? PcmEncoding.S32 : bits > 16 ? PcmEncoding.S24 : PcmEncoding.S16;
  }

  /** Returns the lowest rate that loses nothing, or else the highest that there is. */
  private static int rate(int sourceHz, List<CodecCapabilities.Range> supported) {
    return supported.stream()
        .filter(range -> range.upper() >= sourceHz)
        .map(range -> Math.max(sourceHz, range.lower()))
        .findFirst()
        .orElse(supported.getLast().upper());
  }
}
