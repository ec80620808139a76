package dev.cordon;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * How a {@link MediaWriter} encodes. Immutable. What is left open follows from the destination's
 * extension, as in a {@link Transcode}.
 */
public final class WriteOptions {
  /** The container's usual codecs, at a constant, good quality. */
  public static final WriteOptions DEFAULT = new WriteOptions(new Values());

  private final Values values;

  /** Changed only before the options that hold it are made. */
  private static final class Values {
    Optional<String> container = Optional.empty();
    OptionalDouble frameRate = OptionalDouble.empty();
    Optional<String> videoCodec = Optional.empty();
    Optional<String> audioCodec = Optional.empty();
    OptionalInt quality = OptionalInt.empty();
    Optional<Effort> effort = Optional.empty();
    OptionalInt videoBitrate = OptionalInt.empty();
    OptionalInt audioBitrate = OptionalInt.empty();
    JobLimits limits = JobLimits.DEFAULT;
  }

  private WriteOptions(Values values) {
    this.values = values;
  }

  private WriteOptions with(Consumer<Values> change) {
    Values copy = new Values();
    copy.container = values.container;
    copy.frameRate = values.frameRate;
    copy.videoCodec = values.videoCodec;
    copy.audioCodec = values.audioCodec;
    copy.quality = values.quality;
    copy.effort = values.effort;
    copy.videoBitrate = values.videoBitrate;
    copy.audioBitrate = values.audioBitrate;
    copy.limits = values.limits;
    change.accept(copy);
    return new WriteOptions(copy);
  }

  /** Names the container by an extension such as {@code webm}, in place of the destination's. */
  public WriteOptions withContainer(String extension) {
    return with(copy -> copy.container = Optional.of(extension));
  }

  /**
   * Makes each image and each video frame one frame at a constant rate. Without this, an image
   * takes a thirtieth of a second, and frames keep their times.
   */
  public WriteOptions withFrameRate(double framesPerSecond) {
    require(
        framesPerSecond >= 0.001 && framesPerSecond <= 1000,
        "a frame rate must be from 0.001 to 1000, not " + framesPerSecond);
    return with(copy -> copy.frameRate = OptionalDouble.of(framesPerSecond));
  }

  /**
   * Takes a short name such as {@code vp9}, or a codec's full name. {@link Transcode#NONE} says
   * that no pictures will come, so that the sound need not wait for them.
   */
  public WriteOptions withVideoCodec(String codec) {
    return with(copy -> copy.videoCodec = Optional.of(codec));
  }

  /**
   * Takes a short name such as {@code opus}, or a codec's full name. {@link Transcode#NONE} says
   * that no sound will come, so that the pictures need not wait for it.
   */
  public WriteOptions withAudioCodec(String codec) {
    return with(copy -> copy.audioCodec = Optional.of(codec));
  }

  /** Sets the video's quality, from 0 to 100, as {@link Transcode#quality} does. */
  public WriteOptions withQuality(int quality) {
    require(quality >= 0 && quality <= 100, "a quality must be from 0 to 100, not " + quality);
    return with(copy -> copy.quality = OptionalInt.of(quality));
  }

  /** Trades the time that the video takes to encode against its size. */
  public WriteOptions withEffort(Effort effort) {
    return with(copy -> copy.effort = Optional.of(effort));
  }

  /** Aims at a rate for the video, in place of a quality. */
  public WriteOptions withVideoBitrate(int bitsPerSecond) {
    return with(copy -> copy.videoBitrate = bitrate(bitsPerSecond));
  }

  /** Aims at a rate for the audio. Without one, it follows from the number of channels. */
  public WriteOptions withAudioBitrate(int bitsPerSecond) {
    return with(copy -> copy.audioBitrate = bitrate(bitsPerSecond));
  }

  /** Gives the writer a deadline or limits of its own. */
  public WriteOptions withLimits(JobLimits own) {
    return with(copy -> copy.limits = copy.limits.with(own));
  }

  private static OptionalInt bitrate(int bitsPerSecond) {
    require(bitsPerSecond >= 1, "a bitrate must be at least 1, not " + bitsPerSecond);
    return OptionalInt.of(bitsPerSecond);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  /** Returns the extension that names the container, if one was set. */
  public Optional<String> container() {
    return values.container;
  }

  /** Returns the frames a second, if that was set. */
  public OptionalDouble frameRate() {
    return values.frameRate;
  }

  /** Returns the video's codec, if one was chosen. */
  public Optional<String> videoCodec() {
    return values.videoCodec;
  }

  /** Returns the audio's codec, if one was chosen. */
  public Optional<String> audioCodec() {
    return values.audioCodec;
  }

  /** Returns the video's quality, if that was set. */
  public OptionalInt quality() {
    return values.quality;
  }

  /** Returns the video encoder's effort, if that was set. */
  public Optional<Effort> effort() {
    return values.effort;
  }

  /** Returns the video's bits a second, if that was set. */
  public OptionalInt videoBitrate() {
    return values.videoBitrate;
  }

  /** Returns the audio's bits a second, if that was set. */
  public OptionalInt audioBitrate() {
    return values.audioBitrate;
  }

  /** Returns the writer's own deadline and limits. */
  public JobLimits limits() {
    return values.limits;
  }
}
