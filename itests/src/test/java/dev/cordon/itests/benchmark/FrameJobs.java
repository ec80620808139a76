package dev.cordon.itests.benchmark;

import dev.cordon.Destination;
import dev.cordon.Fit;
import dev.cordon.MediaWriter;
import dev.cordon.ReadOptions;
import dev.cordon.WriteOptions;
import dev.cordon.itests.support.Media;
import dev.cordon.media.Frame;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * Frames and samples in Java, beside the system's ffmpeg. That discards its output, and Cordon's is
 * copied to the heap.
 */
record FrameJobs(Contest contest, Inputs inputs) {
  private static final double SAMPLING_TARGET = 3;

  void sampling() {
    ReadOptions options = ReadOptions.DEFAULT.withFrameEvery(Duration.ofSeconds(10));
    for (int groupFrames : List.of(250, 60)) {
      Path film = inputs.tenMinutes(groupFrames);
      contest.runWarm(
          "A frame every 10 s of ten minutes, with " + groupFrames + " frames to a key frame",
          SAMPLING_TARGET,
          () ->
              Report.demand(
                  Media.map(contest.cordon().readVideo(film, options), Frame::toByteArray).size()
                      >= 60,
                  "too few samples"),
          Contest.Peer.of("ffmpeg", "ffmpeg -i {} -an -vf fps=1/10 -f null -", film));
    }
  }

  void readers() {
    ReadOptions square =
        ReadOptions.DEFAULT.withSize(224, 224, Fit.COVER).withPixelFormat(PixelFormat.RGB);
    contest.runWarm(
        "720p as 224x224 floats",
        EverydayJobs.TARGET,
        () ->
            Media.map(
                contest.cordon().readVideo(inputs.clip(), square),
                frame -> frame.toPlanarFloats().length),
        Contest.Peer.of(
            "ffmpeg",
            "ffmpeg -i {} -an -vf crop=720:720,scale=224:224 -pix_fmt rgb24 -f null -",
            inputs.clip()));
    Path film = inputs.tenMinutes(250);
    contest.runWarm(
        "Ten minutes of audio as 16 kHz floats",
        EverydayJobs.TARGET,
        () ->
            contest
                .cordon()
                .readSamples(film, ReadOptions.DEFAULT.withSampleRate(16_000).withChannels(1)),
        Contest.Peer.of(
            "ffmpeg", "ffmpeg -i {} -vn -ar 16000 -ac 1 -c:a pcm_f32le -f null -", film));
  }

  void writer() {
    List<BufferedImage> images =
        Media.map(
            contest
                .cordon()
                .readVideo(inputs.hd(), ReadOptions.DEFAULT.withPixelFormat(PixelFormat.RGB)),
            VideoFrame::toImage);
    Path raw = inputs.made("720.raw", "-i {} -pix_fmt bgr0 -f rawvideo", inputs.hd());
    Destination out = Destination.replacing(inputs.folder().resolve("ours.mp4"));
    contest.runWarm(
        "Write 720p images to an MP4",
        EverydayJobs.TARGET,
        () -> {
          try (MediaWriter writer =
              contest
                  .cordon()
                  .createWriter(
                      out, WriteOptions.DEFAULT.withFrameRate(25).withVideoBitrate(3_000_000))) {
            images.forEach(writer::writeImage);
            writer.finish();
          }
        },
        Contest.Peer.of(
            "ffmpeg",
            "ffmpeg -y -f rawvideo -pix_fmt bgr0 -s 1280x720 -i {} -pix_fmt yuv420p"
                + EverydayJobs.X264
                + " -b:v 3M {}",
            raw,
            inputs.folder().resolve("theirs.mp4")));
  }
}
