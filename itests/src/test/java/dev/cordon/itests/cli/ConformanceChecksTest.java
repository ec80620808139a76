package dev.cordon.itests.cli;

import static dev.cordon.media.MediaTypes.AUDIO_AAC;
import static dev.cordon.media.MediaTypes.VIDEO_AVC;
import static dev.cordon.media.MediaTypes.VIDEO_HEVC;
import static dev.cordon.media.MediaTypes.VIDEO_MPEG4;
import static dev.cordon.media.MediaTypes.VIDEO_VP9;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordon.Cordon;
import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.Suite;
import dev.cordon.conformance.clauses.Requirement;
import dev.cordon.conformance.lab.AacStreams;
import dev.cordon.conformance.lab.BitrateChange;
import dev.cordon.conformance.lab.CodedProfile;
import dev.cordon.conformance.lab.EncoderRun;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Measurements;
import dev.cordon.conformance.lab.Playback;
import dev.cordon.conformance.lab.Sample;
import dev.cordon.conformance.lab.StandardSamples;
import dev.cordon.conformance.lab.TableCell;
import dev.cordon.conformance.lab.WrongOutputException;
import dev.cordon.conformance.report.Observation;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Slow;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gives each of the conformance suite's checks a fault to find, beside its honest twin. */
@Slow
class ConformanceChecksTest {
  private static final String AAC_DECODER = "c2.cordon.aac.decoder";
  private static final TableCell SMALL_AVC = new TableCell(VIDEO_AVC, 320, 240, 20, 384);

  /** It follows a start code, the unit's header, the profile and its constraints. */
  private static final int AVC_LEVEL_OFFSET = 7;

  private static Cordon cordon;
  private static Lab lab;

  @BeforeAll
  static void start(@TempDir Path folder) {
    cordon = Cordon.start(Homes.settings(Homes.in(folder)));
    lab = new Lab(cordon, Optional.empty());
  }

  @AfterAll
  static void stop() {
    cordon.close();
  }

  private static Outcome outcome(Evidence seen) {
    return Collections.max(seen.toList().stream().map(Observation::outcome).toList());
  }

  private static Optional<MediaCodecInfo> only(String name) {
    return Optional.of(cordon.codecs().named(name).orElseThrow());
  }

  private static Evidence check(String clause, Optional<MediaCodecInfo> only) {
    Requirement requirement = new Suite(cordon, List.of(clause), only).requirements().getFirst();
    Evidence seen = new Evidence();
    requirement.check().accept(seen);
    return seen;
  }

  private static Sample encode(TableCell cell) {
    return EncoderRun.of(lab, lab.builtIn(true, cell.format()), cell.format(), PixelFormat.I420, 2)
        .sample();
  }

  private static Sample withFormat(Sample sample, MediaFormat format) {
    return new Sample(sample.name(), format, sample.packets(), sample.judge());
  }

  private static void assertWrong(Sample sample, TableCell cell, String words) {
    assertThatThrownBy(() -> CodedProfile.of(lab, sample).verdict(cell))
        .isInstanceOf(WrongOutputException.class)
        .hasMessageContaining(words);
  }

  /** Without its profile, xHE-AAC is within what the decoder claims. It refuses eSBR. */
  @Test
  void codecThatRefusesWhatItClaimsFails() {
    Sample withSbr = AacStreams.usacWithSbr(48_000);
    Sample claimed = withFormat(withSbr, withSbr.format().without(Keys.PROFILE));

    for (Lab one : List.of(lab, new Lab(cordon, only(AAC_DECODER)))) {
      Evidence seen = new Evidence();
      one.demandDecoding(seen, StandardSamples.clip(lab, "aac.m4a"));
      assertThat(outcome(seen)).isEqualTo(Outcome.PASS);

      one.demandDecoding(seen, claimed);
      assertThat(seen.faults())
          .singleElement()
          .asString()
          .startsWith(AAC_DECODER)
          .contains("is refused");
    }
  }

  @Test
  void builtInAacDecoderNeitherClaimsNorPassesWhatItDecodesInPart() {
    assertThat(outcome(check("5.1.2/C-1-11", only(AAC_DECODER)))).isEqualTo(Outcome.NOT_APPLICABLE);
    assertThat(only(AAC_DECODER).orElseThrow().capabilities(AUDIO_AAC).profileLevels())
        .map(known -> Profiles.profileName(AUDIO_AAC, known.profile()))
        .doesNotContain("ld", "eld", "xhe");
  }

  @Test
  void codecThatClaimsPartOfARowDoesNotPassIt() {
    Lab alone = new Lab(cordon, only(AAC_DECODER));
    Evidence seen = new Evidence();

    alone.demandDecoding(seen, StandardSamples.clip(lab, "aac.m4a"));
    alone.demandDecoding(seen, AacStreams.usacWithSbr(48_000));

    assertThat(outcome(seen)).isEqualTo(Outcome.NOT_APPLICABLE);
  }

  @Test
  void missingHevcEncoderNamesTheCommandThatInstallsOne() {
    Evidence seen = check("5.2.5/C-1-1", Optional.empty());

    assertThat(outcome(seen)).isEqualTo(Outcome.FAIL);
    assertThat(seen.toList().toString()).contains("cordon extras install x26x");
  }

  @ParameterizedTest
  @CsvSource({
    "5.1.10/C-1-3, c2.cordon.pcm.decoder, MIRRORED",
    "5.1.7/C-4-1, c2.cordon.h263.decoder, MIRRORED",
    "5.1.7/C-4-2, c2.cordon.h263.decoder, PASS"
  })
  void rowThatNamesAndroidsApiIsMirrored(String clause, String codec, Outcome expected) {
    assertThat(outcome(check(clause, only(codec)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "352, 288, 30, 600",
    "720, 480, 30, 1600",
    "1280, 720, 30, 4000",
    "1920, 1080, 30, 5000",
    "3840, 2160, 60, 20000"
  })
  void hevcClipHasItsColumnsBitrate(int width, int height, int fps, int kilobits) {
    Sample clip =
        new Measurements(lab).sample(new TableCell(VIDEO_HEVC, width, height, fps, kilobits));

    long bits = Byte.SIZE * clip.packets().stream().mapToLong(one -> one.data().size()).sum();
    assertThat(List.of(bits * fps / clip.packets().size() / 1000, clip.kilobits()))
        .allMatch(rate -> rate >= kilobits && rate <= kilobits * 1.05);
  }

  @Test
  void clipFarBelowItsColumnsBitratePassesNothing() {
    Evidence seen = new Evidence();

    new Measurements(lab).demandDecoding(seen, new TableCell(VIDEO_HEVC, 352, 288, 30, 1200));

    assertThat(outcome(seen)).isEqualTo(Outcome.FAIL);
    assertThat(seen.toList().toString()).contains("clip has only 61");
  }

  @Test
  void profileIsReadFromTheBitstream() {
    TableCell baseline = SMALL_AVC.in("baseline", "");
    Sample high = encode(SMALL_AVC.in("high", ""));
    Sample mislabelled = high.with(baseline.format().only(Keys.PROFILE));

    assertThat(CodedProfile.of(lab, encode(baseline)).verdict(baseline))
        .isEqualTo("its bitstream says profile constrained-baseline at level 1.2");
    assertWrong(mislabelled, baseline, "says profile high at level 1.2, and profile baseline was");
    assertWrong(mislabelled, SMALL_AVC, "but it states profile baseline");
  }

  @ParameterizedTest
  @CsvSource({
    "31, 'at level 3.1, and level 3 was asked for', 1.2",
    "21, 'at level 2.1, but it states level 1.2', 1.2",
    "10, 'at level 1, but this size and frame rate need level 1.2', 1"
  })
  void levelIsReadFromTheBitstream(byte coded, String words, String stated) {
    TableCell cell = SMALL_AVC.in("baseline", "3");
    Sample honest = encode(cell);
    byte[] header = honest.format().require(Keys.CSD_0).toArray();
    header[AVC_LEVEL_OFFSET] = coded;

    assertWrong(
        honest
            .with(Keys.CSD_0, Bytes.copyOf(header))
            .with(Keys.LEVEL, Profiles.level(VIDEO_AVC, stated).orElseThrow()),
        cell,
        words);
  }

  @Test
  void profilesOfHevcAndVp9AreReadFromTheBitstreamToo() {
    TableCell hevc = new TableCell(VIDEO_HEVC, 352, 288, 30, 600).in("main", "");
    TableCell vp9 = new TableCell(VIDEO_VP9, 352, 288, 30, 600).in("0", "");

    assertThat(CodedProfile.of(lab, StandardSamples.clip(lab, "hevc.mkv")).verdict(hevc))
        .isEqualTo("its bitstream says profile main at level 3");
    assertWrong(
        StandardSamples.clip(lab, "hevc-hdr.mkv").with(hevc.format().only(Keys.PROFILE)),
        hevc,
        "says profile main-10");
    assertWrong(
        StandardSamples.clip(lab, "vp9-hdr.webm").with(vp9.format().only(Keys.PROFILE)),
        vp9,
        "says profile 2");
  }

  @Test
  void encoderThatIgnoresARaiseFails() {
    MediaFormat format = StandardSamples.cell(VIDEO_MPEG4).format();
    MediaCodecInfo encoder = lab.builtIn(true, format);
    BitrateChange raise = new BitrateChange(1000, 3000);
    EncoderRun unmoved = new BitrateChange(1000, 1000).run(lab, encoder, format);

    assertThatThrownBy(() -> raise.verdict(unmoved)).isInstanceOf(WrongOutputException.class);
    Evidence honest = check("5.2/SHOULD-5", Optional.of(encoder));
    assertThat(outcome(honest)).isEqualTo(Outcome.PASS);
    assertThat(honest.toList().toString()).contains("raised from 1000", "lowered from 3000");
  }

  /** Both decoders take far less than the three seconds that the video lasts. */
  @Test
  void oneStallFailsADecoderThatIsFastOnAverage() {
    assertThat(play(number -> number == 45 ? 120 : 1).verdict()).contains("each is on time");
    assertThatThrownBy(play(number -> number == 45 ? 300 : 1)::verdict)
        .isInstanceOf(WrongOutputException.class)
        .hasMessageStartingWith("6 of 90 frames are late")
        .hasMessageEndingWith("frame 45, of 1280x720, by 166 ms");
  }

  /** Plays 90 frames at 30 a second on a simulated clock, given what each takes to decode. */
  private static Playback play(IntUnaryOperator decodingMs) {
    SimulatedClock clock = new SimulatedClock();
    Playback playback = new Playback(clock);
    List<Long> timesUs = EncoderRun.times(90, 30);
    for (int number = 0; number < timesUs.size(); number++) {
      clock.waitUntil(clock.nowNs() + Duration.ofMillis(decodingMs.applyAsInt(number)).toNanos());
      playback.take(MediaFormat.video(VIDEO_AVC, 1280, 720), timesUs.get(number));
    }
    return playback;
  }

  private static final class SimulatedClock implements Playback.Clock {
    private long nowNs;

    @Override
    public long nowNs() {
      return nowNs;
    }

    @Override
    public void waitUntil(long timeNs) {
      nowNs = Math.max(nowNs, timeNs);
    }
  }
}
