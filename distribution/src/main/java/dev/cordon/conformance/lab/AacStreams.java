package dev.cordon.conformance.lab;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Profiles;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the kinds of AAC for which there is no encoder at hand (ISO/IEC 14496-3, 4.4, and 23003-3,
 * 5.3). Each channel has one spectral line of its own, and SBR adds noise far above those.
 */
public final class AacStreams {
  static final int SETTLED_SAMPLES = 16_384;
  static final int WINDOW_SAMPLES = 4096;
  private static final int LENGTH_SAMPLES = 24_576;
  private static final List<Integer> RATES_HZ =
      List.of(
          96_000, 88_200, 64_000, 48_000, 44_100, 32_000, 24_000, 22_050, 16_000, 12_000, 11_025,
          8000, 7350);

  /** It starts at the sixth of its choices and spans an octave, so it has ten bands at any rate. */
  private static final String SBR_RANGE = "0101 1110";

  private static final String SBR_GRID = "00 00 0";
  private static final String SBR_FILTERING = "00 00";
  private static final Bits SBR_ENVELOPE = Bits.of(Bits.number(7, 44), "00".repeat(4));
  private static final String SBR_NOISE = "00000 0";

  /** Three bytes of parametric stereo, which set the channels 7 dB apart. */
  private static final Bits STEREO_PARAMETERS =
      Bits.of("1 0100", Bits.of("10 1 1 000 0 0 0 01 0 11100", "0".repeat(9)).padded());

  /** Arithmetic code for a band of 4, 8 or 12 lines that is not silent. */
  private static final List<String> USAC_SPECTRA = List.of("10010", "1100110", "10100010");

  private AacStreams() {}

  /** Returns LC, with elements of {@link AacMetadata} in each frame. */
  public static Sample lowComplexity(int channels, Bits metadata) {
    return sample(
        "lc",
        48_000,
        channels,
        1024,
        Bits.of("00010", rate(48_000), Bits.number(4, channels), "000"),
        Bits.of(elements(channels, 4, false), metadata, "111"),
        sound -> lines(sound, 1024, 4));
  }

  public static Sample highEfficiency(int rateHz, int channels) {
    int bandLines = bandLines(rateHz / 2);
    return sample(
        "he",
        rateHz,
        channels,
        2048,
        Bits.of("00101", rate(rateHz / 2), Bits.number(4, channels), rate(rateHz), "00010 000"),
        Bits.of(elements(channels, bandLines, true), "111"),
        sound -> lines(sound, 2048, bandLines) + ", " + replicated(sound));
  }

  public static Sample parametricStereo(int rateHz) {
    return sample(
        "he-v2",
        rateHz,
        2,
        2048,
        Bits.of("11101", rate(rateHz / 2), "0001", rate(rateHz), "00010 000"),
        Bits.of("000 0000", channel(0, bandLines(rateHz / 2)), sbr(1, STEREO_PARAMETERS), "111"),
        sound -> {
          double apartDb =
              Math.abs(
                  10
                      * Math.log10(
                          DecodedAudio.power(window(sound, 0))
                              / DecodedAudio.power(window(sound, 1))));
          WrongOutputException.unless(
              Math.abs(apartDb - 7) < 1,
              "its channels are " + Math.round(apartDb) + " dB apart, and not 7");
          return "the channels are 7 dB apart, " + replicated(sound);
        });
  }

  public static Sample enhancedLowDelay(int rateHz, int channels) {
    Bits maxBands = Bits.number(6, band(1) + 1);
    return sample(
        "eld",
        rateHz,
        channels,
        512,
        Bits.of("11111 000111", rate(rateHz), Bits.number(4, channels), "0 000 0 0000 00"),
        channels == 1
            ? Bits.of(gain(), Bits.number(6, band(0) + 1), sections(0), "0 0", spectrum(4))
            : Bits.of(
                maxBands,
                "00",
                gain(),
                sections(0),
                "0000",
                Bits.number(5, band(1) - band(0)),
                "0 0",
                spectrum(4),
                gain(),
                sections(1),
                "0 0",
                spectrum(4)),
        sound -> lines(sound, 512, 4));
  }

  /** Returns USAC's frequency-domain core, with sound in the lowest band of the last channel. */
  public static Sample usac(int rateHz, int channels, boolean withLoudness) {
    Bits element = Bits.of(channels == 1 ? "00" : "01", "0 0");
    Bits config =
        withLoudness
            ? Bits.of(
                "0001 11 0100",
                usacLength(AacMetadata.UNI_DRC_CONFIG),
                "0 0",
                AacMetadata.UNI_DRC_CONFIG.padded(),
                element,
                "1 00 0010",
                usacLength(AacMetadata.LOUDNESS_INFO_SET),
                AacMetadata.LOUDNESS_INFO_SET.padded())
            : Bits.of("0000", element, "0");
    Bits gains =
        Bits.of(
            "1 0",
            Bits.number(8, AacMetadata.UNI_DRC_GAIN.sizeBytes()),
            AacMetadata.UNI_DRC_GAIN.padded());
    return sample(
        "xhe",
        rateHz,
        channels,
        1024,
        Bits.of(usacHead(rateHz, "001", channels), config),
        Bits.of(
            "1",
            withLoudness ? gains : "",
            channels == 1 ? "0 0" : Bits.of("00 0 0", silentUsacChannel()),
            gain(),
            "00 0 000001",
            USAC_SPECTRA.get(bandLines(rateHz) / 4 - 1),
            "0"),
        sound -> {
          double[] samples = window(sound, channels - 1);
          double low =
              IntStream.range(0, 8)
                  .mapToDouble(line -> DecodedAudio.powerAt(samples, line / 1024.0))
                  .sum();
          WrongOutputException.unless(
              low > 1e-5 && low > 0.9 * DecodedAudio.power(samples),
              "the sound is not in its band");
          return "the sound is in its band";
        });
  }

  /** Returns USAC with eSBR over a silent core. */
  public static Sample usacWithSbr(int rateHz) {
    return sample(
        "xhe",
        rateHz,
        1,
        2048,
        Bits.of(usacHead(rateHz, "011", 1), "0000 00 0 0", "0 0 0", SBR_RANGE, "0 0", "0"),
        Bits.of(
            "1 0 0",
            silentUsacChannel(),
            "1 0000 0",
            "1",
            SBR_GRID,
            SBR_FILTERING,
            SBR_ENVELOPE,
            SBR_NOISE,
            "0"),
        sound -> "with eSBR, " + replicated(sound));
  }

  private static Bits usacHead(int rateHz, String lengthIndex, int channels) {
    return Bits.of(
        "11111 001010",
        rate(rateHz),
        Bits.number(4, channels),
        "0",
        rate(rateHz),
        lengthIndex,
        Bits.number(5, channels));
  }

  private static Bits usacLength(Bits payload) {
    int size = payload.sizeBytes();
    return size < 15 ? Bits.number(4, size) : Bits.of("1111", Bits.number(8, size - 15));
  }

  private static Bits silentUsacChannel() {
    return Bits.of(gain(), "00 0 000000", "0");
  }

  private static Bits rate(int rateHz) {
    return Bits.number(4, RATES_HZ.indexOf(rateHz));
  }

  private static Bits gain() {
    return Bits.number(8, 184);
  }

  /** Returns the width of the lowest scale factor bands. */
  private static int bandLines(int coreRateHz) {
    return coreRateHz > 16_000 ? 4 : coreRateHz > 8000 ? 8 : 12;
  }

  /** Returns the band that sounds in a channel, by its place in WAVE's order. */
  private static int band(int channel) {
    return 2 + channel;
  }

  private static Bits elements(int channels, int bandLines, boolean withSbr) {
    Bits plain = Bits.of("0");
    Bits single =
        Bits.of(
            "000 0000", channel(channels == 1 ? 0 : 2, bandLines), withSbr ? sbr(1, plain) : "");
    Bits front =
        Bits.of(
            "001 0000 0",
            channel(0, bandLines),
            channel(1, bandLines),
            withSbr ? sbr(2, plain) : "");
    if (channels <= 2) {
      return channels == 1 ? single : front;
    }
    Bits back =
        Bits.of(
            "001 0001 0",
            channel(channels - 2, bandLines),
            channel(channels - 1, bandLines),
            withSbr ? sbr(2, plain) : "");
    Bits silentLfe = Bits.of("011 0000", gain(), "0 00 0 000000 0", "0 0 0");
    return Bits.of(single, front, back, channels == 6 ? silentLfe : "");
  }

  private static Bits channel(int channel, int bandLines) {
    return Bits.of(
        gain(),
        "0 00 0",
        Bits.number(6, band(channel) + 1),
        "0",
        sections(channel),
        "0",
        "0 0 0",
        spectrum(bandLines));
  }

  /** Empty bands, and then one in the first codebook. */
  private static Bits sections(int channel) {
    return Bits.of("0000", Bits.number(5, band(channel)), "0001 00001");
  }

  /** A one, and then zeros. */
  private static Bits spectrum(int bandLines) {
    return Bits.of("10000", "0".repeat(bandLines / 4 - 1));
  }

  private static Bits sbr(int channels, Bits extension) {
    return AacMetadata.fill(
        Bits.of(
            "1101 1 1",
            SBR_RANGE,
            "000 00 0 0",
            "0".repeat(channels),
            Stream.of(SBR_GRID, "0 0", SBR_FILTERING, SBR_ENVELOPE, SBR_NOISE, "0")
                .map(field -> field.toString().repeat(channels))
                .collect(Collectors.joining()),
            extension));
  }

  private static Sample sample(
      String profile,
      int rateHz,
      int channels,
      int frameSamples,
      Bits config,
      Bits frame,
      Function<DecodedAudio, String> verdict) {
    MediaFormat stream = MediaFormat.audio(MediaTypes.AUDIO_AAC, rateHz, channels);
    long frameUs = frameSamples * 1_000_000L / rateHz;
    return new Sample(
        "AAC " + profile + ", " + Lab.describe(stream),
        // A decoder may give HE-AAC's mono twice, since parametric stereo could set in at any
        // frame.
        stream
            .with(Keys.MAX_OUTPUT_CHANNEL_COUNT, channels)
            .with(Keys.PROFILE, Profiles.profile(MediaTypes.AUDIO_AAC, profile).orElseThrow())
            .with(Keys.CSD_0, config.toBytes()),
        IntStream.range(0, LENGTH_SAMPLES / frameSamples)
            .mapToObj(
                at ->
                    new Packet(
                        0,
                        frame.toBytes(),
                        at * frameUs,
                        at * frameUs,
                        frameUs,
                        Packet.KEY_FRAME,
                        MediaFormat.EMPTY))
            .toList(),
        unused -> DecodedAudio.judging(stream, verdict));
  }

  private static double[] window(DecodedAudio sound, int channel) {
    return sound.samples(channel, SETTLED_SAMPLES, WINDOW_SAMPLES);
  }

  /**
   * Frames repeat, so the sound lies at multiples of their rate, of which one is nearest to the
   * line.
   */
  private static String lines(DecodedAudio sound, int frameSamples, int bandLines) {
    for (int channel = 0; channel < sound.channelCount(); channel++) {
      double[] samples = window(sound, channel);
      double power = DecodedAudio.powerAt(samples, band(channel) * bandLines / 2.0 / frameSamples);
      boolean isLfe = sound.channelCount() == 6 && channel == 3;
      WrongOutputException.unless(
          isLfe || (power > 1e-5 && power > 0.3 * DecodedAudio.power(samples)),
          "channel " + channel + " lacks its line");
    }
    return "each channel has its line";
  }

  /** The second difference all but removes the low lines. */
  private static String replicated(DecodedAudio sound) {
    double[] samples = window(sound, 0);
    double high =
        DecodedAudio.power(
            IntStream.range(2, samples.length)
                .mapToDouble(at -> samples[at] - 2 * samples[at - 1] + samples[at - 2])
                .toArray());
    WrongOutputException.unless(
        high > 1e-5 && high < 1e-2, "its replicated band has the power " + high);
    return "the replicated band is there";
  }
}
