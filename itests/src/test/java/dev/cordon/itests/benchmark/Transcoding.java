package dev.cordon.itests.benchmark;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Run;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Transcodes 1080p H.264 to 720p, with the bundled encoder on both sides, from the file's opening
 * to the output's close.
 */
record Transcoding(Cordon cordon, Inputs inputs, Report report) {
  private static final Pattern PSNR = Pattern.compile("average:([\\d.]+)");
  private static final double SAME_QUALITY_DB = 0.2;

  void run() {
    Path ours = inputs.folder().resolve("ours.mp4");
    Path theirs = inputs.folder().resolve("theirs.mp4");
    Supplier<ProcessBuilder> ffmpeg =
        () ->
            Processes.ffmpeg(
                "-i {} -an -vf scale=1280:720:flags=bicubic -c:v libopenh264 -profile:v high"
                    + " -rc_mode bitrate -qmin 4 -qmax 51 -g 125 -b:v 4M -movflags faststart {}",
                inputs.footage(),
                theirs);
    Turns turns =
        Turns.take(
            1,
            3,
            Turns.timed(
                () ->
                    cordon
                        .transcode(Source.of(inputs.footage()), Destination.replacing(ours))
                        .audioCodec(Transcode.NONE)
                        .size(1280, 720)
                        .videoBitrate(4_000_000)
                        .run()),
            Turns.timed(() -> Processes.succeeded(ffmpeg.get())));
    Report.demand(
        psnr(ours) > psnr(theirs) - SAME_QUALITY_DB, psnr(ours) + " dB against " + psnr(theirs));
    ProcessBuilder command =
        Run.cordonCommand(
            "transcode",
            inputs.footage(),
            ours,
            "--overwrite",
            "--audio-codec=none",
            "--size=1280x720",
            "--video-bitrate=4M");
    command.environment().put("CORDON_SYSTEM_ENGINES", "off");
    long ourMib = Processes.footprint(command).peakMib();
    report.ratio(
        "Transcode 1080p to 720p",
        "the bundled ffmpeg",
        turns,
        1,
        ourMib + " / " + Processes.footprint(ffmpeg.get()).peakMib());
  }

  private double psnr(Path result) {
    return psnr(result, inputs);
  }

  /** Compares a transcode with the footage at its size. */
  static double psnr(Path result, Inputs inputs) {
    String graph = "[0:v]setpts=N/TB[a];[1:v]setpts=N/TB,scale=1280:720[b];[a][b]psnr";
    String log =
        Processes.succeeded(
                Run.command(
                    Run.words(
                        "ffmpeg -i {} -i {} -an -lavfi " + graph + " -f null -",
                        result,
                        inputs.footage())))
            .err();
    return Double.parseDouble(PSNR.matcher(log).results().findFirst().orElseThrow().group(1));
  }
}
