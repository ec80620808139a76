package dev.cordon.pipeline;

import java.util.Optional;
import java.util.OptionalInt;

/** What the caller asked for one kind of track. Whatever it leaves open has a default. */
record TrackRequest(Optional<String> codec, OptionalInt bitrate, Optional<Box> box) {
  static final TrackRequest DEFAULT =
      new TrackRequest(Optional.empty(), OptionalInt.empty(), Optional.empty());

  /** The room that a picture must fit, in pixels. */
  record Box(int width, int height) {}

  TrackRequest withCodec(String name) {
    return new TrackRequest(Optional.of(name), bitrate, box);
  }

  TrackRequest withBitrate(int bitsPerSecond) {
    return new TrackRequest(codec, OptionalInt.of(bitsPerSecond), box);
  }

  TrackRequest withBox(int width, int height) {
    return new TrackRequest(codec, bitrate, Optional.of(new Box(width, height)));
  }

  boolean asksFor(String name) {
    return codec.filter(name::equals).isPresent();
  }
}
