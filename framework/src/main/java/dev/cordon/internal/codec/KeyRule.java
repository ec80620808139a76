package dev.cordon.internal.codec;

import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Who honours one key, and for which tracks.
 *
 * @param describes whether a track or a frame may carry the key, so that any codec must let it pass
 * @param idle the value that asks for nothing, which anyone can honour
 */
record KeyRule(
    boolean describes, Map<Taker, KeyScope> scopes, OptionalInt idle, int lowest, int highest) {
  /** What a key can be given to. */
  enum Taker {
    /** The decoder settings of a reader or a transcode. */
    READER,
    DECODER,
    ENCODER,
    /** A codec that runs, through {@code setParameters}. */
    PARAMETERS
  }

  /** A key that describes a stream or a frame. */
  static final KeyRule FACT = blank(true);

  /** A key that asks for something. */
  static final KeyRule REQUEST = blank(false);

  /** A request that is on at 1. */
  static final KeyRule SWITCH = REQUEST.within(0, 1).idleAt(0);

  private static KeyRule blank(boolean describes) {
    return new KeyRule(
        describes, Map.of(), OptionalInt.empty(), Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** A reader honours it, by its decoder or by a converter after that. */
  KeyRule read(KeyScope scope) {
    return by(Taker.READER, scope);
  }

  /** A decoder honours it, and so a reader does. */
  KeyRule decoded(KeyScope scope) {
    return by(Taker.DECODER, scope).read(scope);
  }

  KeyRule encoded(KeyScope scope) {
    return by(Taker.ENCODER, scope);
  }

  KeyRule whileRunning(KeyScope scope) {
    return by(Taker.PARAMETERS, scope);
  }

  KeyRule idleAt(int value) {
    return new KeyRule(describes, scopes, OptionalInt.of(value), lowest, highest);
  }

  KeyRule within(int least, int most) {
    return new KeyRule(describes, scopes, idle, least, most);
  }

  KeyRule atLeast(int least) {
    return within(least, Integer.MAX_VALUE);
  }

  private KeyRule by(Taker taker, KeyScope scope) {
    Map<Taker, KeyScope> all = new EnumMap<>(Taker.class);
    all.putAll(scopes);
    all.put(taker, scope);
    return new KeyRule(describes, all, idle, lowest, highest);
  }

  /** Throws unless the taker honours a value for a track, or has no need to. */
  void check(Taker taker, String name, Object value, MediaFormat track) {
    if (passes(taker) || (idle.isPresent() && value.equals(idle.getAsInt()))) {
      return;
    }
    if (!scopeOf(taker).holds().test(track)) {
      throw MediaException.unsupported(name + " " + whyNot(taker, track));
    }
    if (value instanceof Integer number && (number < lowest || number > highest)) {
      throw MediaException.unsupported(
          name
              + " is "
              + number
              + "; use "
              + lowest
              + (highest == Integer.MAX_VALUE ? " or more" : " to " + highest));
    }
  }

  /** To a decoder, what an encoder was asked for only describes how the stream was made. */
  private boolean passes(Taker taker) {
    return taker != Taker.READER
        && (describes || (taker == Taker.DECODER && scopes.keySet().equals(Set.of(Taker.ENCODER))));
  }

  private KeyScope scopeOf(Taker taker) {
    return scopes.getOrDefault(taker, KeyScope.NONE);
  }

  private String whyNot(Taker taker, MediaFormat track) {
    if (taker == Taker.DECODER && scopeOf(Taker.READER).holds().test(track)) {
      return "is not honoured by a decoder of "
          + track.type()
          + "; leave it out, or give it to a reader such as readVideo";
    }
    if (scopes.containsKey(taker)) {
      return "is for "
          + scopeOf(taker).words()
          + ", and this is "
          + track.type()
          + "; leave it out";
    }
    if (scopes.containsKey(Taker.PARAMETERS)) {
      return "is for a codec that runs; leave it out here, and give it to setParameters";
    }
    if (describes) {
      return "describes the track, and decoding can't change it; leave it out";
    }
    return "is for " + (taker == Taker.ENCODER ? "a decoder" : "an encoder") + "; leave it out";
  }
}
