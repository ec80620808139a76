package dev.cordon;

import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A conversion of a file's main video and audio track, to be set up and then {@link #run()}.
 * Pictures come out upright, with their colours and times, and sound stays in sync. To JPEG, PNG or
 * WebP, it converts one picture: an image, a cover, or a video's frame at the start.
 *
 * <p>In whichever order they are set, a picture is cropped, then rotated, then scaled, and then
 * gets its overlay.
 */
@ProviderType
public interface Transcode {
  /** As a codec: keeps the track's packets as they are. */
  String COPY = "copy";

  /** As a codec: leaves the track out. */
  String NONE = "none";

  /** Names the container by an extension such as {@code webm}, in place of the destination's. */
  Transcode container(String extension);

  /**
   * Takes a short name such as {@code vp9}, a codec's full name, {@link #COPY} or {@link #NONE}.
   */
  Transcode videoCodec(String codec);

  /**
   * Takes a short name such as {@code opus}, a codec's full name, {@link #COPY} or {@link #NONE}.
   */
  Transcode audioCodec(String codec);

  /** Aims at a rate. Without one, video is encoded at a constant, good quality. */
  Transcode videoBitrate(int bitsPerSecond);

  /** Aims at a rate. Without one, it follows from the number of channels. */
  Transcode audioBitrate(int bitsPerSecond);

  /** Resamples the sound. Without this, its rate changes only if the codec lacks it. */
  Transcode sampleRate(int rateHz);

  /** Mixes the sound to a number of channels. Without this, it is mixed only if the codec must. */
  Transcode channels(int count);

  /**
   * Adds entries to the audio decoder's format, such as {@link Keys#AAC_DRC_TARGET_REFERENCE_LEVEL}
   * or {@link Keys#SOUND_BANK}. Without any, loudness is left as it was coded.
   */
  Transcode audioDecoderSettings(MediaFormat entries);

  /** Scales the upright picture to the largest size that fits a box and keeps its shape. */
  Transcode size(int width, int height);

  /** Scales the upright picture into a box. An image is enlarged only to cover its box. */
  Transcode size(int width, int height, Fit fit);

  /**
   * Leaves a picture that is smaller than its box at its own size. With {@link Fit#COVER}, the
   * result then has the box's shape, and is smaller.
   */
  Transcode neverEnlarge();

  /** Keeps this part of the upright picture, counted in its own pixels before any scaling. */
  Transcode crop(int left, int top, int width, int height);

  /** Turns the upright picture clockwise by a multiple of 90 degrees, after any crop. */
  Transcode rotate(int degrees);

  /** Lays an image over the finished picture. */
  Transcode overlay(Overlay overlay);

  /** Drops and repeats frames to reach a constant rate. Without this, frames keep their times. */
  Transcode frameRate(double framesPerSecond);

  /** Makes a WebP of all frames, and not of one. A GIF always has all. */
  Transcode animate();

  /** Trades the time that a video or an animation takes to encode against its size. */
  Transcode effort(Effort effort);

  /** Leaves out what comes before a time. */
  Transcode start(Duration time);

  /** Leaves out what comes later than this after the start. */
  Transcode duration(Duration length);

  /** Keeps the tags that say where the file was made. Without this, they are dropped. */
  Transcode keepLocation();

  /**
   * Keeps an image's EXIF data, and so its location too. Without this or {@link #keepLocation()},
   * it is dropped.
   */
  Transcode keepExif();

  /**
   * Sets the quality, from 0 to 100. Without this it is 85 for an image, 75 for an animated WebP,
   * and 70 for a video.
   */
  Transcode quality(int quality);

  /** Keeps every sample of an image. PNG always does, and JPEG can't. */
  Transcode lossless();

  /** Converts an image's colours to sRGB. Without this, it keeps its ICC profile. */
  Transcode srgb();

  /**
   * Has {@link #run()} report on its own thread: at once, several times a second, and when done.
   */
  Transcode onProgress(Consumer<Progress> listener);

  /**
   * Keeps these tracks, by {@link dev.cordon.media.Track#index()} and in this order, in place of
   * the main video and audio. Text subtitles are converted to what the container takes. A track
   * that the container can't hold is an error.
   */
  Transcode tracks(int... indexes);

  /** Keeps every video, audio and subtitle track, as {@link #tracks} does. */
  Transcode allTracks();

  /**
   * For HLS: encodes the video at each of these heights, and makes the destination their master
   * playlist.
   */
  Transcode renditions(int... heights);

  /** For HLS: sets the length of a segment, which is six seconds without this. */
  Transcode segmentLength(Duration length);

  /** Gives this job a deadline or limits of its own. */
  Transcode limits(JobLimits limits);

  /** Ends this job with a timeout once it has run this long, by the wall clock. */
  default Transcode timeout(Duration length) {
    return limits(JobLimits.DEFAULT.withTimeout(length));
  }

  /** Does the work. If it fails or is interrupted, a file destination is left as it was. */
  Result run();

  /**
   * Starts {@link #run()} on a thread of its own. Cancelling the future ends the job. Change no
   * option until it is done.
   */
  CompletableFuture<Result> runAsync();

  /**
   * How far a transcode has come.
   *
   * @param done the length of the output so far
   * @param total its length at the end, if the input tells
   * @param elapsed the time that it has run
   */
  record Progress(Duration done, Optional<Duration> total, Duration elapsed) {}

  /** What a transcode wrote. */
  @ProviderType
  interface Result {
    /** Returns the output's container, duration, tracks and tags. */
    Contents contents();

    /** Returns the tracks that were left out, and what was lost from damaged ones. */
    List<String> warnings();
  }
}
