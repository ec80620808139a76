package dev.cordon.internal.admission.rules;

import dev.cordon.media.MediaTypes;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads what a codec's name says, as a person would: in {@code h264enc}, {@code AvcEncoder} and
 * {@code h.264}, but not in the middle of {@code reference}.
 */
final class NameClaims {
  /** What a word says. Of a format, {@code types} matches the media types that bear it out. */
  record Claim(String text, Pattern types) {
    static final Claim DECODER = new Claim("a decoder", Pattern.compile(""));
    static final Claim ENCODER = new Claim("an encoder", Pattern.compile(""));
    static final Claim NOTHING = new Claim("", Pattern.compile(""));
  }

  /** A short word counts only between dots, digits or other known words. */
  private record Word(Pattern spelling, boolean isShort, Claim claim) {}

  private static final List<Word> WORDS =
      Stream.of(
              // These hide, or stand beside, a word that would otherwise be read.
              words(
                  "co~decs?|coder|core|open|endec|jedec|isaac|avcodec|ms~mpeg~4|atrac3|lib|fdk|video"
                      + "|audio|image|media|hard|soft|ware|fast|secure|plus|lite|native|hw|sw|ff|nv"
                      + "|qsv|vaapi|cuda|gpu|cpu|dsp|omx|he|xhe|lc|ld|eld|hd|my|new",
                  "",
                  Claim.NOTHING),
              // Few words end in these two, so they may follow anything: vdec, turboenc.
              words("decod(?:ers?|e(?!c)|ing)|dec(?![a-z])", "dec", Claim.DECODER),
              words("encod(?:ers?|e(?!c)|ing)|enc(?![a-z])", "enc", Claim.ENCODER),
              format("[hx]~264#|mpeg~4~avc", "avc", MediaTypes.VIDEO_AVC, ""),
              format("[hx]~265#|hevc", "", MediaTypes.VIDEO_HEVC, ""),
              format("[hx]~266#", "vvc", "video/vvc", "vvc|h266"),
              format("h~263#", "", MediaTypes.VIDEO_H263, ""),
              format("vp~8#", "", MediaTypes.VIDEO_VP8, ""),
              format("vp~9#", "", MediaTypes.VIDEO_VP9, ""),
              format("", "vpx", MediaTypes.VIDEO_VP8, "on2\\.vp9"),
              format("dav1d|svt~av1", "av~1#", MediaTypes.VIDEO_AV1, ""),
              format("mpeg~2#", "", MediaTypes.VIDEO_MPEG2, ""),
              format("mpeg~4#", "", MediaTypes.VIDEO_MPEG4, ""),
              format("", "w?vc~1#", "video/wvc1", "vc-?1|wmv"),
              format("theora", "", "video/x-theora", "theora"),
              format("", "prores", "video/x-prores", "prores"),
              format("m?jpeg", "m?jpg", MediaTypes.IMAGE_JPEG, "jpe?g|jp2|jxl"),
              format("", "a?png", MediaTypes.IMAGE_PNG, "png"),
              format("", "gif", MediaTypes.IMAGE_GIF, ""),
              format("", "bmp", MediaTypes.IMAGE_BMP, ""),
              format("", "webp", MediaTypes.IMAGE_WEBP, ""),
              format("", "tiff", MediaTypes.IMAGE_TIFF, ""),
              format("", "hei[cf]", MediaTypes.IMAGE_HEIC, "hei[cf]|avif"),
              format("", "avif", MediaTypes.IMAGE_AVIF, ""),
              format("aac|mpeg~[24]~aac", "", MediaTypes.AUDIO_AAC, ""),
              format("", "mp~3#", MediaTypes.AUDIO_MP3, ""),
              format("", "opus", MediaTypes.AUDIO_OPUS, ""),
              format("vorbis", "", MediaTypes.AUDIO_VORBIS, ""),
              format("", "flac", MediaTypes.AUDIO_FLAC, ""),
              format("", "alac", MediaTypes.AUDIO_ALAC, ""),
              format("", "ac~3#", MediaTypes.AUDIO_AC3, "ac-?3"),
              format("", "e~ac~3#", MediaTypes.AUDIO_EAC3, "e-?ac-?3"),
              format("", "ac~4#", "audio/ac4", "ac-?4"),
              format("", "dts", "audio/vnd.dts", "dts"),
              format("", "wma", "audio/x-ms-wma", "wma"),
              format("speex", "", "audio/x-speex", "speex"),
              format("", "gsm", "audio/gsm", "gsm|amr|3gpp"),
              format("amr~nb", "", MediaTypes.AUDIO_AMR_NB, ""),
              format("amr~wb", "", MediaTypes.AUDIO_AMR_WB, "amr-wb"),
              format("", "amr", MediaTypes.AUDIO_AMR_NB, "amr"),
              format("g~711#", "", MediaTypes.AUDIO_G711_MLAW, "g711"),
              format("", "a~law", MediaTypes.AUDIO_G711_ALAW, ""),
              format("", "(?:m|mu|u)~law", MediaTypes.AUDIO_G711_MLAW, ""))
          .flatMap(words -> words)
          .toList();

  private static final int MAX_LETTERS = 256;

  private static final Pattern CASE_CHANGE =
      Pattern.compile("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");

  private record Found(Word word, int start, int end) {}

  private NameClaims() {}

  /** Other vendors spell a type in other ways, which {@code alike} finds anywhere in it. */
  private static Stream<Word> format(String anywhere, String apart, String type, String alike) {
    String types = "(?i)^" + Pattern.quote(type) + "$" + (alike.isEmpty() ? "" : "|" + alike);
    return words(anywhere, apart, new Claim(type, Pattern.compile(types)));
  }

  /** In a spelling, ~ is a dot that may be left out, and # the end of a number. */
  private static Stream<Word> words(String anywhere, String apart, Claim claim) {
    return Stream.of(false, true)
        .flatMap(
            isShort ->
                Stream.of(isShort ? apart : anywhere)
                    .filter(spelling -> !spelling.isEmpty())
                    .map(spelling -> spelling.replace("~", "\\.?").replace("#", "(?!\\d)"))
                    .map(spelling -> new Word(Pattern.compile(spelling), isShort, claim)));
  }

  static Set<Claim> of(String name) {
    // Reading takes more than linear time, and nobody reads further.
    String dotted =
        name.substring(0, Math.min(name.length(), MAX_LETTERS)).replace('_', '.').replace('-', '.');
    Set<Claim> claims = new LinkedHashSet<>();
    // A capital may begin a word, or may mean nothing.
    for (String reading : List.of(dotted, CASE_CHANGE.matcher(dotted).replaceAll("."))) {
      read(reading.toLowerCase(Locale.ROOT), claims);
    }
    claims.remove(Claim.NOTHING);
    return claims;
  }

  private static void read(String name, Set<Claim> claims) {
    int lastEnd = 0;
    for (int at = 0; at < name.length(); ) {
      Optional<Found> found = longestAt(name, at, at == lastEnd || isBreak(name, at - 1));
      if (found.isPresent()) {
        claims.add(found.get().word.claim);
        lastEnd = found.get().end;
      }
      at = Math.max(at + 1, lastEnd);
    }
  }

  private static Optional<Found> longestAt(String name, int at, boolean mayStartWord) {
    return spelledAt(name, at)
        .filter(found -> mayStartWord || !needsStart(name, found))
        .filter(found -> !found.word.isShort || mayEndWord(name, found.end))
        .max(Comparator.comparingInt(Found::end));
  }

  /** So {@code depth.264} is no H.264, and the {@code he} of {@code theora} hides nothing. */
  private static boolean needsStart(String name, Found found) {
    return found.word.isShort
        || name.substring(found.start, found.end).contains(".")
        || (found.word.claim.equals(Claim.NOTHING) && found.end - found.start < 4);
  }

  private static boolean mayEndWord(String name, int end) {
    return end == name.length()
        || isBreak(name, end)
        || spelledAt(name, end)
            .max(Comparator.comparingInt(Found::end))
            .filter(next -> isDistinct(next) || mayEndWord(name, next.end))
            .isPresent();
  }

  private static boolean isDistinct(Found found) {
    return !found.word.isShort && !found.word.claim.equals(Claim.NOTHING);
  }

  private static Stream<Found> spelledAt(String name, int at) {
    return WORDS.stream()
        .flatMap(
            word -> {
              Matcher match = word.spelling.matcher(name).region(at, name.length());
              return match.lookingAt()
                  ? Stream.of(new Found(word, at, match.end()))
                  : Stream.empty();
            });
  }

  private static boolean isBreak(String name, int at) {
    return !Character.isLetter(name.charAt(at));
  }
}
