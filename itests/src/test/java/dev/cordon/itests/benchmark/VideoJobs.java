package dev.cordon.itests.benchmark;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Source;
import dev.cordon.itests.support.Extras;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;

/** Transcodes 1080p to 720p at 4 Mbps, beside the system's ffmpeg. */
record VideoJobs(Contest contest, Inputs inputs) {
  private static final String X264 = "libx264 -preset veryfast";

  void mp4() {
    Contest.Peer peer = peer("x264", X264, "mp4");
    contest.runBothWays("1080p to a 720p MP4", 1, platform -> job(platform, "h264", "mp4"), peer);
    noteQuality("OpenH264", ours(contest.cordon(), "mp4"), peer);
    noteQuality("The bundled OpenH264", ours(contest.bare(), "mp4"), peer);
  }

  void mp4WithX264() {
    try {
      Path folder = Files.createTempDirectory(inputs.folder(), "x264");
      try (Cordon upgraded = Extras.platform(folder)) {
        Extras.install(upgraded, Extras.jar("x26x"), folder);
        run(
            "The same, with the x264 bundle",
            upgraded,
            "c2.x264.avc.encoder",
            peer("x264", X264, "mp4"),
            "mp4");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The peer has the setting whose quality is nearest to ours. */
  void webm() {
    String encoder = "libvpx-vp9 -deadline realtime -cpu-used 5 -row-mt 1";
    run("The same to WebM", contest.cordon(), "vp9", peer("libvpx", encoder, "webm"), "webm");
  }

  /** The peer has our key frames, and the preset whose quality is nearest to ours. */
  void av1() {
    run(
        "The same to AV1",
        contest.cordon(),
        "av1",
        peer("SVT-AV1", "libsvtav1 -preset 11 -g 125", "mkv"),
        "mkv");
  }

  private void run(
      String work, Cordon platform, String codec, Contest.Peer peer, String extension) {
    contest.run(work, 1, job(platform, codec, extension), peer);
    noteQuality(codec, ours(platform, extension), peer);
  }

  private Path ours(Cordon platform, String extension) {
    return inputs
        .folder()
        .resolve((platform.equals(contest.bare()) ? "bare." : "ours.") + extension);
  }

  private DoubleSupplier job(Cordon platform, String codec, String extension) {
    return Turns.timed(
        () ->
            platform
                .transcode(
                    Source.of(inputs.footage()), Destination.replacing(ours(platform, extension)))
                .videoCodec(codec)
                .size(1280, 720)
                .videoBitrate(4_000_000)
                .run());
  }

  private Contest.Peer peer(String name, String encoder, String extension) {
    return Contest.Peer.of(
        "ffmpeg, " + name,
        "ffmpeg -y -i {} -vf scale=1280:720 -c:v " + encoder + " -b:v 4M {}",
        inputs.footage(),
        inputs.folder().resolve("theirs." + extension));
  }

  private void noteQuality(String encoder, Path ours, Contest.Peer peer) {
    Path theirs = (Path) peer.files().getLast();
    contest
        .report()
        .fact(
            "%s gives %.2f dB in %d kB, and %s %.2f dB in %d kB.",
            encoder,
            Transcoding.psnr(ours, inputs),
            ours.toFile().length() / 1000,
            peer.name(),
            Transcoding.psnr(theirs, inputs),
            theirs.toFile().length() / 1000);
  }
}
