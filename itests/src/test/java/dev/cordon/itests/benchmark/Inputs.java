package dev.cordon.itests.benchmark;

import dev.cordon.itests.support.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;

/**
 * The files that are measured. Those that the corpus lacks are made once, by the system's ffmpeg.
 */
record Inputs(Path corpus, Path folder) {
  Path footage() {
    return corpus.resolve("bench/crowd_1920x1080_h264_10mbps.mp4");
  }

  Path hevc() {
    return corpus.resolve("bench/crowd_1920x1080_hevc_4mbps.mp4");
  }

  Path photo() {
    return corpus.resolve("image/ultraHDR.jpg");
  }

  /** Returns four minutes of stereo music. */
  Path music() {
    return made(
        "song.wav",
        "-stream_loop 33 -i {} -ar 48000",
        corpus.resolve("audio/subset-01-blocksize-4096.flac"));
  }

  /** Returns a folder of numbered copies of a JPEG file. */
  Path copies(Path photo, int count) {
    Path copies = subfolder("photos");
    try {
      for (int index = 0; index < count; index++) {
        Files.copy(photo, copies.resolve(index + ".jpg"), StandardCopyOption.REPLACE_EXISTING);
      }
      return copies;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path subfolder(String name) {
    try {
      return Files.createDirectories(folder.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path vp9() {
    return made(
        "1080.vp9.webm",
        "-i {} -an -c:v libvpx-vp9 -deadline realtime -cpu-used 6 -row-mt 1 -b:v 5M",
        footage());
  }

  Path av1() {
    return made("1080.av1.mkv", "-i {} -an -c:v libsvtav1 -preset 11 -b:v 4M", footage());
  }

  Path hd() {
    return made(
        "720.mp4", "-i {} -an -s 1280x720 -c:v libx264 -preset veryfast -b:v 3M", footage());
  }

  /** Returns six seconds of 720p with music. */
  Path clip() {
    return made("clip.mp4", "-i {} -i {} -shortest -c:v copy", hd(), music());
  }

  /** Returns ten minutes of 360p at 30 frames a second, with a key frame after so many frames. */
  Path tenMinutes(int groupFrames) {
    Path part =
        made(
            "part-" + groupFrames + ".mp4",
            "-stream_loop 5 -i {} -i {} -t 25 -vf scale=640:360,setpts=N/30/TB -r 30 -c:v libx264"
                + " -preset veryfast -b:v 1M -sc_threshold 0 -g "
                + groupFrames,
            hd(),
            music());
    return looped(part, 24);
  }

  Path logo() {
    return made(
        "logo.png",
        "-f lavfi -i testsrc2=s=200x80,format=rgba,colorchannelmixer=aa=0.7 -frames:v 1");
  }

  Path text(String name, String content) {
    try {
      return Files.writeString(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path small() {
    Path once = made("144.mp4", "-i {} -an -s 176x144 -c:v libx264 -b:v 128k", footage());
    return looped(once, 100);
  }

  Path sound(String encoder, String extension) {
    Path minute =
        made(
            "minute." + extension,
            "-f lavfi -i anoisesrc=d=60:c=pink:a=0.2:r=48000:seed=1 -f lavfi -i"
                + " sine=440:r=48000:d=60 -filter_complex amerge -b:a 128k -c:a "
                + encoder);
    return looped(minute, 60);
  }

  Path looped(Path file, int times) {
    return made(
        times + "x-" + file.getFileName(), "-stream_loop " + (times - 1) + " -i {} -c copy", file);
  }

  Path made(String name, String options, Object... files) {
    Path file = folder.resolve(name);
    if (!Files.exists(file)) {
      Path draft = folder.resolve("draft-" + name);
      Processes.succeeded(
          Run.command(
              Run.words(
                  "ffmpeg -nostdin -v error -y " + options + " {}",
                  Stream.concat(Stream.of(files), Stream.of(draft)).toArray())));
      if (!draft.toFile().renameTo(file.toFile())) {
        throw new IllegalStateException("could not make " + file);
      }
    }
    return file;
  }
}
