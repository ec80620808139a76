package dev.cordon.internal.job.plan;

import dev.cordon.media.Key;
import dev.cordon.media.MediaFormat;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the caller asked for one kind of track. Whatever it leaves open has a default.
 *
 * @param output entries that the written track must have, such as its sample rate
 */
public record TrackRequest(
    Optional<String> codec,
    OptionalInt bitrate,
    PictureRequest picture,
    MediaFormat output,
    MediaFormat decoderSettings) {
  public static final TrackRequest DEFAULT =
      new TrackRequest(
          Optional.empty(),
          OptionalInt.empty(),
          PictureRequest.DEFAULT,
          MediaFormat.EMPTY,
          MediaFormat.EMPTY);

  /** The room that a picture must fit, in pixels. */
  public record Box(int width, int height) {}

  public TrackRequest withCodec(String name) {
    return new TrackRequest(Optional.of(name), bitrate, picture, output, decoderSettings);
  }

  public TrackRequest withBitrate(int bitsPerSecond) {
    return new TrackRequest(codec, OptionalInt.of(bitsPerSecond), picture, output, decoderSettings);
  }

  public TrackRequest withPicture(PictureRequest edits) {
    return new TrackRequest(codec, bitrate, edits, output, decoderSettings);
  }

  public <T> TrackRequest withOutput(Key<T> key, T value) {
    return new TrackRequest(codec, bitrate, picture, output.with(key, value), decoderSettings);
  }

  public TrackRequest withDecoderSettings(MediaFormat entries) {
    return new TrackRequest(codec, bitrate, picture, output, decoderSettings.with(entries));
  }

  public boolean asksFor(String name) {
    return codec.filter(name::equals).isPresent();
  }
}
