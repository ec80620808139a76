package dev.cordon.conformance.clauses;

import static dev.cordon.conformance.clauses.CodecFilters.AUDIO;
import static dev.cordon.conformance.clauses.CodecFilters.DECODER;
import static dev.cordon.conformance.clauses.CodecFilters.ENCODER;
import static dev.cordon.conformance.clauses.CodecFilters.decoderOf;
import static dev.cordon.conformance.clauses.CodecFilters.encoderOf;
import static dev.cordon.conformance.clauses.CodecFilters.ofType;
import static dev.cordon.media.MediaTypes.AUDIO_AAC;
import static dev.cordon.media.MediaTypes.AUDIO_AMR_NB;
import static dev.cordon.media.MediaTypes.AUDIO_AMR_WB;
import static dev.cordon.media.MediaTypes.AUDIO_FLAC;
import static dev.cordon.media.MediaTypes.AUDIO_MIDI;
import static dev.cordon.media.MediaTypes.AUDIO_MP3;
import static dev.cordon.media.MediaTypes.AUDIO_OPUS;
import static dev.cordon.media.MediaTypes.AUDIO_RAW;
import static dev.cordon.media.MediaTypes.AUDIO_VORBIS;

import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.lab.AacStreams;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.OutputVerifier;
import dev.cordon.conformance.lab.Sample;
import dev.cordon.conformance.lab.StandardSamples;
import dev.cordon.conformance.lab.TestAudio;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** 5.1.1 to 5.1.3: sound. */
record AudioClauses(Lab lab) {
  private static final List<Integer> RATES_HZ =
      List.of(7350, 8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000);
  private static final List<Integer> LOSSLESS_RATES_HZ = List.of(8000, 44_100, 96_000, 192_000);
  private static final List<Integer> LAYOUTS = List.of(1, 2, 5, 6);
  private static final Predicate<MediaCodecInfo> AAC = decoderOf(AUDIO_AAC);

  List<Requirement> all() {
    return Stream.of(encoding(), decoding(), details()).flatMap(List::stream).toList();
  }

  private List<Requirement> encoding() {
    return List.of(
        new Requirement(
            "5.1.1/C-1-1",
            "Sound can be encoded as PCM in WAVE",
            encoderOf(AUDIO_RAW),
            seen ->
                encodes(
                    seen, MediaFormat.audio(AUDIO_RAW, 44_100, 2), "wav", TestAudio.exactTo(16))),
        new Requirement(
            "5.1.1/C-1-2",
            "Sound can be encoded as FLAC",
            encoderOf(AUDIO_FLAC),
            seen ->
                encodes(
                    seen, MediaFormat.audio(AUDIO_FLAC, 44_100, 2), "flac", TestAudio.exactTo(16))),
        new Requirement(
            "5.1.1/C-1-3",
            "Sound can be encoded as Opus",
            encoderOf(AUDIO_OPUS),
            seen ->
                encodes(seen, MediaFormat.audio(AUDIO_OPUS, 48_000, 2), "ogg", TestAudio::heard)),
        eachWithPcm(
            "5.1.1/C-3-1",
            "Every audio encoder takes 16-bit PCM in the machine's byte order",
            AUDIO.and(ENCODER)));
  }

  private List<Requirement> decoding() {
    LoudnessChecks loudness = new LoudnessChecks(lab);
    return List.of(
        new Requirement("5.1.2/C-1-1", "AAC LC is decoded", AAC, seen -> clips(seen, "aac.m4a")),
        new Requirement(
            "5.1.2/C-1-2",
            "HE-AAC is decoded",
            AAC,
            seen -> lab.demandDecoding(seen, AacStreams.highEfficiency(48_000, 2))),
        new Requirement(
            "5.1.2/C-1-3",
            "HE-AAC v2 is decoded",
            AAC,
            seen -> lab.demandDecoding(seen, AacStreams.parametricStereo(48_000))),
        new Requirement(
            "5.1.2/C-1-4",
            "AAC-ELD is decoded",
            AAC,
            seen -> lab.demandDecoding(seen, AacStreams.enhancedLowDelay(48_000, 2))),
        new Requirement(
            "5.1.2/C-1-11",
            "xHE-AAC is decoded",
            AAC,
            seen -> {
              lab.demandDecoding(seen, AacStreams.usac(48_000, 2, true));
              lab.demandDecoding(seen, AacStreams.usacWithSbr(48_000));
            }),
        new Requirement(
            "5.1.2/C-1-5",
            "FLAC is decoded",
            decoderOf(AUDIO_FLAC),
            seen -> lab.demandDecoding(seen, lab.clip("flac.flac", TestAudio.exactTo(16)))),
        new Requirement(
            "5.1.2/C-1-6", "MP3 is decoded", decoderOf(AUDIO_MP3), seen -> clips(seen, "mp3.mp3")),
        new Requirement(
            "5.1.2/C-1-7",
            "MIDI is played",
            decoderOf(AUDIO_MIDI),
            seen -> tunes(seen, 440, "type-0.mid")),
        new Requirement(
            "5.1.2/C-1-8",
            "Vorbis is decoded",
            decoderOf(AUDIO_VORBIS),
            seen -> clips(seen, "vorbis.ogg")),
        new Requirement(
            "5.1.2/C-1-9",
            "WAVE is decoded, up to 24 bits, 192 kHz and 8 channels",
            decoderOf(AUDIO_RAW),
            seen -> {
              wave(seen, 44_100, 2, 16, false);
              wave(seen, 192_000, 8, 24, false);
            }),
        new Requirement(
            "5.1.2/C-1-10",
            "Opus is decoded",
            decoderOf(AUDIO_OPUS),
            seen -> clips(seen, "opus.ogg")),
        new Requirement(
            "5.1.2/C-2-1",
            "Surround AAC keeps all of its channels",
            AAC,
            seen -> clips(seen, "aac-5.0.m4a", "aac-5.1.m4a")),
        new Requirement(
            "5.1.2/C-2-2",
            "The five DRC keys act on AAC's dynamic range metadata",
            AAC,
            loudness::keysAct),
        new Requirement(
            "5.1.2/SR",
            "Every AAC decoder keeps the channels and obeys those keys",
            AAC,
            loudness::everyDecoderObeys),
        new Requirement(
            "5.1.2/C-3-1",
            "USAC's MPEG-D loudness and gains are applied",
            AAC,
            loudness::usacMetadataIsApplied),
        new Requirement(
            "5.1.2/C-3-2",
            "The target level and the effect type steer USAC",
            AAC,
            loudness::usacKeysAct),
        new Requirement(
            "5.1.2/SHALL",
            "Where AAC has both kinds of metadata, MPEG-D's wins",
            AAC,
            loudness::mpegDWins),
        eachWithPcm(
            "5.1.2/C-6-1",
            "Every audio decoder gives 16-bit PCM in the machine's byte order",
            AUDIO.and(DECODER)));
  }

  private List<Requirement> details() {
    return List.of(
        new Requirement(
            "5.1.3/aac-lc",
            "AAC LC: mono to 5.1 at 8 to 48 kHz; 3GP, MP4, ADTS, MPEG-TS and Matroska",
            ofType(AUDIO_AAC),
            this::aacLc),
        new Requirement(
            "5.1.3/he-aac",
            "HE-AAC: mono to 5.1 at 16 to 48 kHz; 3GP and MP4",
            AAC,
            seen -> aac(seen, 16_000, LAYOUTS, AacStreams::highEfficiency, "3gp", "m4a")),
        new Requirement(
            "5.1.3/he-aac-v2",
            "HE-AAC v2, whose own tool is for stereo: 16 to 48 kHz; 3GP and MP4",
            AAC,
            seen ->
                aac(
                    seen,
                    16_000,
                    List.of(2),
                    (rateHz, unused) -> AacStreams.parametricStereo(rateHz),
                    "3gp",
                    "m4a")),
        new Requirement(
            "5.1.3/aac-eld",
            "AAC-ELD: mono and stereo at 16 to 48 kHz; 3GP and MP4",
            AAC,
            seen -> aac(seen, 16_000, List.of(1, 2), AacStreams::enhancedLowDelay, "3gp", "m4a")),
        new Requirement(
            "5.1.3/usac",
            "USAC: mono and stereo at 7.35 to 48 kHz; MP4",
            AAC,
            seen ->
                aac(
                    seen,
                    7350,
                    List.of(1, 2),
                    (rateHz, channels) -> AacStreams.usac(rateHz, channels, false),
                    "m4a")),
        new Requirement(
            "5.1.3/amr-nb",
            "AMR-NB: its eight rates; 3GP",
            ofType(AUDIO_AMR_NB),
            seen ->
                speech(
                    seen, AUDIO_AMR_NB, 8000, 4750, 5150, 5900, 6700, 7400, 7950, 10_200, 12_200)),
        new Requirement(
            "5.1.3/amr-wb",
            "AMR-WB: its nine rates; 3GP",
            ofType(AUDIO_AMR_WB),
            seen ->
                speech(
                    seen,
                    AUDIO_AMR_WB,
                    16_000,
                    6600,
                    8850,
                    12_650,
                    14_250,
                    15_850,
                    18_250,
                    19_850,
                    23_050,
                    23_850)),
        new Requirement(
            "5.1.3/flac",
            "FLAC, both ways: mono and stereo to 192 kHz, 16 bits and 24 as floats; read from MP4"
                + " and Matroska too",
            ofType(AUDIO_FLAC),
            this::flac),
        new Requirement(
            "5.1.3/mp3",
            "MP3: mono and stereo, 8 to 320 kbps, constant or not; MP3, MP4 and Matroska",
            decoderOf(AUDIO_MP3),
            seen -> clips(seen, "mp3-8k.mp3", "mp3-320k.mp3", "mp3.mp3", "mp3.mp4", "mp3.mkv")),
        new Requirement(
            "5.1.3/midi",
            "MIDI of types 0 and 1, DLS 1 and 2, XMF, Mobile XMF, RTTTL, RTX, OTA and iMelody",
            decoderOf(AUDIO_MIDI),
            seen -> {
              tunes(seen, 440, "type-0.mid", "type-1.mid");
              // No General MIDI instrument has this pitch for their note, so it comes from the
              // bank.
              tunes(seen, 700, "dls-1.xmf", "dls-2.mxmf");
              tunes(seen, 880, "tune.rtttl", "tune.rtx", "tune.ota", "tune.imy");
            }),
        new Requirement(
            "5.1.3/vorbis",
            "Vorbis: Ogg, MP4, Matroska and WebM",
            decoderOf(AUDIO_VORBIS),
            seen -> clips(seen, "vorbis.ogg", "vorbis.mp4", "vorbis.mkv", "vorbis.webm")),
        new Requirement(
            "5.1.3/pcm",
            "WAVE: integers of 16, 24 and 32 bits and floats of 16 and 32, at 8 to 192 kHz",
            decoderOf(AUDIO_RAW),
            seen -> {
              for (int rateHz : LOSSLESS_RATES_HZ) {
                IntStream.of(16, 24, 32).forEach(bits -> wave(seen, rateHz, 2, bits, false));
                IntStream.of(16, 32).forEach(bits -> wave(seen, rateHz, 2, bits, true));
              }
            }),
        new Requirement(
            "5.1.3/opus",
            "Opus at its five rates: mono to 5.1 decoded, mono and stereo encoded; Ogg, MP4,"
                + " Matroska and WebM",
            ofType(AUDIO_OPUS),
            this::opus));
  }

  private Requirement eachWithPcm(String clause, String demand, Predicate<MediaCodecInfo> kind) {
    return new Requirement(
        clause,
        demand,
        kind,
        seen ->
            lab.codecs(kind)
                .forEach(codec -> StandardSamples.demand(lab, seen, codec, PixelFormat.I420)));
  }

  private void aacLc(Evidence seen) {
    clips(seen, "aac.3gp", "aac.m4a", "aac.aac", "aac.ts", "aac.mkv");
    for (int rateHz : RATES_HZ.subList(1, RATES_HZ.size())) {
      LAYOUTS.forEach(
          channels ->
              decodes(seen, MediaFormat.audio(AUDIO_AAC, rateHz, channels), TestAudio::heard));
    }
    Stream.of("3gp", "m4a", "adts")
        .forEach(
            container ->
                encodes(
                    seen, MediaFormat.audio(AUDIO_AAC, 48_000, 2), container, TestAudio::heard));
  }

  private void aac(
      Evidence seen,
      int lowestHz,
      List<Integer> layouts,
      BiFunction<Integer, Integer, Sample> stream,
      String... containers) {
    RATES_HZ.stream()
        .filter(rateHz -> rateHz >= lowestHz)
        .forEach(
            rateHz ->
                layouts.forEach(
                    channels -> lab.demandDecoding(seen, stream.apply(rateHz, channels))));
    Stream.of(containers)
        .forEach(
            container -> lab.demandDecoding(seen, lab.through(container, stream.apply(48_000, 2))));
  }

  private void speech(Evidence seen, String type, int rateHz, int... bitrates) {
    for (int bitrate : bitrates) {
      MediaFormat format = MediaFormat.audio(type, rateHz, 1).with(Keys.BITRATE, bitrate);
      encodes(seen, format, "3gp", TestAudio::heard);
      decodes(seen, format, TestAudio::heard);
    }
  }

  private void flac(Evidence seen) {
    clips(seen, "flac.flac", "flac.mp4", "flac.mkv");
    lab.demandDecoding(
        seen,
        lab.clip("flac-24.flac", TestAudio.exactTo(24))
            .with(Keys.PCM_ENCODING, PcmEncoding.F32.code()));
    for (int rateHz : LOSSLESS_RATES_HZ) {
      for (int channels = 1; channels <= 2; channels++) {
        for (int bits : List.of(16, 24)) {
          MediaFormat format =
              MediaFormat.audio(AUDIO_FLAC, rateHz, channels)
                  .with(Keys.PCM_ENCODING, (bits == 16 ? PcmEncoding.S16 : PcmEncoding.F32).code());
          encodes(seen, format, "flac", TestAudio.exactTo(bits));
          decodes(seen, format, TestAudio.exactTo(bits));
        }
      }
    }
  }

  private void opus(Evidence seen) {
    clips(seen, "opus.ogg", "opus.mp4", "opus.mkv", "opus.webm");
    for (int rateHz : List.of(8000, 12_000, 16_000, 24_000, 48_000)) {
      LAYOUTS.forEach(
          channels ->
              decodes(seen, MediaFormat.audio(AUDIO_OPUS, rateHz, channels), TestAudio::heard));
      IntStream.of(1, 2)
          .forEach(
              channels ->
                  encodes(
                      seen,
                      MediaFormat.audio(AUDIO_OPUS, rateHz, channels),
                      "ogg",
                      TestAudio::heard));
    }
    Stream.of("matroska", "webm")
        .forEach(
            container ->
                encodes(
                    seen, MediaFormat.audio(AUDIO_OPUS, 48_000, 2), container, TestAudio::heard));
  }

  private void clips(Evidence seen, String... names) {
    Stream.of(names).forEach(name -> lab.demandDecoding(seen, StandardSamples.clip(lab, name)));
  }

  private void tunes(Evidence seen, int pitchHz, String... names) {
    Stream.of(names)
        .forEach(name -> lab.demandDecoding(seen, lab.clip(name, TestAudio.note(pitchHz))));
  }

  private void wave(Evidence seen, int rateHz, int channels, int bits, boolean floats) {
    String name = rateHz + " Hz x " + channels + " of " + bits + (floats ? "-bit floats" : " bits");
    Sample sample =
        lab.extract(
            name,
            TestAudio.wave(rateHz, channels, bits, floats),
            0,
            TestAudio.exactTo(floats && bits == 16 ? 14 : Math.min(bits, 24)));
    lab.demandDecoding(
        seen, bits == 16 ? sample : sample.with(Keys.PCM_ENCODING, PcmEncoding.F32.code()));
  }

  private void decodes(
      Evidence seen, MediaFormat format, Function<MediaFormat, OutputVerifier> judge) {
    lab.demandOfAny(
        seen,
        false,
        format,
        Lab.describe(format),
        codec -> lab.judge(codec, TestAudio.encode(lab, lab.builtIn(true, format), format, judge)));
  }

  private void encodes(
      Evidence seen,
      MediaFormat format,
      String container,
      Function<MediaFormat, OutputVerifier> judge) {
    lab.demandOfAny(
        seen,
        true,
        format,
        Lab.describe(format) + " to " + container,
        codec ->
            lab.readBack(
                lab.through(container, TestAudio.encode(lab, codec, format, judge))
                    .with(format.only(Keys.PCM_ENCODING))));
  }
}
