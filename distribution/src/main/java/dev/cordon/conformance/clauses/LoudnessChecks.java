package dev.cordon.conformance.clauses;

import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.lab.AacMetadata;
import dev.cordon.conformance.lab.AacStreams;
import dev.cordon.conformance.lab.DecodedAudio;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Sample;
import dev.cordon.conformance.lab.StandardSamples;
import dev.cordon.conformance.lab.WrongOutputException;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Measures how far each of AAC's keys moves the level of streams whose metadata we wrote. */
record LoudnessChecks(Lab lab) {
  private static final double TOLERANCE_DB = 0.25;

  private static final MediaFormat AS_CODED =
      MediaFormat.EMPTY
          .with(Keys.AAC_DRC_TARGET_REFERENCE_LEVEL, -1)
          .with(Keys.AAC_DRC_ATTENUATION_FACTOR, 0)
          .with(Keys.AAC_DRC_BOOST_FACTOR, 0)
          .with(Keys.AAC_DRC_HEAVY_COMPRESSION, 0)
          .with(Keys.AAC_DRC_EFFECT_TYPE, -1);

  /** Some keys on a stream, and what they must do to its level. */
  private record Move(Sample sample, Map<Key<Integer>, Integer> keys, double decibels) {
    MediaFormat settings() {
      MediaFormat settings = MediaFormat.EMPTY;
      for (Map.Entry<Key<Integer>, Integer> key : keys.entrySet()) {
        settings = settings.with(key.getKey(), key.getValue());
      }
      return settings;
    }

    String name() {
      return sample.name() + " with " + settings();
    }
  }

  private static List<Move> surroundMoves() {
    Sample cut = AacStreams.lowComplexity(6, AacMetadata.CUT);
    Key<Integer> target = Keys.AAC_DRC_TARGET_REFERENCE_LEVEL;
    return List.of(
        new Move(cut, Map.of(target, 96), -4),
        new Move(cut, Map.of(target, 80, Keys.AAC_DRC_ATTENUATION_FACTOR, 127), -6),
        new Move(cut, Map.of(target, 80, Keys.AAC_DRC_ATTENUATION_FACTOR, 64), -3),
        new Move(
            AacStreams.lowComplexity(6, AacMetadata.BOOST),
            Map.of(target, 80, Keys.AAC_DRC_BOOST_FACTOR, 127),
            4),
        new Move(cut, Map.of(target, 80, Keys.AAC_DRC_HEAVY_COMPRESSION, 1), -12),
        new Move(cut, Map.of(target, 64, Keys.AAC_ENCODED_TARGET_LEVEL, 64), -2));
  }

  private static Move effect(Sample sample, int effect, int target, double decibels) {
    return new Move(
        sample,
        Map.of(
            Keys.AAC_DRC_EFFECT_TYPE,
            effect,
            Keys.AAC_DRC_TARGET_REFERENCE_LEVEL,
            target,
            Keys.AAC_DRC_ATTENUATION_FACTOR,
            127,
            Keys.AAC_DRC_BOOST_FACTOR,
            127),
        decibels);
  }

  void keysAct(Evidence seen) {
    surroundMoves().forEach(move -> demand(seen, move));
  }

  /** A decoder that lists no profile of surround AAC has no part in this. */
  void everyDecoderObeys(Evidence seen) {
    Sample surround = StandardSamples.clip(lab, "aac-5.1.m4a");
    for (MediaCodecInfo codec : lab.codecs(CodecFilters.decoderOf(MediaTypes.AUDIO_AAC))) {
      codec
          .capabilities(MediaTypes.AUDIO_AAC)
          .whyUnsupported(surround.format())
          .ifPresentOrElse(
              why -> seen.note(Outcome.NOT_APPLICABLE, codec.name(), why),
              () -> {
                lab.demand(seen, codec, surround.name(), unused -> lab.judge(codec, surround));
                surroundMoves()
                    .forEach(
                        move ->
                            lab.demand(seen, codec, move.name(), unused -> measure(codec, move)));
              });
    }
  }

  void usacMetadataIsApplied(Evidence seen) {
    demand(seen, effect(AacStreams.usac(48_000, 2, true), 1, 96, -12));
  }

  void usacKeysAct(Evidence seen) {
    Sample sample = AacStreams.usac(48_000, 2, true);
    Stream.of(
            effect(sample, 0, 96, -4),
            effect(sample, 0, 124, -11),
            effect(sample, 1, 80, -8),
            effect(sample, 6, 80, 3))
        .forEach(move -> demand(seen, move));
  }

  /** MPEG-D is optional in LC, so a decoder may as well apply the older cut of 6 dB. */
  void mpegDWins(Evidence seen) {
    Move move = effect(AacStreams.lowComplexity(2, AacMetadata.BOTH), 1, 80, -8);
    for (MediaCodecInfo codec : lab.codecs(CodecFilters.decoderOf(MediaTypes.AUDIO_AAC))) {
      if (codec.capabilities(MediaTypes.AUDIO_AAC).whyUnsupported(move.sample.format()).isEmpty()) {
        lab.demand(
            seen,
            codec,
            move.name(),
            unused ->
                Math.abs(movedDb(codec, move) + 6) <= TOLERANCE_DB
                    ? "it doesn't read MPEG-D in LC, as it need not"
                    : measure(codec, move));
      }
    }
  }

  private void demand(Evidence seen, Move move) {
    lab.demandOfAny(seen, false, move.sample.format(), move.name(), codec -> measure(codec, move));
  }

  private String measure(MediaCodecInfo codec, Move move) {
    double movedDb = movedDb(codec, move);
    String seen = String.format(Locale.ROOT, "the level moves by %.1f dB", movedDb);
    WrongOutputException.unless(
        Math.abs(movedDb - move.decibels) <= TOLERANCE_DB, seen + ", and not by " + move.decibels);
    return seen;
  }

  private double movedDb(MediaCodecInfo codec, Move move) {
    return decibels(codec, move.sample.with(AS_CODED).with(move.settings()))
        - decibels(codec, move.sample.with(AS_CODED));
  }

  private double decibels(MediaCodecInfo codec, Sample sample) {
    DecodedAudio recording = new DecodedAudio(sample.format());
    lab.decode(codec, sample, recording::add);
    return recording.decibels();
  }
}
