package dev.cordon.spark.internal.transcode;

import dev.cordon.Effort;
import dev.cordon.Fit;
import dev.cordon.Transcode;
import dev.cordon.spark.internal.config.JobConfig;
import dev.cordon.spark.internal.config.Options;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What each file is transcoded to. The names are the command line's. */
final class TranscodeOptions {
  private static final List<String> NAMES =
      List.of(
          "format",
          "segment",
          "videoCodec",
          "videoBitrate",
          "size",
          "fit",
          "neverEnlarge",
          "frameRate",
          "quality",
          "effort",
          "audioCodec",
          "audioBitrate",
          "sampleRate",
          "channels",
          "tracks",
          "keepLocation",
          "srgb");

  /** The command line has these, and they would seem to work. */
  private static final List<String> ONLY_ELSEWHERE =
      List.of(
          "container",
          "start",
          "duration",
          "crop",
          "rotate",
          "overlay",
          "animate",
          "renditions",
          "segmentLength",
          "keepExif",
          "lossless",
          "overwrite");

  /** A piece in one of these keeps its times, even if it starts late. */
  private static final Set<String> JOINABLE = Set.of("mp4", "m4v", "mov", "mkv", "webm");

  private static final long SHORTEST_USUAL_SEGMENT_US = 10_000_000;

  private final String extension;
  private final Optional<Duration> segment;
  private final Optional<String> videoCodec;
  private final Optional<String> audioCodec;
  private final Optional<Double> framesPerSecond;
  private final boolean keepsAllTracks;
  private final List<Consumer<Transcode>> ofVideo = new ArrayList<>();
  private final List<Consumer<Transcode>> ofAudio = new ArrayList<>();
  private final List<Consumer<Transcode>> ofFile = new ArrayList<>();

  /** Checks them all. */
  TranscodeOptions(Options options) {
    options.refuseSlips(
        "Cordon's transcode",
        Stream.concat(NAMES.stream(), JobConfig.NAMES.stream()).toList(),
        ONLY_ELSEWHERE);
    extension = options.text("format").orElse("mp4").toLowerCase(Locale.ROOT);
    if (!extension.matches("[a-z0-9]{1,16}") || extension.equals("m3u8")) {
      throw new IllegalArgumentException(
          "Cordon's option format is '"
              + extension
              + "'; it takes the extension of a single file, such as mp4, webm, mp3 or jpg");
    }
    segment = options.seconds("segment", Duration.ofSeconds(1));
    videoCodec = options.text("videoCodec");
    audioCodec = options.text("audioCodec");
    framesPerSecond = options.fraction("frameRate", 1000);
    keepsAllTracks = options.word("tracks", "all").isPresent();
    Fit fit = options.choice("fit", Fit.class).orElse(Fit.CONTAIN);

    add(ofVideo, videoCodec, Transcode::videoCodec);
    add(ofVideo, options.rate("videoBitrate"), Transcode::videoBitrate);
    add(ofVideo, options.box("size"), (job, box) -> job.size(box.width(), box.height(), fit));
    add(ofVideo, options.flag("neverEnlarge"), Transcode::neverEnlarge);
    add(ofVideo, framesPerSecond, Transcode::frameRate);
    add(ofVideo, options.number("quality", 0, 100), Transcode::quality);
    add(ofVideo, options.choice("effort", Effort.class), Transcode::effort);
    add(ofAudio, audioCodec, Transcode::audioCodec);
    add(ofAudio, options.rate("audioBitrate"), Transcode::audioBitrate);
    add(ofAudio, options.rate("sampleRate"), Transcode::sampleRate);
    add(ofAudio, options.number("channels", 1, 64), Transcode::channels);
    add(ofFile, keepsAllTracks, Transcode::allTracks);
    add(ofFile, options.flag("keepLocation"), Transcode::keepLocation);
    add(ofFile, options.flag("srgb"), Transcode::srgb);
  }

  private static <T> void add(
      List<Consumer<Transcode>> steps, Optional<T> value, BiConsumer<Transcode, T> setter) {
    value.ifPresent(given -> steps.add(job -> setter.accept(job, given)));
  }

  private static void add(List<Consumer<Transcode>> steps, boolean on, Consumer<Transcode> step) {
    if (on) {
      steps.add(step);
    }
  }

  String extension() {
    return extension;
  }

  long longestSegmentUs() {
    return TimeUnit.MICROSECONDS.convert(segment.orElse(Duration.ofMinutes(1)));
  }

  /** Unless their length is set, segments are shorter where the cluster has few files to share. */
  long segmentCount(long durationUs, int wantedTaskCount) {
    if (!JOINABLE.contains(extension)
        || keepsAllTracks
        || isAmong(videoCodec, Transcode.COPY, Transcode.NONE)) {
      return 1;
    }
    long fewest = Math.ceilDiv(durationUs, longestSegmentUs());
    return segment.isPresent()
        ? fewest
        : Math.max(fewest, Math.min(wantedTaskCount, durationUs / SHORTEST_USUAL_SEGMENT_US));
  }

  boolean keepAudio() {
    return !isAmong(audioCodec, Transcode.NONE);
  }

  private static boolean isAmong(Optional<String> codec, String... names) {
    return codec.filter(name -> Stream.of(names).anyMatch(name::equalsIgnoreCase)).isPresent();
  }

  /** At a constant frame rate, a segment must start on a frame of the output. */
  long cutAt(long keyFrameUs) {
    return framesPerSecond
        .map(rate -> Math.round(Math.ceil((keyFrameUs - 1) * rate / 1e6) * 1e6 / rate))
        .orElse(keyFrameUs);
  }

  Transcode applyTo(Transcode job, Piece piece) {
    job.container(extension);
    ofFile.forEach(step -> step.accept(job));
    if (piece.kind() == Piece.Kind.AUDIO) {
      job.videoCodec(Transcode.NONE);
    } else {
      ofVideo.forEach(step -> step.accept(job));
    }
    if (piece.kind() == Piece.Kind.SEGMENT) {
      job.audioCodec(Transcode.NONE).start(Duration.of(piece.startUs(), ChronoUnit.MICROS));
      if (piece.endUs() != Piece.END) {
        job.duration(Duration.of(piece.endUs() - piece.startUs(), ChronoUnit.MICROS));
      }
    } else {
      ofAudio.forEach(step -> step.accept(job));
    }
    return job;
  }
}
