package dev.cordon.media;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An immutable set of typed entries that describes a stream or configures a codec. */
public final class MediaFormat {
  /** The format with no entries. */
  public static final MediaFormat EMPTY = new MediaFormat(Map.of());

  private final Map<String, Object> entries;

  private MediaFormat(Map<String, Object> entries) {
    this.entries = entries;
  }

  /** Describes video of a type and a size in pixels. */
  public static MediaFormat video(String type, int width, int height) {
    return EMPTY.with(Keys.MIME, type).with(Keys.WIDTH, width).with(Keys.HEIGHT, height);
  }

  /** Describes audio. */
  public static MediaFormat audio(String type, int sampleRateHz, int channelCount) {
    return EMPTY
        .with(Keys.MIME, type)
        .with(Keys.SAMPLE_RATE, sampleRateHz)
        .with(Keys.CHANNEL_COUNT, channelCount);
  }

  /** Describes raw pictures. */
  public static MediaFormat rawVideo(PixelFormat pixels, int width, int height) {
    return video(MediaTypes.VIDEO_RAW, width, height).with(Keys.PIXEL_FORMAT, pixels.label());
  }

  /** Describes raw sound. */
  public static MediaFormat rawAudio(PcmEncoding encoding, int sampleRateHz, int channelCount) {
    return audio(MediaTypes.AUDIO_RAW, sampleRateHz, channelCount)
        .with(Keys.PCM_ENCODING, encoding.code());
  }

  /**
   * Makes a format of entries by name.
   *
   * @throws IllegalArgumentException if a value's type is not that of its key
   */
  public static MediaFormat of(Map<String, ?> entries) {
    Map<String, Object> checked = new HashMap<>();
    entries.forEach((name, value) -> checked.put(name, checked(name, requireNonNull(value))));
    return new MediaFormat(checked);
  }

  private static Object checked(String name, Object value) {
    return Keys.named(name).orElseGet(() -> new Key<>(name, value.getClass())).convert(value);
  }

  /** Returns an entry, if it is there. */
  public <T> Optional<T> get(Key<T> key) {
    Object value = entries.get(key.name());
    return value == null ? Optional.empty() : Optional.of(key.convert(value));
  }

  /** Returns an entry, or {@code fallback} if it is not there. */
  public <T> T get(Key<T> key, T fallback) {
    return get(key).orElse(fallback);
  }

  /**
   * Returns an entry that must be there.
   *
   * @throws MediaException if it is not, in words for the user of a file that should have told it
   */
  public <T> T require(Key<T> key) {
    return get(key)
        .orElseThrow(
            () ->
                MediaException.unsupported(
                    "it doesn't state its "
                        + key.name()
                            .replaceFirst("^csd-\\d$", "codec's header")
                            .replaceFirst("^mime$", "type")
                            .replaceFirst("Us$", "")
                            .replace('-', ' ')
                        + "; if it comes from a file, that is damaged or cut short, so get it"
                        + " again"));
  }

  /** Returns whether an entry is there. */
  public boolean has(Key<?> key) {
    return entries.containsKey(key.name());
  }

  /** Returns whether there are no entries. */
  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Returns the media type, or the empty string if there is none. */
  public String type() {
    return get(Keys.MIME, "");
  }

  /** Returns whether the type is one of video. */
  public boolean isVideo() {
    return type().startsWith("video/");
  }

  /** Returns whether the type is one of images. Their decoders give {@link VideoFrame}s. */
  public boolean isImage() {
    return type().startsWith("image/");
  }

  /** Returns whether the type is one of audio. */
  public boolean isAudio() {
    return type().startsWith("audio/");
  }

  /** Returns a copy with one entry added or replaced. */
  public <T> MediaFormat with(Key<T> key, T value) {
    Map<String, Object> changed = new HashMap<>(entries);
    changed.put(key.name(), checked(key.name(), value));
    return new MediaFormat(changed);
  }

  /** Returns a copy in which the entries of {@code other} are added or replace these. */
  public MediaFormat with(MediaFormat other) {
    Map<String, Object> changed = new HashMap<>(entries);
    changed.putAll(other.entries);
    return new MediaFormat(changed);
  }

  /** Returns a copy that lacks these entries. */
  public MediaFormat without(Key<?>... keys) {
    Map<String, Object> changed = new HashMap<>(entries);
    for (Key<?> key : keys) {
      changed.remove(key.name());
    }
    return new MediaFormat(changed);
  }

  /** Returns a copy that has no entries but these. */
  public MediaFormat only(Key<?>... keys) {
    Map<String, Object> kept = new HashMap<>();
    for (Key<?> key : keys) {
      get(key).ifPresent(value -> kept.put(key.name(), value));
    }
    return new MediaFormat(kept);
  }

  /** Returns the entries, sorted by name. */
  public Map<String, Object> asMap() {
    return entries.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(entries));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MediaFormat format && entries.equals(format.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }

  @Override
  public String toString() {
    return asMap().toString();
  }
}
