package dev.cordon.conformance.clauses;

import static dev.cordon.conformance.clauses.CodecFilters.ENCODER;
import static dev.cordon.conformance.clauses.CodecFilters.HARDWARE;
import static dev.cordon.conformance.clauses.CodecFilters.IMAGE;
import static dev.cordon.conformance.clauses.CodecFilters.VIDEO;
import static dev.cordon.conformance.clauses.CodecFilters.encoderOf;
import static dev.cordon.media.MediaTypes.VIDEO_AVC;
import static dev.cordon.media.MediaTypes.VIDEO_H263;
import static dev.cordon.media.MediaTypes.VIDEO_HEVC;
import static dev.cordon.media.MediaTypes.VIDEO_MPEG4;
import static dev.cordon.media.MediaTypes.VIDEO_VP8;
import static dev.cordon.media.MediaTypes.VIDEO_VP9;

import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.lab.CodedProfile;
import dev.cordon.conformance.lab.EncoderRun;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Measurements;
import dev.cordon.conformance.lab.Sample;
import dev.cordon.conformance.lab.StandardSamples;
import dev.cordon.conformance.lab.TableCell;
import dev.cordon.conformance.lab.WrongOutputException;
import dev.cordon.conformance.report.RateTrace;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** 5.2: video encoding. */
record EncodingClauses(Lab lab, Measurements measurements) {
  private static final Predicate<MediaCodecInfo> VIDEO_ENCODER = VIDEO.and(ENCODER);
  private static final String[] MODERN = {VIDEO_AVC, VIDEO_VP8, VIDEO_VP9, VIDEO_HEVC};
  private static final int HD_HEIGHT = 720;
  private static final TableCell H263 =
      new TableCell(VIDEO_H263, 176, 144, 15, 128).in("baseline", "45");
  private static final List<TableCell> AVC =
      List.of(
          new TableCell(VIDEO_AVC, 320, 240, 20, 384).in("baseline", ""),
          new TableCell(VIDEO_AVC, 720, 480, 30, 2000).in("baseline", "3"),
          new TableCell(VIDEO_AVC, 1280, 720, 30, 4000),
          new TableCell(VIDEO_AVC, 1920, 1080, 30, 10_000).in("main", "4"));
  private static final List<TableCell> VP8 =
      List.of(
          new TableCell(VIDEO_VP8, 320, 180, 30, 800),
          new TableCell(VIDEO_VP8, 640, 360, 30, 2000),
          new TableCell(VIDEO_VP8, 1280, 720, 30, 4000),
          new TableCell(VIDEO_VP8, 1920, 1080, 30, 10_000));
  private static final List<TableCell> VP9 = toUhd(VIDEO_VP9, "0");
  private static final List<TableCell> HEVC = toUhd(VIDEO_HEVC, "main");

  private static List<TableCell> toUhd(String type, String profile) {
    return List.of(
        new TableCell(type, 720, 480, 30, 1600).in(profile, "3"),
        new TableCell(type, 1280, 720, 30, 4000).in(profile, ""),
        new TableCell(type, 1920, 1080, 30, 5000).in(profile, ""),
        new TableCell(type, 3840, 2160, 30, 20_000).in(profile, ""));
  }

  List<Requirement> all() {
    RateChecks rates =
        new RateChecks(
            lab,
            measurements,
            Stream.of(List.of(H263), AVC, VP8, VP9, HEVC).flatMap(List::stream).toList());
    Predicate<MediaCodecInfo> pictureEncoder = ENCODER.and(VIDEO.or(IMAGE));
    return List.of(
        new Requirement(
            "5.2/SHOULD-1",
            "Over two key frame intervals, the bitrate is at most 15% too high",
            VIDEO_ENCODER,
            seen ->
                rates.staysWithin(seen, RateTrace::twoIntervals, RateTrace.TWO_INTERVALS_LIMIT)),
        new Requirement(
            "5.2/SHOULD-2",
            "Over one second, the bitrate is at most 100% too high",
            VIDEO_ENCODER,
            seen -> rates.staysWithin(seen, RateTrace::oneSecond, RateTrace.ONE_SECOND_LIMIT)),
        new Requirement(
            "5.2/C-1-1",
            "There is an encoder of H.264 or of VP8",
            encoderOf(VIDEO_AVC, VIDEO_VP8),
            seen ->
                encodes(seen, lab.codecs(encoderOf(VIDEO_AVC)).isEmpty() ? VIDEO_VP8 : VIDEO_AVC)),
        new Requirement(
            "5.2/SHOULD-3",
            "There are both",
            encoderOf(VIDEO_AVC, VIDEO_VP8),
            seen -> Stream.of(VIDEO_AVC, VIDEO_VP8).forEach(type -> encodes(seen, type))),
        new Requirement(
            "5.2/C-2-1",
            "The bitrate of H.264, VP8, VP9 and HEVC can change on the way",
            encoderOf(MODERN),
            seen -> rates.changes(seen, MODERN)),
        new Requirement(
            "5.2/SHOULD-4",
            "Their bits follow the frames' times",
            encoderOf(MODERN),
            seen -> rates.followsTimes(seen, MODERN)),
        new Requirement(
            "5.2/SHOULD-5",
            "The bitrate of MPEG-4 can change on the way",
            encoderOf(VIDEO_MPEG4),
            seen -> rates.changes(seen, VIDEO_MPEG4)),
        takesCameraFrames(
            "5.2/C-4-1",
            "Every hardware encoder takes a camera's frames",
            pictureEncoder.and(HARDWARE)),
        takesCameraFrames(
            "5.2/SHOULD-6",
            "Every encoder of video or images takes a camera's frames",
            pictureEncoder),
        table("5.2.1/C-1-1", "H.263 is encoded in Baseline at level 45", List.of(H263)),
        new Requirement(
            "5.2.1/SHOULD",
            "The bitrate of H.263 can change on the way",
            encoderOf(VIDEO_H263),
            seen -> rates.changes(seen, VIDEO_H263)),
        table("5.2.2/C-1-1", "H.264 is encoded in Baseline at level 3", AVC.subList(1, 2)),
        new Requirement(
            "5.2.2/C-1-1-SHOULD",
            "Baseline uses no slice groups and no redundant slices",
            encoderOf(VIDEO_AVC),
            this::isConstrained),
        table("5.2.2/C-1-2", "H.264 is encoded at the table's SD sizes", AVC.subList(0, 2)),
        table("5.2.2/SHOULD-1", "H.264 is encoded in Main at level 4", AVC.subList(3, 4)),
        table("5.2.2/SHOULD-2", "H.264 is encoded at the table's HD sizes", AVC.subList(2, 4)),
        claimedTable(
            "5.2.2/C-2-1", "An H.264 encoder that claims 720p or 1080p meets the table", AVC),
        table("5.2.3/C-1-1", "VP8 is encoded at the table's SD sizes", VP8.subList(0, 2)),
        table("5.2.3/SHOULD-1", "VP8 is encoded at the table's HD sizes", VP8.subList(2, 4)),
        webm("5.2.3/C-1-2", "VP8 is written to WebM", VIDEO_VP8),
        VideoClauses.hardwareVp8(lab, "5.2.3/SHOULD-2", encoderOf(VIDEO_VP8)),
        claimedTable("5.2.3/C-2-1", "A VP8 encoder that claims 720p or 1080p meets the table", VP8),
        table("5.2.4/C-1-2", "VP9 is encoded in profile 0 at level 3", VP9.subList(0, 1)),
        webm("5.2.4/C-1-1", "VP9 is written to WebM", VIDEO_VP9),
        new Requirement(
            "5.2.4/C-1-3",
            "A VP9 encoder gives CodecPrivate",
            encoderOf(VIDEO_VP9),
            this::givesCodecPrivate),
        table("5.2.4/SHOULD", "VP9 is encoded at the table's HD and UHD sizes", VP9.subList(1, 4)),
        onHardware(
            lab,
            table("5.2.4/SR", "With hardware, VP9 is encoded at those sizes", VP9.subList(1, 4))),
        table("5.2.5/C-1-1", "HEVC is encoded in Main at level 3", HEVC.subList(0, 1)),
        table(
            "5.2.5/SHOULD", "HEVC is encoded at the table's HD and UHD sizes", HEVC.subList(1, 4)),
        onHardware(
            lab,
            table(
                "5.2.5/SR", "With hardware, HEVC is encoded at those sizes", HEVC.subList(1, 4))));
  }

  /** Limits a requirement to machines on which one of its codecs is hardware. */
  static Requirement onHardware(Lab lab, Requirement plain) {
    return new Requirement(
        plain.clause(),
        plain.demand(),
        plain.concerns(),
        seen -> {
          if (lab.codecs(plain.concerns().and(HARDWARE)).isEmpty()) {
            seen.notApplicable("no such hardware codec is available");
          } else {
            plain.check().accept(seen);
          }
        });
  }

  private Requirement table(String clause, String demand, List<TableCell> cells) {
    return new Requirement(
        clause,
        demand,
        encoderOf(cells.getFirst().type()),
        seen -> cells.forEach(cell -> measurements.demandEncoding(seen, cell)));
  }

  /** An encoder takes any size at some pace. It claims an HD cell by the rate that it publishes. */
  private Requirement claimedTable(String clause, String demand, List<TableCell> cells) {
    Predicate<MediaCodecInfo> encoder = encoderOf(cells.getFirst().type());
    return new Requirement(
        clause,
        demand,
        encoder,
        seen -> {
          for (TableCell cell : cells) {
            if (cell.height() < HD_HEIGHT
                || lab.codecs(encoder).stream().anyMatch(codec -> claims(codec, cell))) {
              measurements.demandEncoding(seen, cell);
            } else {
              seen.notApplicable(cell + ": no encoder publishes that frame rate at that size");
            }
          }
        });
  }

  private static boolean claims(MediaCodecInfo codec, TableCell cell) {
    return codec
        .capabilities(cell.type())
        .achievableFrameRates(cell.width(), cell.height())
        .map(rates -> rates.upper() >= cell.fps())
        .orElse(true);
  }

  private void encodes(Evidence seen, String type) {
    demand(seen, StandardSamples.cell(type), lab::readBack);
  }

  private void demand(Evidence seen, TableCell cell, Function<Sample, String> verdict) {
    lab.demandOfAny(
        seen,
        true,
        cell.format(),
        cell.toString(),
        codec ->
            verdict.apply(EncoderRun.of(lab, codec, cell.format(), PixelFormat.I420, 5).sample()));
  }

  private Requirement webm(String clause, String demand, String type) {
    return new Requirement(
        clause,
        demand,
        encoderOf(type),
        seen ->
            demand(
                seen,
                StandardSamples.cell(type),
                sample -> "from WebM, " + lab.readBack(lab.through("webm", sample))));
  }

  private Requirement takesCameraFrames(
      String clause, String demand, Predicate<MediaCodecInfo> kind) {
    return new Requirement(
        clause,
        demand + ": NV12, NV21, YV12 and RGB",
        kind,
        seen ->
            lab.codecs(kind)
                .forEach(
                    codec ->
                        Stream.of(
                                PixelFormat.NV12,
                                PixelFormat.NV21,
                                PixelFormat.YV12,
                                PixelFormat.RGB)
                            .forEach(pixels -> StandardSamples.demand(lab, seen, codec, pixels))));
  }

  /** constraint_set1_flag rules out ASO, FMO and redundant slices (H.264, A.2.1.1). */
  private void isConstrained(Evidence seen) {
    demand(
        seen,
        AVC.getFirst(),
        sample -> {
          MediaFormat read = CodedProfile.of(lab, sample).read();
          String profile = Profiles.profileName(VIDEO_AVC, read.require(Keys.PROFILE));
          String words = "its bitstream says profile " + profile;
          WrongOutputException.unless(profile.equals("constrained-baseline"), words);
          return words;
        });
  }

  /** It is a list of features, each an id, a length of 1 and a value; 1 is the profile. */
  private void givesCodecPrivate(Evidence seen) {
    demand(
        seen,
        StandardSamples.cell(VIDEO_VP9),
        sample -> {
          String features =
              HexFormat.of().formatHex(sample.format().get(Keys.CSD_0, Bytes.EMPTY).toArray());
          WrongOutputException.unless(
              features.matches("(0[2-4]01..)*01010[0-3](0[2-4]01..)*"),
              "its csd-0 is '" + features + "'");
          return "its csd-0 is " + features;
        });
  }
}
