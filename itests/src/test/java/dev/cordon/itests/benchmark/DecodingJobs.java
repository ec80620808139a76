package dev.cordon.itests.benchmark;

import dev.cordon.ReadOptions;
import dev.cordon.itests.support.Run;
import dev.cordon.media.PixelFormat;
import java.nio.file.Path;
import org.bytedeco.javacv.FrameGrabber;

/** Decodes 1080p, beside the faster of two ffmpegs, and beside JavaCV. */
record DecodingJobs(Contest contest) {
  private static final double TARGET = 0.97;
  private static final int ROUNDS = Integer.getInteger("rounds", 9);

  void video(String format, Path file) {
    Contest.Peer debian = Contest.Peer.of("ffmpeg", "ffmpeg -benchmark -i {} -f null -", file);
    Decoding decoding = new Decoding(contest.cordon(), contest.report());
    Report.demand(
        Decoding.md5(Run.cordon("decode", "--md5", "--json", file).out())
            .equals(
                Decoding.md5(
                    Run.of(Run.words("ffmpeg -i {} -fps_mode passthrough -f md5 -", file)).out())),
        format);
    String work = "Decode 1080p " + format;
    if (format.equals("AV1")) {
      contest.runBothWays(
          work,
          TARGET,
          platform -> () -> new Decoding(platform, contest.report()).ours(file),
          debian);
      return;
    }
    Turns turns =
        Turns.take(
            2, ROUNDS, () -> decoding.ours(file), debian::seconds, () -> decoding.ffmpeg(file));
    boolean debianWins = turns.medianSeconds(1) < turns.medianSeconds(2);
    contest
        .report()
        .contest(
            work,
            debianWins ? "ffmpeg" : "the bundled ffmpeg",
            debian.shown(),
            turns.against(debianWins ? 1 : 2),
            TARGET);
  }

  void rgb(Path file) {
    Decoding decoding = new Decoding(contest.cordon(), contest.report());
    Turns turns =
        Turns.take(
            2,
            ROUNDS,
            () -> decoding.ours(file, ReadOptions.DEFAULT.withPixelFormat(PixelFormat.RGB)),
            () -> PeerProgram.javaCv(file, FrameGrabber.ImageMode.COLOR, unused -> {}));
    contest
        .report()
        .contest(
            "Read 1080p as RGB", "JavaCV", "new FFmpegFrameGrabber(file).grabImage()", turns, 1);
  }
}
