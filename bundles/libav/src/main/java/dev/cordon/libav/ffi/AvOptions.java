package dev.cordon.libav.ffi;

import dev.cordon.media.MediaException;
import java.lang.foreign.Arena;
import java.util.LinkedHashMap;
import java.util.Map;

/** Sets options by name, and reads and writes dictionaries. */
public final class AvOptions {
  private static final int SEARCH_CHILDREN = 1;

  private AvOptions() {}

  /**
   * Sets options of a context or of its private part.
   *
   * @throws MediaException if one is unknown or out of range
   */
  public static void set(long context, Map<String, String> options) {
    try (Arena arena = Arena.ofConfined()) {
      options.forEach(
          (name, value) ->
              AvError.check(
                  Av.AV_OPT_SET.status(
                      context,
                      arena.allocateFrom(name).address(),
                      arena.allocateFrom(value).address(),
                      SEARCH_CHILDREN),
                  MediaException.Kind.UNSUPPORTED,
                  "the codec can't take " + name + "=" + value));
    }
  }

  /** Returns the entries of an {@code AVDictionary}. */
  public static Map<String, String> read(long dictionary) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (long entry = Av.AV_DICT_ITERATE.call(dictionary, 0);
        entry != 0;
        entry = Av.AV_DICT_ITERATE.call(dictionary, entry)) {
      entries.put(
          Memory.text(Field.ENTRY_KEY.get(entry)), Memory.text(Field.ENTRY_VALUE.get(entry)));
    }
    return entries;
  }

  /** Adds entries to the dictionary that a member points to. */
  public static void write(long member, Map<String, String> entries) {
    try (Arena arena = Arena.ofConfined()) {
      entries.forEach(
          (name, value) ->
              Av.AV_DICT_SET.checked(
                  member,
                  arena.allocateFrom(name).address(),
                  arena.allocateFrom(value).address(),
                  0));
    }
  }
}
