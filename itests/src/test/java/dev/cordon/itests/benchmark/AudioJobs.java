package dev.cordon.itests.benchmark;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Source;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/** Decodes and encodes music, beside the system's ffmpeg at the same bitrate. */
record AudioJobs(Contest contest, Inputs inputs) {
  private static final double SAME_SIZE = 0.03;

  void decodeOpus() {
    Path file = inputs.looped(inputs.made("song.opus", "-i {} -b:a 112k", inputs.music()), 3);
    Decoding decoding = new Decoding(contest.cordon(), contest.report());
    contest.run(
        "Decode Opus",
        1,
        () -> decoding.ours(file),
        Contest.Peer.of("ffmpeg", "ffmpeg -benchmark -i {} -f null -", file));
  }

  void encode(String format, String extension, int kilobits) {
    Path theirs = inputs.folder().resolve("theirs." + extension);
    Path ours = inputs.folder().resolve("ours." + extension);
    Function<Cordon, DoubleSupplier> job =
        platform ->
            Turns.timed(
                () ->
                    platform
                        .transcode(Source.of(inputs.music()), Destination.replacing(ours))
                        .audioBitrate(kilobits * 1000)
                        .run());
    Contest.Peer peer =
        Contest.Peer.of(
            "ffmpeg", "ffmpeg -y -i {} -b:a " + kilobits + "k {}", inputs.music(), theirs);
    if (!format.equals("AAC")) {
      contest.runBothWays("Encode " + format, 1, job, peer);
    } else {
      contest.run("Encode " + format, 1, job.apply(contest.cordon()), peer);
    }
    Report.demand(
        Math.abs((double) ours.toFile().length() / theirs.toFile().length() - 1) < SAME_SIZE,
        "the sizes of " + format);
  }
}
