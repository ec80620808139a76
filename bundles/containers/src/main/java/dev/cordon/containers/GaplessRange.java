package dev.cordon.containers;

import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.ffi.StreamIndex;
import dev.cordon.libav.mapping.OpusClock;
import dev.cordon.libav.mapping.PacketEdits;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The part of a lossy track that is its sound, by an iTunSMPB tag or an MP4's edit list. It marks
 * the rest on the packets. FFmpeg does that for LAME, Ogg and Matroska; here it leaves the padding,
 * and takes a delay in ticks for one in samples. Everywhere, a padded packet's duration is cut.
 */
final class GaplessRange {
  private static final Set<String> TYPES =
      Set.of(
          MediaTypes.AUDIO_AAC,
          MediaTypes.AUDIO_MP3,
          MediaTypes.AUDIO_OPUS,
          MediaTypes.AUDIO_AMR_NB,
          MediaTypes.AUDIO_AMR_WB);

  /** Every MP3 decoder adds this to the encoder's delay, and the tag leaves it out. */
  private static final int MP3_DECODER_DELAY = 529;

  private static final int AMR_FRAMES_PER_SECOND = 50;
  private static final long SLACK_US = 250_000;

  /**
   * What a tag states. The track's times move by {@code shiftUs}, so that the sound starts at zero.
   */
  private record Tagged(long delayUs, long lengthUs, long paddingUs, long shiftUs) {}

  private final long stream;
  private final Rational timeBase;
  private final String type;
  private final int rateHz;
  private final int statedPacketSamples;
  private final @Nullable Tagged tagged;
  private final boolean edited;
  private final boolean hasLameHeader;
  private final @Nullable ExactTimes exactTimes;
  private long previousDurationUs;

  private GaplessRange(long stream, MediaFormat format, @Nullable Tagged tagged, String container) {
    this.edited = container.equals(ContainerNames.MP4);
    this.hasLameHeader =
        container.equals(ContainerNames.MP3) && Field.STREAM_START_TIME.get(stream) > 0;
    this.exactTimes = container.equals(ContainerNames.MATROSKA) ? new ExactTimes(format) : null;
    this.stream = stream;
    this.timeBase = Rational.unpack(Field.STREAM_TIME_BASE.get(stream));
    this.type = format.type();
    this.rateHz = format.require(Keys.SAMPLE_RATE);
    this.statedPacketSamples = format.get(Keys.SAMPLES_PER_PACKET, 0);
    this.tagged = tagged;
  }

  /** Returns nothing for a track that has nothing to trim. */
  static Optional<GaplessRange> of(InputFile file, long stream, MediaFormat format) {
    if (!TYPES.contains(format.type()) || !format.has(Keys.SAMPLE_RATE)) {
      return Optional.empty();
    }
    Optional<Tagged> tagged =
        ITunesGapless.in(file.tags())
            .flatMap(tag -> interpret(tag, file.container(), stream, format));
    return Optional.of(new GaplessRange(stream, format, tagged.orElse(null), file.container()));
  }

  /**
   * Converters copy the tag into files that it is no longer true of, so it is checked where it can
   * be.
   */
  private static Optional<Tagged> interpret(
      ITunesGapless tag, String container, long stream, MediaFormat format) {
    boolean startsLate = Field.STREAM_START_TIME.get(stream) > 0;
    if (container.equals(ContainerNames.MP4)) {
      Rational ticks = Rational.unpack(Field.STREAM_TIME_BASE.get(stream));
      long delayUs = ticks.toUs(tag.delay());
      // Without an edit list, FFmpeg starts the track late by the tag's delay.
      return Math.abs(ticks.toUs(tag.total()) - format.get(Keys.DURATION_US, 0L))
              > SLACK_US + delayUs
          ? Optional.empty()
          : Optional.of(
              new Tagged(
                  delayUs,
                  ticks.toUs(tag.length()),
                  ticks.toUs(tag.padding()),
                  startsLate ? -delayUs : 0));
    }
    // An MP3 that starts late has a LAME header, which is the encoder's own word.
    if (startsLate
        || !(container.equals(ContainerNames.MP3) || container.equals(ContainerNames.ADTS))) {
      return Optional.empty();
    }
    Rational samples = new Rational(1, format.require(Keys.SAMPLE_RATE));
    long delayUs =
        samples.toUs(tag.delay() + (container.equals(ContainerNames.MP3) ? MP3_DECODER_DELAY : 0));
    return Optional.of(
        new Tagged(delayUs, samples.toUs(tag.length()), samples.toUs(tag.padding()), -delayUs));
  }

  /** Returns what this adds to the track's format. */
  MediaFormat toFormat() {
    if (tagged != null) {
      return MediaFormat.EMPTY
          .with(Keys.ENCODER_DELAY, samples(tagged.delayUs))
          .with(Keys.DURATION_US, tagged.lengthUs);
    }
    long delayUs =
        timeBase.toUs(
            edited
                ? -StreamIndex.firstTimestamp(stream)
                : hasLameHeader ? Field.STREAM_START_TIME.get(stream) : 0);
    return delayUs > 0
        ? MediaFormat.EMPTY.with(Keys.ENCODER_DELAY, samples(delayUs))
        : MediaFormat.EMPTY;
  }

  Packet mark(Packet read) {
    if (read.timeUs() == Work.NO_TIME) {
      return read;
    }
    Packet packet = tagged != null || edited ? markRange(read) : cutByPadding(read);
    if (exactTimes != null) {
      packet = exactTimes.restore(packet, decodedSamples(packet));
    }
    previousDurationUs = read.durationUs();
    return packet;
  }

  private Packet cutByPadding(Packet packet) {
    int padding = packet.extras().get(Keys.ENCODER_PADDING, 0);
    int decoded = padding > 0 ? decodedSamples(packet) : 0;
    return decoded > 0
        ? PacketEdits.withDuration(
            packet, Math.round(Math.max(0, decoded - padding) * 1e6 / rateHz))
        : packet;
  }

  private Packet markRange(Packet read) {
    Packet packet =
        tagged == null ? markDelay(read) : markTaggedDelay(read.shiftedBy(tagged.shiftUs));
    long endUs = tagged == null ? editedEndUs(packet) : tagged.lengthUs;
    // Sound that goes on past the padding was added later, and is kept.
    if (packet.timeUs() > endUs - SLACK_US
        && packet.timeUs() < endUs + (tagged == null ? 0 : tagged.paddingUs)) {
      return markPadding(packet, endUs);
    }
    return packet;
  }

  private Packet markDelay(Packet packet) {
    int ticks = packet.extras().get(Keys.ENCODER_DELAY, 0);
    return ticks > 0
        ? withCount(packet, Keys.ENCODER_DELAY, samples(timeBase.toUs(ticks)))
        : packet;
  }

  private Packet markTaggedDelay(Packet packet) {
    return packet.timeUs() < 0 || packet.extras().has(Keys.ENCODER_DELAY)
        ? withCount(packet, Keys.ENCODER_DELAY, samples(-packet.timeUs()))
        : packet;
  }

  /**
   * The edit ends the sound, or else the last packet's short duration. A fragment moves the end on.
   */
  private long editedEndUs(Packet packet) {
    long durationUs = timeBase.toUs(Field.STREAM_DURATION.get(stream));
    if (durationUs <= 0) {
      return Long.MAX_VALUE;
    }
    long endUs = durationUs + Math.max(0, timeBase.toUs(Field.STREAM_START_TIME.get(stream)));
    long packetEndUs = packet.timeUs() + packet.durationUs();
    return packet.durationUs() > 0 && packetEndUs + 1 >= durationUs
        ? Math.min(endUs, packetEndUs)
        : endUs;
  }

  private Packet markPadding(Packet packet, long endUs) {
    long keptUs = Math.max(0, endUs - packet.timeUs());
    int padding = decodedSamples(packet) - samples(keptUs);
    // A clock that is coarser than the samples rounds every packet's end.
    int roundingSamples = rateHz % timeBase.denominator() == 0 ? 0 : samples(timeBase.toUs(1));
    return padding > roundingSamples
        ? PacketEdits.withDuration(withCount(packet, Keys.ENCODER_PADDING, padding), keptUs)
        : packet;
  }

  /** The last packet's own duration may be cut already, so it doesn't tell. */
  private int decodedSamples(Packet packet) {
    int previous = samples(previousDurationUs);
    return switch (type) {
      case MediaTypes.AUDIO_OPUS -> OpusClock.sampleCount(packet.data());
      case MediaTypes.AUDIO_AMR_NB, MediaTypes.AUDIO_AMR_WB -> {
        int frame = Math.max(1, rateHz / AMR_FRAMES_PER_SECOND);
        yield Math.ceilDiv(samples(packet.durationUs()), frame) * frame;
      }
      // FFmpeg knows the size of a packet only for a stream that it can decode.
      default -> statedPacketSamples > 0 ? statedPacketSamples : previous;
    };
  }

  private static Packet withCount(Packet packet, Key<Integer> key, int samples) {
    return PacketEdits.adding(packet, MediaFormat.EMPTY.with(key, samples));
  }

  private int samples(long timeUs) {
    return Math.clamp(Math.round(timeUs * (rateHz / 1e6)), 0, Integer.MAX_VALUE);
  }
}
