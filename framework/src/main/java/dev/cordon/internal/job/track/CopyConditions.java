package dev.cordon.internal.job.track;

import dev.cordon.internal.job.plan.OutputContainer;
import dev.cordon.internal.job.plan.TrackLabels;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Tells whether a join can copy a track. Each answer is why not, and starts with an input's name.
 */
final class CopyConditions {
  /** Their packets need nothing from a header that tells of one file, as FLAC's and Vorbis's do. */
  private static final Set<String> SPLICEABLE_AUDIO =
      Set.of(
          MediaTypes.AUDIO_AAC,
          MediaTypes.AUDIO_OPUS,
          MediaTypes.AUDIO_MP3,
          MediaTypes.AUDIO_MP2,
          MediaTypes.AUDIO_AC3,
          MediaTypes.AUDIO_EAC3,
          MediaTypes.AUDIO_ALAC,
          MediaTypes.AUDIO_AMR_NB,
          MediaTypes.AUDIO_AMR_WB,
          MediaTypes.AUDIO_G711_ALAW,
          MediaTypes.AUDIO_G711_MLAW,
          MediaTypes.AUDIO_RAW);

  /** About a packet: a splice closes a gap of this by itself. */
  private static final long MAX_GAP_US = 25_000;

  private CopyConditions() {}

  /** Returns why the packets of a series can't make one track at all. */
  static Optional<String> whyImpossible(TrackSeries series, List<TranscodeInput> inputs) {
    String kind = series.category().label();
    MediaFormat first = series.firstFormat();
    for (TranscodeInput input : inputs) {
      Track track = series.tracks().get(input);
      if (track == null) {
        return Optional.of(input.name() + ": it has no " + kind + " to copy");
      }
      if (!coding(track.format()).equals(coding(first))) {
        return Optional.of(
            input.name()
                + ": its "
                + kind
                + " is not coded as that of "
                + series.firstInput().name()
                + ", so it can't be copied");
      }
      if (first.isVideo() && !input.equals(inputs.getFirst()) && !startsCleanly(input, track)) {
        return Optional.of(
            input.name()
                + ": its video doesn't start with a key frame that shows, so it can't be copied");
      }
    }
    return first.isAudio()
            && !(SPLICEABLE_AUDIO.contains(first.type()) && first.has(Keys.SAMPLE_RATE))
        ? Optional.of(series.firstInput().name() + ": its audio format can't be joined by copying")
        : Optional.empty();
  }

  /** Returns whether a copy that is possible plays as well as an encode would. */
  static boolean isSeamless(TrackSeries series, OutputContainer container, boolean isAlone) {
    MediaFormat first = series.firstFormat();
    if (!first.isAudio()) {
      return first.isVideo()
          && !container.name().equals(OutputContainer.HLS)
          && !Losses.inCopyOf(first, container)
          && startsCleanly(series.firstInput(), series.tracks().firstEntry().getValue());
    }
    // A frame of MP3 leans on the bytes of those before it, so none may be dropped.
    return isAlone
        || (!first.type().equals(MediaTypes.AUDIO_MP3)
            && series.tracks().entrySet().stream()
                .allMatch(entry -> fills(entry.getKey(), entry.getValue())));
  }

  private static MediaFormat coding(MediaFormat track) {
    return TrackLabels.withoutTitleAndRoles(track)
        .without(
            Keys.DURATION_US,
            Keys.BITRATE,
            Keys.LANGUAGE,
            Keys.IS_DEFAULT,
            Keys.TIME_SCALE,
            Keys.FRAME_RATE,
            Keys.ENCODER_DELAY);
  }

  private static boolean startsCleanly(TranscodeInput input, Track video) {
    return input
        .firstPacketOf(video)
        .filter(packet -> packet.isKeyFrame() && !packet.isDecodeOnly() && packet.timeUs() >= 0)
        .isPresent();
  }

  /** A copy has no silence to put where the audio starts late or ends early. */
  private static boolean fills(TranscodeInput input, Track audio) {
    if (input.firstPacketOf(audio).map(Packet::timeUs).orElse(Long.MAX_VALUE) > MAX_GAP_US) {
      return false;
    }
    Map<Integer, Long> endsUs = input.endsUs();
    Long endUs = endsUs.get(audio.index());
    return endUs != null && Collections.max(endsUs.values()) - endUs <= MAX_GAP_US;
  }
}
