package dev.cordon.itests.benchmark;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.Fit;
import dev.cordon.Overlay;
import dev.cordon.Source;
import dev.cordon.Thumbnail;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Loopback;
import dev.cordon.itests.support.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The whole jobs of the page of recipes, each beside the system's ffmpeg. */
record EverydayJobs(Contest contest, Inputs inputs) {
  static final double TARGET = 0.9;
  static final String X264 = " -c:v libx264 -preset veryfast";

  void edits() {
    run(
        "Crop, rotate, pad, overlay and 15 fps",
        "mp4",
        out ->
            transcode(inputs.clip(), out)
                .crop(160, 0, 960, 720)
                .rotate(90)
                .size(720, 720, Fit.PAD)
                .overlay(Overlay.of(inputs.logo()))
                .frameRate(15)
                .videoBitrate(2_000_000)
                .run(),
        "-i {} -i {} -lavfi"
            + " fps=15,crop=960:720:160:0,scale=720:540,transpose=clock,pad=720:720:-1:-1[v];[v][1]overlay=W-w:H-h"
            + X264
            + " -b:v 2M",
        inputs.clip(),
        inputs.logo());
    run(
        "Crop a 12 MP photograph, with an overlay",
        "jpg",
        out ->
            transcode(inputs.photo(), out)
                .size(1600, 1600, Fit.COVER)
                .overlay(Overlay.of(inputs.logo()))
                .run(),
        "-i {} -i {} -lavfi crop=min(iw\\,ih):ow,scale=1600:1600[v];[v][1]overlay=W-w:H-h -q:v 3",
        inputs.photo(),
        inputs.logo());
  }

  void animations() {
    run(
        "An animated GIF",
        "gif",
        out -> transcode(inputs.clip(), out).size(480, 480).frameRate(15).run(),
        "-i {} -vf fps=15,scale=480:-1,split[a][b];[a]palettegen[p];[b][p]paletteuse",
        inputs.clip());
    contest
        .report()
        .fact(
            "The GIF has %.2f dB in %d kB, and ffmpeg's %.2f dB in %d kB.",
            gifPsnr(ours("gif")),
            ours("gif").toFile().length() / 1000,
            gifPsnr(theirs("gif")),
            theirs("gif").toFile().length() / 1000);
    run(
        "An animated WebP",
        "webp",
        out -> transcode(inputs.clip(), out).animate().size(480, 480).frameRate(15).run(),
        "-i {} -vf fps=15,scale=480:-1 -c:v libwebp -loop 0",
        inputs.clip());
  }

  private double gifPsnr(Path gif) {
    String graph =
        "[0]setpts=N/TB[a];[1]fps=15,scale=480:-1,setpts=N/TB,format=rgb24[b];[a][b]psnr=shortest=1";
    String report =
        Processes.succeeded(
                Run.command(
                    Run.words(
                        "ffmpeg -nostdin -i {} -i {} -an -lavfi " + graph + " -f null -",
                        gif,
                        inputs.clip())))
            .err();
    return Double.parseDouble(report.replaceFirst("(?s).*average:([\\d.]+).*", "$1"));
  }

  void joins() {
    Path other =
        inputs.made(
            "other.webm",
            "-i {} -s 640x360 -r 30 -deadline realtime -cpu-used 8 -b:v 1M",
            inputs.clip());
    run(
        "Join two unlike files",
        "mp4",
        out -> join(out, inputs.clip(), other).videoBitrate(3_000_000).run(),
        "-i {} -i {} -lavfi [1:v]scale=1280:720[b];[0:v][0:a][b][1:a]concat=v=1:a=1 -fps_mode vfr"
            + X264
            + " -b:v 3M",
        inputs.clip(),
        other);
    Path film = inputs.tenMinutes(250);
    run(
        "Join two ten-minute files by copying",
        "mp4",
        out -> join(out, film, film).run(),
        "-f concat -i {} -c copy -movflags faststart",
        inputs.text("list.txt", ("file " + film.getFileName() + "\n").repeat(2)));
  }

  void hls() {
    run(
        "HLS in two renditions",
        "m3u8",
        out ->
            transcode(inputs.clip(), out)
                .renditions(720, 360)
                .videoBitrate(3_000_000)
                .segmentLength(Duration.ofSeconds(2))
                .run(),
        "-i {} -lavfi split[a][s];[s]scale=640:360[b] -map [a] -map [b] -map 0:a"
            + X264
            + " -b:v:0 3M -b:v:1 1050k -force_key_frames expr:gte(t,n_forced*2) -hls_time 2"
            + " -hls_playlist_type vod",
        inputs.clip());
    run(
        "HLS of ten minutes by copying",
        "m3u8",
        out ->
            transcode(inputs.tenMinutes(250), out)
                .videoCodec(Transcode.COPY)
                .audioCodec(Transcode.COPY)
                .run(),
        "-i {} -c copy -hls_time 6 -hls_playlist_type vod",
        inputs.tenMinutes(250));
  }

  void tracks() {
    Path cues =
        inputs.text(
            "cues.srt",
            IntStream.range(0, 50)
                .mapToObj(
                    cue ->
                        "%d\n00:00:%02d,000 --> 00:00:%02d,900\nLine %d\n\n"
                            .formatted(cue + 1, cue, cue, cue))
                .collect(Collectors.joining()));
    Path film =
        inputs.made(
            "languages.mkv",
            "-i {} -i {} -i {} -t 60 -map 0:v -map 1 -map 1 -map 2 -c:v copy -c:a flac",
            inputs.tenMinutes(250),
            inputs.music(),
            cues);
    run(
        "Two audio tracks and subtitles to MP4",
        "mp4",
        out ->
            transcode(film, out).allTracks().videoCodec(Transcode.COPY).audioBitrate(128_000).run(),
        "-i {} -map 0 -c:v copy -b:a 128k -c:s mov_text -movflags faststart",
        film);
  }

  void thumbnails() {
    Cordon cordon = contest.cordon();
    Path fading =
        inputs.made("fading.mp4", "-i {} -vf fade=in:st=0.5:d=1" + X264 + " -b:v 3M", inputs.hd());
    run(
        "A telling thumbnail",
        "jpg",
        out -> cordon.thumbnail(fading).atAuto().writeTo(out),
        "-i {} -vf scale=320:-2,thumbnail -frames:v 1 -q:v 3",
        fading);
    run(
        "Three sizes of a 12 MP photograph",
        "jpg",
        out ->
            cordon
                .thumbnail(inputs.photo())
                .writeAll(
                    Map.of(
                        Thumbnail.Box.of(160), Destination.replacing(ours("160.jpg")),
                        Thumbnail.Box.of(640), Destination.replacing(ours("640.jpg")),
                        Thumbnail.Box.of(1280), out)),
        "-i {} -s 160x120 -q:v 3 {} -s 640x482 -q:v 3 {} -s 1280x964 -q:v 3",
        inputs.photo(),
        theirs("160.jpg"),
        theirs("640.jpg"));
    Path film = inputs.tenMinutes(250);
    run(
        "A sheet of 100 frames from ten minutes",
        "jpg",
        out -> cordon.thumbnail(film).sheet(10, 10).size(160).writeTo(out),
        "-i {} -vf fps=1/6,scale=160:-1,tile=10x10 -frames:v 1 -q:v 3",
        film);
    try (Loopback server = Loopback.servingFile(film)) {
      URI url = server.address().resolve("film.mp4");
      run(
          "A thumbnail from a URL",
          "jpg",
          out -> cordon.thumbnail(Source.of(url)).at(Duration.ofSeconds(304)).writeTo(out),
          "-ss 304 -i {} -frames:v 1 -vf scale=320:-2 -q:v 3",
          url);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each is a whole command, so that its memory is all that it and its worker hold. */
  void memory() {
    Path film = inputs.tenMinutes(250);
    for (String job :
        List.of(
            "gif --size 320x320 --frame-rate 10",
            "webp --size 320x320 --frame-rate 10 --animate",
            "m3u8 --renditions 240,144")) {
      List<Long> peaksMib =
          Stream.of(60, 180, 600)
              .map(
                  seconds ->
                      Run.words(
                          "transcode {} {} --overwrite --duration "
                              + seconds
                              + job.substring(job.indexOf(' ')),
                          film,
                          ours(job.substring(0, job.indexOf(' ')))))
              .map(words -> Processes.footprint(Run.cordonCommand(words)).peakMib())
              .toList();
      contest.report().fact("MiB for 1, 3 and 10 minutes to %s: %s.", job, peaksMib);
    }
  }

  private Transcode transcode(Path input, Destination output) {
    return contest.cordon().transcode(Source.of(input), output);
  }

  private Transcode join(Destination output, Path... parts) {
    return contest.cordon().join(Stream.of(parts).map(Source::of).toList(), output);
  }

  private Path ours(String extension) {
    return inputs.subfolder("everyday").resolve("ours." + extension);
  }

  private Path theirs(String extension) {
    return inputs.subfolder("everyday").resolve("theirs." + extension);
  }

  private void run(
      String work, String extension, Consumer<Destination> job, String options, Object... files) {
    Object[] all = Stream.concat(Stream.of(files), Stream.of(theirs(extension))).toArray();
    contest.runWarm(
        work,
        TARGET,
        () -> job.accept(Destination.replacing(ours(extension))),
        Contest.Peer.of("ffmpeg", "ffmpeg -y " + options + " {}", all));
  }
}
