package dev.cordon.libav.ffi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.media.MediaException;
import dev.cordon.spi.NativeCalls;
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
                      NativeCalls.string(arena, name).address(),
                      NativeCalls.string(arena, value).address(),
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
      entries.put(text(Field.ENTRY_KEY.get(entry)), text(Field.ENTRY_VALUE.get(entry)));
    }
    return entries;
  }

  /** FFmpeg passes on ID3v1's and WAVE's tags as they lie, and those are often not UTF-8. */
  private static String text(long address) {
    String text = Memory.text(address);
    return text.indexOf('\uFFFD') < 0 ? text : Memory.text(address, ISO_8859_1);
  }

  /** Adds entries to the dictionary that a member points to. */
  public static void write(long member, Map<String, String> entries) {
    try (Arena arena = Arena.ofConfined()) {
      entries.forEach(
          (name, value) ->
              Av.AV_DICT_SET.checked(
                  member,
                  NativeCalls.string(arena, name).address(),
                  NativeCalls.string(arena, value).address(),
                  0));
    }
  }
}
