package dev.cordon.internal.codec;

import dev.cordon.MediaCodecInfo;
import dev.cordon.internal.codec.KeyRule.Taker;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.util.List;

/**
 * Refuses a key that nobody would honour, since its caller would never learn that it did nothing.
 */
public final class KeyChecks {
  /** What the built-in extractors tell the built-in decoders, in a track's format. */
  private static final String ENGINE_PREFIX = "engine.";

  private KeyChecks() {}

  /** Checks the standard keys among the settings that are added to a track's own format. */
  public static void checkReading(MediaFormat track, MediaFormat settings) {
    check(Taker.READER, settings, track);
  }

  /** Returns a format as a decoder takes it. */
  public static MediaFormat forDecoder(MediaFormat format) {
    check(Taker.DECODER, format, format);
    return withOneProfile(format);
  }

  /** Returns a format as an encoder takes it. */
  public static MediaFormat forEncoder(MediaFormat format) {
    check(Taker.ENCODER, format, format);
    return withOneProfile(format);
  }

  /** A vendor's encoder may need less, or more. */
  static void checkCompleteForBuiltInEncoder(MediaFormat format) {
    List<Key<Integer>> needed =
        format.isAudio()
            ? List.of(Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT)
            : List.of(Keys.WIDTH, Keys.HEIGHT);
    for (Key<Integer> key : needed) {
      if (format.get(key, 0) < 1) {
        throw MediaException.unsupported(
            "an encoder needs " + key.name() + "; add it to the format, as 1 or more");
      }
    }
  }

  /** Returns the names of the entries that mean nothing to a codec. A vendor's may know any. */
  public static List<String> unknownTo(MediaCodecInfo codec, MediaFormat entries) {
    return entries.asMap().keySet().stream()
        .filter(
            name ->
                codec.isBuiltIn() && Keys.named(name).isEmpty() && !name.startsWith(ENGINE_PREFIX))
        .toList();
  }

  private static void check(Taker taker, MediaFormat entries, MediaFormat track) {
    entries
        .asMap()
        .forEach(
            (name, value) ->
                KeyTable.ruleFor(name).ifPresent(rule -> rule.check(taker, name, value, track)));
  }

  private static MediaFormat withOneProfile(MediaFormat format) {
    if (!format.has(Keys.AAC_PROFILE)) {
      return format;
    }
    int profile = format.require(Keys.AAC_PROFILE);
    if (!format.type().equals(MediaTypes.AUDIO_AAC)) {
      throw MediaException.unsupported(
          "aac-profile is for AAC, and this is " + format.type() + "; leave it out");
    }
    if (format.get(Keys.PROFILE, profile) != profile) {
      throw MediaException.unsupported("aac-profile and profile differ; leave one of them out");
    }
    return format.with(Keys.PROFILE, profile);
  }
}
