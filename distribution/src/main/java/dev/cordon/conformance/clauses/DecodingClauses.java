package dev.cordon.conformance.clauses;

import static dev.cordon.conformance.clauses.CodecFilters.decoderOf;
import static dev.cordon.media.MediaTypes.VIDEO_AV1;
import static dev.cordon.media.MediaTypes.VIDEO_AVC;
import static dev.cordon.media.MediaTypes.VIDEO_H263;
import static dev.cordon.media.MediaTypes.VIDEO_HEVC;
import static dev.cordon.media.MediaTypes.VIDEO_MPEG2;
import static dev.cordon.media.MediaTypes.VIDEO_MPEG4;
import static dev.cordon.media.MediaTypes.VIDEO_VP8;
import static dev.cordon.media.MediaTypes.VIDEO_VP9;

import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Measurements;
import dev.cordon.conformance.lab.Sample;
import dev.cordon.conformance.lab.TableCell;
import dev.cordon.conformance.lab.TestVideo;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.media.Keys;
import dev.cordon.media.Profiles;
import java.util.List;
import java.util.stream.Stream;

/**
 * 5.3: video decoding. With no screen to excuse a size, all sizes apply; the rates for televisions
 * don't.
 */
record DecodingClauses(Lab lab, Measurements measurements) {
  private static final List<TableCell> AVC =
      List.of(
          new TableCell(VIDEO_AVC, 320, 240, 30, 800).in("baseline", ""),
          new TableCell(VIDEO_AVC, 720, 480, 30, 2000).in("baseline", ""),
          new TableCell(VIDEO_AVC, 1280, 720, 60, 8000).in("main", ""),
          new TableCell(VIDEO_AVC, 1920, 1080, 30, 20_000).in("main", ""));
  private static final List<TableCell> HEVC =
      List.of(
          new TableCell(VIDEO_HEVC, 352, 288, 30, 600),
          new TableCell(VIDEO_HEVC, 720, 480, 30, 1600),
          new TableCell(VIDEO_HEVC, 1280, 720, 30, 4000),
          new TableCell(VIDEO_HEVC, 1920, 1080, 30, 5000),
          new TableCell(VIDEO_HEVC, 3840, 2160, 60, 20_000));
  private static final List<TableCell> VP8 =
      List.of(
          new TableCell(VIDEO_VP8, 320, 180, 30, 800),
          new TableCell(VIDEO_VP8, 640, 360, 30, 2000),
          new TableCell(VIDEO_VP8, 1280, 720, 30, 8000),
          new TableCell(VIDEO_VP8, 1920, 1080, 30, 20_000));
  private static final List<TableCell> VP9 =
      List.of(
          new TableCell(VIDEO_VP9, 320, 180, 30, 600),
          new TableCell(VIDEO_VP9, 640, 360, 30, 1600),
          new TableCell(VIDEO_VP9, 1280, 720, 30, 4000),
          new TableCell(VIDEO_VP9, 1920, 1080, 30, 5000),
          new TableCell(VIDEO_VP9, 3840, 2160, 60, 20_000));

  List<Requirement> all() {
    HdrChecks hdr = new HdrChecks(lab);
    return List.of(
        new Requirement(
            "5.3/C-1-1",
            "VP8, VP9, H.264 and HEVC follow changes of size and frame rate within a stream, in"
                + " real time",
            decoderOf(VIDEO_AVC, VIDEO_HEVC, VIDEO_VP8, VIDEO_VP9),
            seen ->
                Stream.of(AVC, HEVC, VP8, VP9)
                    .forEach(cells -> new SwitchingCheck(lab, measurements).run(seen, cells))),
        levels(
            "5.3.1/C-1-1",
            "MPEG-2 is decoded in Main at High level",
            VIDEO_MPEG2,
            "mpeg2-high-level.mkv main high"),
        levels(
            "5.3.2/C-1-1",
            "H.263 is decoded in Baseline at levels 30 and 45",
            VIDEO_H263,
            "h263.3gp baseline 30",
            "h263-176x144.3gp baseline 45"),
        levels(
            "5.3.3/C-1-1",
            "MPEG-4 is decoded in Simple at level 3",
            VIDEO_MPEG4,
            "mpeg4.mp4 simple 3"),
        levels(
            "5.3.4/C-1-1",
            "H.264 is decoded in Baseline, and in Main at level 3.1",
            VIDEO_AVC,
            "h264.mp4 baseline 3",
            "h264-main.mkv main 3.1"),
        table(
            "5.3.4/C-1-2",
            "H.264 is decoded at the table's SD sizes in both profiles, and at 720p30",
            List.of(
                AVC.get(0),
                AVC.get(1),
                AVC.get(0).in("main", ""),
                AVC.get(1).in("main", ""),
                new TableCell(VIDEO_AVC, 1280, 720, 30, 8000).in("main", "3.1"))),
        table("5.3.4/SHOULD", "H.264 is decoded at the table's HD sizes", AVC.subList(2, 4)),
        table("5.3.4/C-2-1", "H.264 is decoded at 720p", AVC.subList(2, 3)),
        table("5.3.4/C-2-2", "H.264 is decoded at 1080p", AVC.subList(3, 4)),
        new Requirement(
            "5.3.5/C-1-1",
            "HEVC is decoded in Main at level 3, and at the table's SD sizes",
            decoderOf(VIDEO_HEVC),
            seen -> {
              atLevel(seen, "hevc.mp4 main 3");
              cells(seen, HEVC.subList(0, 2));
            }),
        table("5.3.5/SHOULD", "HEVC is decoded at the table's HD sizes", HEVC.subList(2, 4)),
        EncodingClauses.onHardware(
            lab,
            table(
                "5.3.5/C-1-2",
                "With hardware, HEVC is decoded at those sizes",
                HEVC.subList(2, 4))),
        eitherToUhd("5.3.5/C-2-1"),
        new Requirement(
            "5.3.5/C-3-1",
            "HEVC's HDR metadata is taken from the application and the stream, and comes out",
            decoderOf(VIDEO_HEVC),
            hdr::hevc),
        Requirement.ofScreen(
            "5.3.5/C-3-2", "HDR in HEVC shows rightly on a screen", decoderOf(VIDEO_HEVC)),
        table("5.3.6/C-1-1", "VP8 is decoded at the table's SD sizes", VP8.subList(0, 2)),
        VideoClauses.hardwareVp8(lab, "5.3.6/SHOULD-1", decoderOf(VIDEO_VP8)),
        table("5.3.6/SHOULD-2", "VP8 is decoded at the table's HD sizes", VP8.subList(2, 4)),
        table("5.3.6/C-2-1", "VP8 is decoded at 720p", VP8.subList(2, 3)),
        table("5.3.6/C-2-2", "VP8 is decoded at 1080p", VP8.subList(3, 4)),
        table("5.3.7/C-1-1", "VP9 is decoded at the table's SD sizes", VP9.subList(0, 2)),
        table("5.3.7/SHOULD", "VP9 is decoded at the table's HD sizes", VP9.subList(2, 4)),
        EncodingClauses.onHardware(
            lab,
            table(
                "5.3.7/C-2-1", "With hardware, VP9 is decoded at those sizes", VP9.subList(2, 4))),
        eitherToUhd("5.3.7/C-3-1"),
        new Requirement(
            "5.3.7/C-4-1",
            "VP9's HDR metadata is taken from the application and the container, and comes out",
            decoderOf(VIDEO_VP9),
            hdr::vp9),
        Requirement.ofScreen(
            "5.3.7/C-4-2", "HDR in VP9 shows rightly on a screen", decoderOf(VIDEO_VP9)),
        new Requirement(
            "5.3.8/C-1-1",
            "The extractor knows Dolby Vision",
            decoderOf(VIDEO_HEVC),
            seen -> hdr.dolbyVision(seen, false)),
        Requirement.ofScreen(
            "5.3.8/C-1-2", "Dolby Vision shows rightly on a screen", decoderOf(VIDEO_HEVC)),
        new Requirement(
            "5.3.8/C-1-3",
            "Its base layer has the same track's index",
            decoderOf(VIDEO_HEVC),
            seen -> hdr.dolbyVision(seen, true)),
        levels(
            "5.3.9/C-1-1",
            "AV1 is decoded in profile 0, at 8 and 10 bits",
            VIDEO_AV1,
            "av1.webm main-8 2",
            "av1-deep.webm main-10 2"));
  }

  private Requirement table(String clause, String demand, List<TableCell> cells) {
    return new Requirement(
        clause, demand, decoderOf(cells.getFirst().type()), seen -> cells(seen, cells));
  }

  private void cells(Evidence seen, List<TableCell> cells) {
    cells.forEach(cell -> measurements.demandDecoding(seen, cell));
  }

  private Requirement levels(String clause, String demand, String type, String... clips) {
    return new Requirement(
        clause,
        demand,
        decoderOf(type),
        seen -> Stream.of(clips).forEach(clip -> atLevel(seen, clip)));
  }

  /**
   * Takes a clip's file, profile and level. The decoder must list those, and get the clip right.
   */
  private void atLevel(Evidence seen, String clip) {
    String[] words = clip.split(" ", 3);
    Sample sample = TestVideo.clip(lab, words[0]);
    String type = sample.format().type();
    lab.demandOfAny(
        seen,
        false,
        sample
            .format()
            .with(Keys.PROFILE, Profiles.profile(type, words[1]).orElseThrow())
            .with(Keys.LEVEL, Profiles.level(type, words[2]).orElseThrow()),
        "%s, %s at level %s".formatted(words[0], words[1], words[2]),
        codec -> lab.judge(codec, sample) + ", in a clip of " + sample.kilobits() + " kbps");
  }

  /** One format may be missing or too slow. A decoder's fault counts in either. */
  private Requirement eitherToUhd(String clause) {
    return new Requirement(
        clause,
        "VP9 or HEVC is decoded at 720p, 1080p and UHD",
        decoderOf(VIDEO_VP9, VIDEO_HEVC),
        seen -> {
          List<Evidence> tries =
              Stream.of(VP9, HEVC)
                  .map(
                      table -> {
                        Evidence own = new Evidence();
                        cells(own, table.subList(2, 5));
                        return own;
                      })
                  .toList();
          boolean isMet = tries.stream().anyMatch(DecodingClauses::passes);
          for (Evidence one : tries) {
            (isMet && !passes(one) ? one.faults() : one.toList()).forEach(seen::note);
          }
        });
  }

  private static boolean passes(Evidence seen) {
    return seen.has(Outcome.PASS) && !seen.has(Outcome.FAIL);
  }
}
