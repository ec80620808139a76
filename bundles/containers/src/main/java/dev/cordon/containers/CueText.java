package dev.cordon.containers;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Keeps a cue's words from turning into markup, and its markup into words. FFmpeg's encoders pass
 * on whatever they don't know.
 */
final class CueText {
  /** It doesn't show, and keeps the characters around it from being read together. */
  private static final String WORD_JOINER = "\u2060";

  private static final Pattern DRAWING = Pattern.compile("\\{[^{}]*\\\\p[1-9][^{}]*+}[^{]*+");
  private static final Pattern COMMENT = Pattern.compile("(?<!\\\\)\\{(?!\\\\)[^{}]*+}");
  private static final Pattern OVERRIDE = Pattern.compile("\\{\\\\[^{}]*+}");
  private static final Pattern FONT_TAG = Pattern.compile("<font([^<>]*+)>|</font>");
  private static final Pattern COLOUR = Pattern.compile(" color=\"#\\p{XDigit}{6}\"");

  private CueText() {}

  /** Returns a decoder's text without what only a renderer of ASS would understand. */
  static String withoutAssSyntax(String text, String sourceCodec) {
    String words = text;
    if (sourceCodec.equals("ass")) {
      words = COMMENT.matcher(DRAWING.matcher(words).replaceAll("")).replaceAll("");
    }
    return words
        .replace("\\{{}", "{")
        .replace("\\{", "{")
        .replace("\\}", "}")
        .replace("\\h", "\u00a0");
  }

  /** Only in ASS does a backslash before an n break the line, and not in a Windows path. */
  static String withLiteralBackslashes(String text, String sourceCodec) {
    return sourceCodec.equals("ass") ? text : text.replace("\\n", "\\" + WORD_JOINER + "n");
  }

  static boolean isBlank(String text) {
    return OVERRIDE.matcher(text).replaceAll("").replace("\\N", "").isBlank();
  }

  /** Returns the text for an encoder whose format has tags in angle brackets. */
  static String escapedFor(String codec, String text) {
    return switch (codec) {
      case "webvtt" -> {
        StringBuilder escaped = new StringBuilder();
        int end = 0;
        for (Matcher override = OVERRIDE.matcher(text); override.find(); end = override.end()) {
          escaped.append(entities(text.substring(end, override.start()))).append(override.group());
        }
        yield escaped + entities(text.substring(end));
      }
      // SRT has no escapes.
      case "subrip" -> text.replaceAll("<(?=[/a-zA-Z])", "<" + WORD_JOINER);
      default -> text;
    };
  }

  private static String entities(String words) {
    return words.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** An empty line would end a cue of SRT or WebVTT, and a line with an arrow start another. */
  static String asOneBlock(String codec, String payload) {
    String block =
        payload
            .replace("\\" + WORD_JOINER, "\\")
            .lines()
            .filter(line -> !line.isBlank())
            .collect(Collectors.joining("\n"));
    return codec.equals("webvtt")
        ? block.replace("-->", "--&gt;")
        : block.replaceAll("(?<=\\d)(\\s*+--)>", "$1" + WORD_JOINER + ">");
  }

  /** Fonts and their sizes count in the source's own pixels, so SRT keeps only colours. */
  static String withoutFonts(String srt) {
    Deque<Boolean> kept = new ArrayDeque<>();
    return FONT_TAG
        .matcher(srt)
        .replaceAll(
            tag -> {
              if (tag.group(1) == null) {
                return !kept.isEmpty() && kept.pop() ? "</font>" : "";
              }
              Matcher colour = COLOUR.matcher(tag.group(1));
              boolean hasColour = colour.find();
              kept.push(hasColour);
              return hasColour ? "<font" + colour.group() + ">" : "";
            });
  }
}
